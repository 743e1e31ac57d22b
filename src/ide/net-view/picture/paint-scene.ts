import { getRole, type RoleId } from '../../../language/policy.ts';
import { nameRolePlace } from '../../../net/build-net.ts';
import { isEnabled } from '../../../net/fire.ts';
import { type Arc, type Card, cardId, type Drawing, type Figure, type Point, placeId } from '../layout/drawing.ts';
import { fitText, measureText } from '../layout/fit-text.ts';
import { NOTE_TEXT } from '../layout/role-card.ts';
import { describeVotes, readTransition, type Snapshot, type TransitionStatus } from '../snapshot.ts';
import type { Subject } from '../subject.ts';
import { label, paintBadge, paintHalo, paintPlace, paintTransition, square } from './paint-figure.ts';
import { colourOf, type Palette } from './palette.ts';
import { type Arrow, type Item, LAYER, type Scene } from './scene.ts';

interface Brush {
  readonly snapshot: Snapshot;
  readonly palette: Palette;
  readonly highlight?: Subject;
  readonly statuses: ReadonlyMap<string, TransitionStatus>;
  /** The roles that have a transition to fire, where the net is shown. */
  readonly playable: ReadonlySet<RoleId>;
}

const DASHES = { nominates: undefined, endorses: [5, 3], releases: [1.5, 3] } as const;

/** Gives a drawing its colours, tokens and labels. */
export function paintScene(drawing: Drawing, snapshot: Snapshot, palette: Palette, highlight?: Subject): Scene {
  const { net, marking, state } = snapshot;
  const statuses = new Map<string, TransitionStatus>();
  for (const figure of drawing.cards.flatMap((card) => card.figures)) {
    if ('transition' in figure) statuses.set(figure.id, readTransition(snapshot, figure.transition));
  }
  const playing = drawing.large && drawing.picture === 'net' && !state;
  const playable = new Set(
    playing ? net.families.filter((each) => isEnabled(net, marking, each)).map((each) => each.role) : [],
  );
  const brush = { snapshot, palette, highlight, statuses, playable };
  const { width, height } = drawing;
  const items: Item[] = [
    { type: 'box', id: 'sheet', layer: LAYER.sheet, x: 0, y: 0, width, height, fill: palette.surface },
    ...drawing.scopes.flatMap(({ title, ...box }, index): Item[] => [
      {
        type: 'box',
        id: `scope:${index}`,
        layer: LAYER.scope,
        ...box,
        radius: 12,
        fill: palette.sunken,
        stroke: palette.border,
      },
      label(
        `title:scope:${index}`,
        fitText(title, 11.5, box.width - 30),
        { x: box.x + 18, y: box.y + 12.5 },
        11.5,
        palette.muted,
        { weight: 600 },
      ),
    ]),
    ...drawing.cards.flatMap((card) => paintCard(card, brush)),
    ...drawing.links.map((link) => paintArc(link, brush)),
  ];
  return { width, height, font: palette.font, items };
}

function paintCard(card: Card & Point, brush: Brush): Item[] {
  const { snapshot, palette, highlight } = brush;
  const { x, y, width, height, form } = card;
  const role = getRole(snapshot.net.policy, card.role);
  const id = cardId(role.path);
  const stuck = snapshot.stuck.has(role.id);
  const lit = highlight?.role === role.id;
  const shift = <Shifted extends Point>(point: Shifted): Shifted => ({ ...point, x: point.x + x, y: point.y + y });
  const plain = lit ? palette.accent : palette.borderStrong;
  const frame = {
    type: 'box',
    x,
    y,
    width,
    height,
    radius: 8,
    fill: palette.surface,
    stroke: stuck ? palette.danger : plain,
  } as const;
  const items: Item[] = [{ ...frame, id, layer: LAYER.card, strokeWidth: lit ? 1.8 : 1, title: role.path }];
  if (role.multi) items.push({ ...frame, id: `stack:${id}`, layer: LAYER.card - 0.5, x: x + 3, y: y - 3 });

  const status = describeCard(card, snapshot);
  const statusText = fitText(status, 11, form === 'collapsed' ? 40 : width / 2);
  const playable = form === 'collapsed' && brush.playable.has(role.id);
  const room = width - 42 - Math.max(measureText(statusText, 11), playable ? 12 : 0);
  items.push(
    {
      type: 'disc',
      id: `dot:${id}`,
      layer: LAYER.mark,
      ...square(shift({ x: 14, y: 15 }), 8),
      fill: colourOf(palette, role.id),
    },
    label(`title:${id}`, fitText(role.name, 13, room), shift({ x: 24, y: 15 }), 13, palette.text, { weight: 600 }),
  );
  if (statusText) {
    const colour = stuck ? palette.danger : palette.muted;
    items.push(
      label(`status:${id}`, statusText, shift({ x: width - 10, y: 15 }), 11, colour, {
        align: 'end',
        weight: stuck ? 600 : 400,
      }),
    );
  }
  if (playable) items.push(...paintBadge(id, shift({ x: width - 3, y: 3 }), 'enabled', palette));

  for (const [index, note] of card.notes.entries()) {
    const noteLit = note.statement !== undefined && note.statement === highlight?.statement;
    const colour = note.minor ? palette.muted : palette.text;
    items.push(label(`note${index}:${id}`, note.text, shift(note), NOTE_TEXT, noteLit ? palette.accent : colour));
  }
  for (const figure of card.figures.map(shift)) {
    const transition = brush.statuses.get(figure.id);
    if ('place' in figure) items.push(...paintPlace(figure, snapshot, palette));
    else if (transition) items.push(...paintTransition(figure, transition, palette));
    if (lit && highlight?.statement === statementOf(figure)) {
      items.push(paintHalo(figure.id, figure, 'place' in figure ? figure.width / 2 : 3, palette));
    }
  }
  return [...items, ...card.arcs.map((arc) => paintArc({ ...arc, points: arc.points.map(shift) }, brush))];
}

function statementOf(figure: Figure): number | undefined {
  return ('place' in figure ? figure.place : figure.transition).statement;
}

/** The words at the right of a card's title. */
function describeCard({ role: id, form }: Card, snapshot: Snapshot): string {
  const { net, state, marking, actors, stuck } = snapshot;
  const role = getRole(net.policy, id);
  const bound = nameRolePlace(net.policy, 'b', id);
  if (form === 'collapsed') {
    if (stuck.has(id)) return 'stuck';
    if (marking.has(bound)) return 'bound';
    return marking.has(nameRolePlace(net.policy, 'u', id)) ? '' : 'asked';
  }
  const pending = new Set(
    state?.bindings.flatMap((each) => (each.role === id && each.request ? [each.request.statement] : [])),
  );
  const words = [
    stuck.has(id) && 'stuck',
    ...[...pending].map((statement) => describeVotes(snapshot, statement)),
    actors.get(bound)?.join(', '),
    role.multi && 'multi-instance',
    role.creator && form === 'net' && 'case-creator',
  ];
  return words.filter(Boolean).join(' · ');
}

function paintArc(arc: Arc, { snapshot, palette, highlight, statuses }: Brush): Arrow {
  const { from, to, points, source, relation, statement } = arc;
  const obstacle = statuses.get(to)?.obstacle;
  const waits = obstacle?.kind === 'empty' && obstacle.places.some((place) => placeId(place) === from);
  const lit = statement !== undefined && statement === highlight?.statement;
  // In a deadlock, only the waiting has colour.
  const quiet = snapshot.lost && statuses.size > 0;
  const usual = source === undefined || quiet ? palette.flow : colourOf(palette, source);
  return {
    type: 'arrow',
    id: JSON.stringify([from, to, relation, relation && statement]),
    layer: waits || lit ? LAYER.strongArc : LAYER.arc,
    from,
    to,
    points,
    colour: waits ? palette.danger : usual,
    width: waits || (lit && source !== undefined) ? 2 : 1.3,
    dashes: relation && DASHES[relation],
    twoHeads: arc.read,
  };
}
