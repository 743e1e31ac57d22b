import { type Box, centreOf, type PlaceFigure, type Point, type TransitionFigure } from '../layout/drawing.ts';
import { fitText, measureText } from '../layout/fit-text.ts';
import { TRANSITION_LINE, TRANSITION_TEXT } from '../layout/route-flow.ts';
import type { Snapshot, TransitionStatus } from '../snapshot.ts';
import { colourOf, type Palette } from './palette.ts';
import { type Item, LAYER, type Label, type Shape } from './scene.ts';

const CAPTION_WIDTH = 84;

export function square({ x, y }: Point, side: number): Box {
  return { x: x - side / 2, y: y - side / 2, width: side, height: side };
}

export function label(id: string, text: string, at: Point, size: number, colour: string, more?: Partial<Label>): Label {
  return { type: 'label', id, layer: LAYER.text, text, x: at.x, y: at.y, size, colour, align: 'start', ...more };
}

/** The glow behind the nodes of the statement under the cursor. */
export function paintHalo(id: string, { x, y, width, height }: Box, radius: number, palette: Palette): Shape {
  const box = { x: x - 4, y: y - 4, width: width + 8, height: height + 8 };
  return { type: 'box', id: `halo:${id}`, layer: LAYER.halo, ...box, radius: radius + 4, fill: palette.halo };
}

export function paintPlace({ id, place, ...box }: PlaceFigure, snapshot: Snapshot, palette: Palette): Item[] {
  const centre = centreOf(box);
  const { name, kind, role } = place;
  const awaited = snapshot.awaited.has(name);
  const marked = snapshot.marking.has(name);
  let [fill, stroke] = [palette.surface, kind === 'b' && !snapshot.lost ? colourOf(palette, role) : palette.muted];
  if (marked && snapshot.lost) [fill, stroke] = [palette.held, palette.warning];
  if (awaited) [fill, stroke] = [palette.dangerSoft, palette.danger];
  const items: Item[] = [
    {
      type: 'disc',
      id,
      layer: LAYER.figure,
      ...box,
      fill,
      stroke,
      strokeWidth: awaited || kind === 'b' || (marked && snapshot.lost) ? 2 : 1.4,
      dashed: awaited,
      title: name,
    },
  ];
  if (marked) {
    items.push({ type: 'disc', id: `token:${name}`, layer: LAYER.mark, ...square(centre, 10), fill: palette.text });
  }
  const colour = awaited ? palette.danger : palette.muted;
  const below = ['disj', 'eex', 'rdisj', 'reex'].includes(kind);
  const actors = kind === 'n' || kind === 'r' ? (snapshot.actors.get(name) ?? []) : [];
  const text = actors.length > 0 ? fitText(`${kind}: ${actors.join(', ')}`, 10.5, CAPTION_WIDTH) : kind;
  // A release's captions are on the right of its lane, so its places are named on the left.
  const side = kind === 'r' ? -1 : 1;
  items.push(
    below
      ? label(`name:${id}`, text, { x: centre.x, y: centre.y + 16 }, 10.5, colour, { align: 'middle' })
      : label(`name:${id}`, text, { x: centre.x + side * 11, y: centre.y - 10 }, 10.5, colour, {
          align: side < 0 ? 'end' : 'start',
        }),
  );
  return items;
}

export function paintTransition(
  { id, transition, lines, captions, ...box }: TransitionFigure,
  { enabled, closed, obstacle }: TransitionStatus,
  palette: Palette,
): Item[] {
  const centre = centreOf(box);
  const corner = { x: box.x + box.width, y: box.y };
  let [fill, stroke, ink] = [palette.sunken, palette.muted, palette.text];
  if (enabled) [fill, stroke, ink] = [palette.successSoft, palette.success, palette.success];
  if (obstacle || closed) [fill, stroke, ink] = [palette.dangerSoft, palette.danger, palette.danger];
  const strong = enabled || obstacle !== undefined;
  const shape = { type: 'box', ...box, radius: 3, fill, stroke, strokeWidth: strong ? 1.8 : 1.2 } as const;
  const items: Item[] = [{ ...shape, id, layer: LAYER.figure, title: transition.name }];
  if (transition.choice)
    items.push({ ...shape, id: `stack:${id}`, layer: LAYER.strongArc, x: box.x + 3, y: box.y - 3 });

  for (const [index, line] of lines.entries()) {
    const y = box.y + 10 + index * TRANSITION_LINE;
    items.push(
      label(`line${index}:${id}`, line, { x: centre.x, y }, TRANSITION_TEXT, ink, { align: 'middle', weight: 500 }),
    );
    if (closed) {
      const width = Math.min(box.width - 4, measureText(line, TRANSITION_TEXT) + 12);
      const strike = { x: centre.x - width / 2, y: y - 0.6, width, height: 1.3 };
      items.push({ type: 'box', id: `strike${index}:${id}`, layer: LAYER.text, ...strike, fill: ink });
    }
  }
  // The first caption is over the lane's arc and the second under it, clear of the arc to the endorsers.
  for (const [index, caption] of captions.entries()) {
    const release = transition.kind === 'rl';
    const indent = 9 + index * 8;
    const at = { x: release ? box.x - indent : corner.x + indent, y: box.y + 1 + index * 18 };
    const colour = obstacle?.kind === 'no-actor' && index === 0 ? palette.danger : palette.muted;
    const text = fitText(caption, 10.5, CAPTION_WIDTH - index * 6);
    items.push(label(`caption${index}:${id}`, text, at, 10.5, colour, { align: release ? 'end' : 'start' }));
  }
  if (strong) items.push(...paintBadge(id, corner, enabled ? 'enabled' : 'dead', palette));
  return items;
}

/** A sign that does not depend on colour: a play mark for what can fire, a cross for what never will. */
export function paintBadge(id: string, at: Point, kind: 'enabled' | 'dead', palette: Palette): Item[] {
  const fill = kind === 'enabled' ? palette.success : palette.danger;
  const mark = `sign:${kind}:${id}`;
  return [
    { type: 'disc', id: `badge:${id}`, layer: LAYER.mark, ...square(at, 12), fill },
    kind === 'enabled'
      ? { type: 'play', id: mark, layer: LAYER.text, ...square({ x: at.x + 0.8, y: at.y }, 5.5), fill: palette.surface }
      : label(mark, '×', { x: at.x, y: at.y - 0.2 }, 12, palette.surface, { align: 'middle', weight: 700 }),
  ];
}
