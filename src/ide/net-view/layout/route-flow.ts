import { type Arc, centreOf, type Figure, type PlaceFigure, type Point, type TransitionFigure } from './drawing.ts';

export const CARD_WIDTH = 360;
export const PLACE_RADIUS = 9.5;
export const TRANSITION_TEXT = 11;
export const TRANSITION_LINE = 13;
/** The centres of a nomination's nodes. The right half of a card, and a release, mirror them. */
export const COLUMN = { unbound: 22, request: 64, open: 97, middle: CARD_WIDTH / 2 } as const;

/** The arcs within a card. */
export function routeFlow(figures: readonly Figure[]): Arc[] {
  const places = new Map(
    figures.flatMap((figure) => ('place' in figure ? [[figure.place.name, figure] as const] : [])),
  );
  const idle = [...places.values()].find(({ place }) => place.kind === 'idle');
  const arcs: Arc[] = [];
  for (const figure of figures) {
    if ('place' in figure) continue;
    const { consumes, produces, reads, kind, statement } = figure.transition;
    const add = (names: readonly string[], way: 'in' | 'out' | 'read'): void => {
      for (const place of names.flatMap((name) => places.get(name) ?? [])) {
        const points = route(place, figure, way === 'read', idle);
        const ends =
          way === 'out'
            ? { from: figure.id, to: place.id, points: points.toReversed() }
            : { from: place.id, to: figure.id, points };
        arcs.push({ ...ends, read: way === 'read', statement });
      }
    };
    add(consumes, 'in');
    add(produces, 'out');
    if (kind === 'rl') add(reads, 'read');
  }
  return arcs;
}

/** From the place to the transition. The places that lanes share are reached by alleys down the card's sides. */
function route(figure: PlaceFigure, target: TransitionFigure, read: boolean, idle: PlaceFigure | undefined): Point[] {
  const from = centreOf(figure);
  const to = centreOf(target);
  const { kind } = figure.place;
  const outward = Math.sign(from.x - COLUMN.middle);
  const release = target.transition.kind === 'rl' || target.transition.kind === 'er';

  if (kind === 'idle') {
    const side = Math.sign(to.x - from.x);
    const start = { x: from.x + side * PLACE_RADIUS, y: from.y };
    if (to.y - from.y < 30) return [start, { x: to.x - side * 6, y: from.y }, { x: to.x - side * 6, y: target.y }];
    const alley = to.x + side * 26;
    return [start, { x: alley, y: from.y }, { x: alley, y: to.y - 6 }, { x: to.x + side * 14, y: to.y - 6 }];
  }

  if ((kind === 'u' || kind === 'b') && to.y - from.y > 1) {
    const offset = read ? 0 : (release ? 7 : -7) * outward;
    const start = { x: from.x + offset, y: from.y + Math.sqrt(PLACE_RADIUS ** 2 - offset ** 2) };
    if (kind === 'b' && target.transition.kind === 'er') {
      // The far end of the lane: over the top of it, and of `idle` where that is just above.
      const y = idle && to.y - idle.y < 40 ? idle.y - 6 : target.y - 11;
      return [start, { x: start.x, y }, { x: to.x - 6, y }, { x: to.x - 6, y: target.y }];
    }
    return [start, { x: start.x, y: to.y }, { x: to.x + (outward * target.width) / 2, y: to.y }];
  }

  const end = { x: to.x + (Math.sign(from.x - to.x) * target.width) / 2, y: to.y };
  if (Math.abs(from.y - to.y) > 1 && target.width < 40) end.y += Math.sign(from.y - to.y) * 8;
  else if (from.y >= target.y && from.y <= target.y + target.height) end.y = from.y;
  const scale = PLACE_RADIUS / Math.hypot(end.x - from.x, end.y - from.y);
  return [{ x: from.x + (end.x - from.x) * scale, y: from.y + (end.y - from.y) * scale }, end];
}
