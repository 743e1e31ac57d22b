import { getStatement } from '../../../language/policy.ts';
import { type PlaceUse, RUNS_BACK } from '../../../net/net.ts';
import { type Box, centreOf, type PlaceFigure, type Point, type TransitionFigure } from '../layout/drawing.ts';
import { chooseText, measureText } from '../layout/fit-text.ts';
import { TRANSITION_LINE, TRANSITION_TEXT } from '../layout/route-flow.ts';
import { SMALL_TEXT } from '../layout/write-notes.ts';
import type { Snapshot, TransitionStatus } from '../snapshot.ts';
import { colourOf, type Palette } from './palette.ts';
import { type Item, LAYER, type Label, type Shape } from './scene.ts';

const ACTORS_WIDTH = 88;
/** Where each place's name goes, clear of its arcs. A threshold's are mirrored in a lane that runs back. */
const NAME_OFFSETS: Record<PlaceUse, [x: number, y: number, Label['align']]> = {
  unbound: [11, -10, 'start'],
  bound: [11, -10, 'start'],
  idle: [11, -9, 'start'],
  pending: [11, -10, 'start'],
  open: [0, 16, 'middle'],
  endorsed: [0, 16, 'middle'],
  operand: [-20, 0, 'middle'],
  threshold: [-17, 0, 'middle'],
};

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
  const { name, use, role } = place;
  const awaited = snapshot.awaited.has(name);
  const tokens = snapshot.marking.get(name) ?? 0;
  // A vote that is not yet cast is no part of a deadlock.
  const held = snapshot.lost && tokens > 0 && use !== 'operand';
  const broken = snapshot.breach?.places.has(name);
  let [fill, stroke] = [palette.surface, use === 'bound' && !snapshot.lost ? colourOf(palette, role) : palette.muted];
  if (held) [fill, stroke] = [palette.held, palette.warning];
  if (awaited || broken) [fill, stroke] = [palette.dangerSoft, palette.danger];
  const strokeWidth = awaited || held || use === 'bound' ? 2 : 1.4;
  const items: Item[] = [
    { type: 'disc', id, layer: LAYER.figure, ...box, fill, stroke, strokeWidth, dashed: awaited, title: name },
  ];
  if (tokens > 0) {
    items.push({
      type: 'disc',
      id: `token:${name}`,
      layer: LAYER.mark,
      ...square(centre, tokens > 1 ? 15 : 10),
      fill: palette.text,
    });
  }
  if (tokens > 1)
    items.push(label(`count:${name}`, `${tokens}`, centre, 10, palette.surface, { align: 'middle', weight: 700 }));
  if (broken) items.push(...paintBadge(id, { x: centre.x - 9, y: centre.y - 11 }, 'broken', palette));

  const actors = use === 'pending' ? (snapshot.actors.get(name) ?? []) : [];
  const named = [actors.join(', '), ...(actors.length > 1 ? [`${actors.length} actors`] : [])];
  const text =
    actors.length > 0
      ? chooseText(
          named.map((each) => `${place.kind}: ${each}`),
          SMALL_TEXT,
          ACTORS_WIDTH,
        )
      : place.kind;
  const [across, dy, align] = NAME_OFFSETS[use];
  const isMirrored = place.expression && RUNS_BACK[getStatement(snapshot.net.policy, place.statement ?? 0).verb];
  const dx = isMirrored ? -across : across;
  const colour = awaited ? palette.danger : palette.muted;
  return [...items, label(`name:${id}`, text, { x: centre.x + dx, y: centre.y + dy }, SMALL_TEXT, colour, { align })];
}

export function paintTransition(
  { id, transition, lines, ...box }: TransitionFigure,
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
  if (strong) items.push(...paintBadge(id, corner, enabled ? 'enabled' : 'dead', palette));
  return items;
}

/** A sign that does not depend on colour: a play mark for what can fire, a cross for what never will, `!` for a breach. */
export function paintBadge(id: string, at: Point, kind: 'enabled' | 'dead' | 'broken', palette: Palette): Item[] {
  const fill = kind === 'enabled' ? palette.success : palette.danger;
  const mark = `sign:${kind}:${id}`;
  return [
    { type: 'disc', id: `badge:${id}`, layer: LAYER.mark, ...square(at, 12), fill },
    kind === 'enabled'
      ? { type: 'play', id: mark, layer: LAYER.text, ...square({ x: at.x + 0.8, y: at.y }, 5.5), fill: palette.surface }
      : label(
          mark,
          kind === 'dead' ? '×' : '!',
          { x: at.x, y: at.y - 0.2 },
          kind === 'dead' ? 12 : 10,
          palette.surface,
          { align: 'middle', weight: 700 },
        ),
  ];
}
