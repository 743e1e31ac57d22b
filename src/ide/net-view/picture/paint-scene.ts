import { getRole, type RoleId } from '../../../language/policy.ts';
import { nameRolePlace } from '../../../net/build-net.ts';
import { isEnabled } from '../../../net/fire.ts';
import { SCOPE_TITLE } from '../layout/arrange-cards.ts';
import {
  type Arc,
  type Card,
  cardId,
  type Drawing,
  type Figure,
  type Point,
  placeId,
  type Relation,
} from '../layout/drawing.ts';
import { chooseText, measureText } from '../layout/fit-text.ts';
import { SMALL_TEXT, TITLE } from '../layout/write-notes.ts';
import { findShortfall, listVotes, readTransition, type Snapshot, type TransitionStatus } from '../snapshot.ts';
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

const DASHES: Record<Relation, Arrow['dashes']> = {
  nominates: undefined,
  endorses: [5, 3],
  releases: [1.5, 3],
  replaces: [12, 3],
};

/** Gives a drawing its colours, tokens and labels. */
export function paintScene(drawing: Drawing, snapshot: Snapshot, palette: Palette, highlight?: Subject): Scene {
  const { net, marking, state } = snapshot;
  const statuses = new Map<string, TransitionStatus>();
  for (const figure of drawing.cards.flatMap((card) => card.figures)) {
    if ('transition' in figure) statuses.set(figure.id, readTransition(snapshot, figure.transition));
  }
  const playing = drawing.large && drawing.picture === 'net' && !state;
  const playable = new Set(
    playing ? net.families.filter((each) => isEnabled(marking, each)).map((each) => each.role) : [],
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
      ...title.map((line, row) => {
        const at = { x: box.x + SCOPE_TITLE.x, y: box.y + SCOPE_TITLE.y + row * SCOPE_TITLE.line };
        return label(`title${row}:scope:${index}`, line, at, SCOPE_TITLE.size, palette.muted, { weight: 600 });
      }),
    ]),
    ...drawing.cards.flatMap((card) => paintCard(card, brush)),
    ...drawing.links.flatMap((link) => paintArc(link, brush)),
  ];
  return { width, height, font: palette.font, items };
}

function paintCard(card: Card & Point, brush: Brush): Item[] {
  const { snapshot, palette, highlight } = brush;
  const { x, y, width, height, form } = card;
  const role = getRole(snapshot.net.policy, card.role);
  const id = cardId(role.path);
  const faulty = snapshot.stuck.has(role.id) || snapshot.breach?.role === role.id;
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
    stroke: faulty ? palette.danger : plain,
    dashed: role.optional,
  } as const;
  const items: Item[] = [{ ...frame, id, layer: LAYER.card, strokeWidth: lit ? 1.8 : 1, title: role.path }];
  if (role.multi) items.push({ ...frame, id: `stack:${id}`, layer: LAYER.card - 0.5, x: x + 3, y: y - 3 });

  const room = width - TITLE.x - 14 - measureText(card.title[0] ?? '', TITLE.size);
  const statusText = chooseText(describeCard(card, snapshot), 11, room);
  const playable = form === 'collapsed' && brush.playable.has(role.id);
  items.push(
    {
      type: 'disc',
      id: `dot:${id}`,
      layer: LAYER.mark,
      ...square(shift({ x: 14, y: 15 }), 8),
      fill: colourOf(palette, role.id),
    },
    ...card.title.map((line, row) =>
      label(`title${row}:${id}`, line, shift({ x: TITLE.x, y: TITLE.y + row * TITLE.line }), TITLE.size, palette.text, {
        weight: 600,
      }),
    ),
  );
  if (statusText) {
    const colour = faulty ? palette.danger : palette.muted;
    items.push(
      label(`status:${id}`, statusText, shift({ x: width - 10, y: 15 }), 11, colour, {
        align: 'end',
        weight: faulty ? 600 : 400,
      }),
    );
  }
  if (playable) items.push(...paintBadge(id, shift({ x: width - 3, y: 3 }), 'enabled', palette));

  // The statements whose binding constraint is the obstacle.
  const unmet = card.figures
    .filter(({ id }) => ['no-actor', 'few-actors'].includes(brush.statuses.get(id)?.obstacle?.kind ?? ''))
    .map(statementOf);
  for (const [index, note] of card.notes.entries()) {
    const { text, size, statement, assertion, minor } = note;
    let colour = minor ? palette.muted : palette.text;
    if (statement !== undefined && statement === highlight?.statement) colour = palette.accent;
    const isBroken = assertion !== undefined && assertion === snapshot.breach?.assertion;
    if (isBroken || unmet.includes(statement)) colour = palette.danger;
    items.push(label(`note${index}:${id}`, text, shift(note), size, colour, isBroken ? { weight: 600 } : {}));
  }
  for (const figure of card.figures.map(shift)) {
    const transition = brush.statuses.get(figure.id);
    if ('place' in figure) items.push(...paintPlace(figure, snapshot, palette));
    else if (transition) items.push(...paintTransition(figure, transition, palette));
    if (lit && highlight?.statement === statementOf(figure)) {
      items.push(paintHalo(figure.id, figure, 'place' in figure ? figure.width / 2 : 3, palette));
    }
  }
  return [...items, ...card.arcs.flatMap((arc) => paintArc({ ...arc, points: arc.points.map(shift) }, brush))];
}

function statementOf(figure: Figure): number | undefined {
  return ('place' in figure ? figure.place : figure.transition).statement;
}

/** The words at the right of a card's title, from the fullest way to say them to the shortest. */
function describeCard({ role: id, form }: Card, snapshot: Snapshot): string[] {
  const { net, state, marking, actors, stuck, breach } = snapshot;
  const role = getRole(net.policy, id);
  const bound = nameRolePlace(net.policy, 'b', id);
  const short = findShortfall(snapshot, id);
  const seats = short && `${short.holders} of ${short.seats}`;
  if (form === 'collapsed') {
    if (stuck.has(id)) return ['stuck'];
    if (breach?.role === id) return ['fails'];
    if (marking.has(bound)) return seats ? [seats, 'some'] : ['bound'];
    return [marking.has(nameRolePlace(net.policy, 'u', id)) ? '' : 'asked'];
  }
  const pending = new Set(
    state?.bindings.flatMap((each) => (each.role === id && each.request ? [each.request.statement] : [])),
  );
  const votes = [...pending].flatMap((statement) => listVotes(snapshot, statement));
  const holders = actors.get(bound) ?? [];
  const fault = [stuck.has(id) && 'stuck', breach?.role === id && 'assertion broken'];
  const held = seats && `${seats} held`;
  const counted = held || (holders.length > 1 ? `${holders.length} holders` : holders[0]);
  const traits = [role.multi && 'multi-instance', role.creator && form === 'net' && 'case-creator'];
  return [
    [...fault, votes.join(', '), holders.join(', '), held, ...traits],
    [...fault, votes.join(', '), holders.join(', '), held],
    [...fault, votes.join(', '), counted],
    [...fault, votes.length > 0 && 'voting', counted],
    [fault.find(Boolean) || counted],
  ].map((words) => words.filter(Boolean).join(' · '));
}

function paintArc(arc: Arc, { snapshot, palette, highlight, statuses }: Brush): Item[] {
  const { from, to, points, source, relation, statement, weight = 1 } = arc;
  const obstacle = statuses.get(to)?.obstacle;
  const waits = obstacle?.kind === 'empty' && obstacle.places.some((place) => placeId(place) === from);
  const lit = statement !== undefined && statement === highlight?.statement;
  // In a deadlock, only the waiting has colour.
  const quiet = snapshot.lost && statuses.size > 0;
  const usual = source === undefined || quiet ? palette.flow : colourOf(palette, source);
  const arrow: Arrow = {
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
  const head = points.at(-1);
  if (weight === 1 || !head) return [arrow];
  const colour = waits ? palette.danger : palette.text;
  return [
    arrow,
    label(`weight:${arrow.id}`, `${weight}`, { x: head.x + 5, y: head.y + 9 }, SMALL_TEXT, colour, { weight: 700 }),
  ];
}
