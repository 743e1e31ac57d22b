import type { RoleId } from '../../../language/policy.ts';
import type { Arc, Card, Drawing, Point, Port } from './drawing.ts';
import { wrapText } from './fit-text.ts';

/** A card, with the title of its scope: empty at the root. */
export interface Entry {
  readonly card: Card;
  readonly scope: string;
}

const MARGIN = 6;
const SCOPE_PADDING = 8;
export const SCOPE_TITLE = { size: 11.5, line: 14, x: 18, y: 12.5 } as const;

/** A card's place. The gutter with its column's number is on its right, and its channel is under it. */
interface Slot extends Entry {
  readonly column: number;
  top: number;
  /** The roles whose arrows run along the channel, each on one track. */
  readonly channel: RoleId[];
}

interface Route {
  readonly from: Slot;
  readonly to: Slot;
  readonly port: Port;
  /** The gutters that it runs along, and the cards that it passes under to get from one to the next. */
  readonly gutters: readonly number[];
  readonly crossings: readonly Slot[];
}

/**
 * Stacks the cards in columns and wires them like a transit map: all the arrows from one role share a line, which
 * runs only in the gutters between columns and the channels under cards. So no arrow crosses a card on its way.
 * `pitch` is the distance between the lines in a gutter.
 */
export function arrangeCards(
  entries: readonly (readonly Entry[])[],
  pitch: number,
): Pick<Drawing, 'width' | 'height' | 'cards' | 'scopes' | 'links'> {
  const columns = entries.map((cards, column) =>
    cards.map((entry): Slot => ({ ...entry, column, top: 0, channel: [] })),
  );
  columns.forEach(stack);
  const routes = planRoutes(columns);
  const stacks = columns.map(stack);
  const tracks = assignTracks(routes, columns.length);

  let right = MARGIN;
  const spans = columns.map((slots, column) => {
    const width = Math.max(...slots.map(({ card }) => card.width));
    const left = right + SCOPE_PADDING;
    const count = Math.max(0, ...[...(tracks[column]?.values() ?? [])].map((track) => track + 1));
    // Gutters widen in steps, so that most new statements move nothing sideways.
    const steps = Math.min(8, Math.max(column < columns.length - 1 ? 1 : 0, Math.ceil(count / 4)));
    const gutter = left + width + SCOPE_PADDING;
    right = gutter + (steps > 0 ? steps * 4 * pitch + 8 : 0);
    return { left, width, gutter: gutter + pitch + 1, pitch: Math.min(pitch, (steps * 4 * pitch) / count) };
  });
  const span = (column: number): (typeof spans)[number] => spans[column] ?? { left: 0, width: 0, gutter: 0, pitch: 0 };
  const leftOf = ({ column, card }: Slot): number => span(column).left + span(column).width - card.width;

  const links = routes.map((route): Arc => {
    const { from, to, port, gutters } = route;
    const { source, entry } = port;
    const heights = listHeights(route);
    const points: Point[] = [{ x: leftOf(from) + from.card.exit.x, y: heights[0] ?? 0 }];
    for (const [index, gutter] of gutters.entries()) {
      const x = span(gutter).gutter + (tracks[gutter]?.get(source) ?? 0) * span(gutter).pitch;
      points.push({ x, y: heights[index] ?? 0 }, { x, y: heights[index + 1] ?? 0 });
    }
    const x = leftOf(to) + (entry === 'side' && gutters.at(-1) === to.column ? to.card.width : port.x);
    points.push({ x, y: heights.at(-1) ?? 0 }, { x, y: to.top + port.y });
    const { read, weight, relation, statement } = port;
    return {
      from: from.card.exit.id,
      to: port.to,
      points: straighten(points),
      read,
      weight,
      source,
      relation,
      statement,
    };
  });

  return {
    width: right + MARGIN,
    height: Math.max(...stacks.map(({ bottom }) => bottom)) + MARGIN,
    cards: columns.flat().map((slot) => ({ ...slot.card, x: leftOf(slot), y: slot.top })),
    scopes: stacks.flatMap(({ scopes }, column) =>
      scopes.map((scope) => ({
        ...scope,
        x: span(column).left - SCOPE_PADDING,
        width: span(column).width + 2 * SCOPE_PADDING,
      })),
    ),
    links,
  };
}

/** Sets the top of each slot in a column. */
function stack(slots: readonly Slot[]): { bottom: number; scopes: { title: string[]; y: number; height: number }[] } {
  const scopes: { title: string[]; y: number; height: number }[] = [];
  const room = Math.max(...slots.map(({ card }) => card.width)) - SCOPE_TITLE.x;
  let title: string[] = [];
  let y = MARGIN;
  let scopeTop = y;
  for (const [index, slot] of slots.entries()) {
    const { scope, card, channel } = slot;
    if (scope && slots[index - 1]?.scope !== scope) {
      scopeTop = y;
      title = wrapText(scope, SCOPE_TITLE.size, room);
      y += 10 + title.length * SCOPE_TITLE.line;
    }
    slot.top = y;
    y = channel.length > 0 ? channelY(slot, channel.length) + 2 : y + card.height + SCOPE_PADDING;
    if (scope && slots[index + 1]?.scope !== scope) {
      scopes.push({ title, y: scopeTop, height: y - scopeTop });
      y += SCOPE_PADDING;
    }
  }
  return { bottom: y - SCOPE_PADDING, scopes };
}

function channelY({ top, card, channel }: Slot, track: number): number {
  // A collapsed card's arrowheads are outside it.
  return top + card.height + (card.form === 'collapsed' ? 13 : 6) + track * Math.min(5, 60 / channel.length);
}

function planRoutes(columns: readonly (readonly Slot[])[]): Route[] {
  const slots = new Map(columns.flat().map((slot) => [slot.card.role, slot]));
  const use = ({ channel }: Slot, source: RoleId): void => {
    if (!channel.includes(source)) channel.push(source);
  };
  return [...slots.values()].flatMap((to) => {
    const routes = to.card.ports.flatMap((port): Route[] => {
      const from = slots.get(port.source);
      if (!from) return [];
      const last = from.column >= to.column ? to.column : to.column - 1;
      const gutters = [from.column];
      const crossings: Slot[] = [];
      for (let gutter = from.column; gutter !== last; gutters.push(gutter)) {
        const crossed = columns[gutter < last ? ++gutter : gutter--] ?? [];
        crossings.push(crossed.findLast((slot) => slot.top <= from.top) ?? crossed[0] ?? from);
      }
      return [{ from, to, port, gutters, crossings }];
    });
    // The arrows that reach least far along the channel get its top tracks, and so cross no others.
    const reach = ({ port, gutters }: Route): number =>
      gutters.at(-1) === to.column ? to.card.width - port.x : port.x;
    for (const { port, crossings } of routes.toSorted((a, b) => reach(a) - reach(b))) {
      if (port.entry === 'below') use(to, port.source);
      for (const slot of crossings) use(slot, port.source);
    }
    return routes;
  });
}

/** The heights of a route's level stretches, in order: there is a gutter between each and the next. */
function listHeights({ from, to, port: { source, entry, y }, crossings }: Route): number[] {
  const under = (slot: Slot): number => channelY(slot, slot.channel.indexOf(source));
  const end = entry === 'below' ? under(to) : to.top + (entry === 'side' ? y : entry);
  return [from.top + from.card.exit.y, ...crossings.map(under), end];
}

/** For each gutter, the track of each role's line. Lines that do not overlap share one, and short ones go inside. */
function assignTracks(routes: readonly Route[], count: number): Map<RoleId, number>[] {
  const extents = Array.from({ length: count }, () => new Map<RoleId, { top: number; bottom: number }>());
  for (const route of routes) {
    const heights = listHeights(route);
    for (const [index, gutter] of route.gutters.entries()) {
      const ends = heights.slice(index, index + 2);
      const { top, bottom } = extents[gutter]?.get(route.port.source) ?? { top: Infinity, bottom: -Infinity };
      extents[gutter]?.set(route.port.source, { top: Math.min(top, ...ends), bottom: Math.max(bottom, ...ends) });
    }
  }
  return extents.map((lines) => {
    const taken: { top: number; bottom: number }[][] = [];
    const tracks = new Map<RoleId, number>();
    for (const [source, line] of [...lines].sort(([, a], [, b]) => a.bottom - a.top - (b.bottom - b.top))) {
      const free = taken.findIndex((others) =>
        others.every((other) => other.bottom + 6 < line.top || line.bottom + 6 < other.top),
      );
      const track = free === -1 ? taken.push([]) - 1 : free;
      taken[track]?.push(line);
      tracks.set(source, track);
    }
    return tracks;
  });
}

/** Leaves only the ends and the corners. */
function straighten(points: readonly Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of points) {
    const [a, b] = kept.slice(-2);
    if (a && b && ((a.x === b.x && b.x === point.x) || (a.y === b.y && b.y === point.y))) kept.pop();
    const last = kept.at(-1);
    if (last?.x !== point.x || last.y !== point.y) kept.push(point);
  }
  return kept;
}
