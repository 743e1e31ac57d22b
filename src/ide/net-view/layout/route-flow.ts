import { type Arc, centreOf, type Figure, type PlaceFigure, type Point, type TransitionFigure } from './drawing.ts';

export const CARD_WIDTH = 360;
export const PLACE_RADIUS = 9.5;
export const TRANSITION_TEXT = 11;
export const TRANSITION_LINE = 13;
/** The centres of a nomination's nodes. The right half of a card, and a lane that runs back, mirror them. */
export const COLUMN = {
  unbound: 22,
  operand: 60,
  request: 64,
  open: 97,
  expire: 104,
  middle: CARD_WIDTH / 2,
  threshold: 272,
} as const;

/** An arc from a threshold's place, which runs along the card at the height `entry` and then up to this point. */
export interface Feed extends Point, Omit<Arc, 'points'> {
  readonly entry: number;
}

type Way = 'takes' | 'puts' | 'reads';

/** The arcs within a card. `ceilings` has the top of each statement's nodes. */
export function routeFlow(
  figures: readonly Figure[],
  feeds: readonly Feed[],
  ceilings: ReadonlyMap<number, number>,
): Arc[] {
  const places = new Map(
    figures.flatMap((figure) => ('place' in figure ? [[figure.place.name, figure] as const] : [])),
  );
  const arcs: Arc[] = [];
  for (const figure of figures) {
    if ('place' in figure) continue;
    const { consumes, produces, reads, use, statement } = figure.transition;
    const add = (names: readonly string[], way: Way): void => {
      for (const place of names.flatMap((name) => places.get(name) ?? [])) {
        // These come in from below: a threshold's tokens, and `b` unless the lane starts there.
        if (way !== 'puts' && place.place.use === 'threshold') continue;
        const isOwn = use === 'request' && figure.x > COLUMN.middle;
        if (way === 'reads' && place.place.use === 'bound' && !isOwn) continue;
        const points = route(place, figure, way, ceilings.get(statement) ?? 0);
        const ends =
          way === 'puts'
            ? { from: figure.id, to: place.id, points: points.toReversed() }
            : { from: place.id, to: figure.id, points };
        arcs.push({ ...ends, read: way === 'reads', statement });
      }
    };
    add(consumes, 'takes');
    add(produces, 'puts');
    add(reads, 'reads');
  }
  const thresholds = [...places.values()].filter(({ place }) => place.use === 'threshold');
  for (const [index, threshold] of thresholds.entries()) {
    const from = centreOf(threshold);
    const outward = Math.sign(from.x - COLUMN.middle);
    const alley = from.x + outward * (20 + (index % 3) * 5);
    for (const { x, y, entry, ...arc } of feeds.filter((feed) => feed.from === threshold.id)) {
      const start = { x: from.x + outward * PLACE_RADIUS, y: from.y };
      arcs.push({
        ...arc,
        points: [start, { x: alley, y: from.y }, { x: alley, y: entry }, { x, y: entry }, { x, y }],
      });
    }
  }
  return arcs;
}

/** From the place to the transition. */
function route(figure: PlaceFigure, target: TransitionFigure, way: Way, ceiling: number): Point[] {
  const from = centreOf(figure);
  const to = centreOf(target);
  const { use } = target.transition;
  /** Up or down from the place, and then level into the transition's side. */
  const turnIn = (): Point[] => [rim(from, 0, to.y), { x: from.x, y: to.y }, sideOf(target, from.x, to.y)];

  switch (figure.place.use) {
    case 'unbound':
    case 'bound':
      if (to.y < from.y - 1) return turnIn();
      return to.y > from.y + 1 ? routeByAlley(from, target, way, ceiling) : routeStraight(from, target);
    case 'idle':
      return routeIdle(from, target);
    case 'pending':
      return use === 'expire' ? turnIn() : routeStraight(from, target);
    case 'open': {
      if (use === 'expire') return [rim(from, 0, to.y), { x: from.x, y: target.y + target.height }];
      if (use !== 'count') return routeStraight(from, target);
      const outward = Math.sign(from.x - COLUMN.middle);
      const [x, y] = [from.x + outward * 18, target.y + 4];
      return [{ x: from.x + outward * PLACE_RADIUS, y: from.y }, { x, y: from.y }, { x, y }, sideOf(target, x, y)];
    }
    case 'threshold':
      return turnIn();
    case 'operand':
    case 'endorsed':
      return routeStraight(from, target);
  }
}

/** The places that lanes share are reached by alleys down the card's sides: one for each way. */
function routeByAlley(from: Point, target: TransitionFigure, way: Way, ceiling: number): Point[] {
  const to = centreOf(target);
  const { use, consumes, produces } = target.transition;
  const isBound = from.x > COLUMN.middle;
  const start = rim(from, { takes: 7, reads: 0, puts: -7 }[way], to.y);
  if (use === 'settle' && isBound && to.x < COLUMN.middle) {
    // The far end of a lane that runs back: over the top of it.
    const [x, y] = way === 'takes' ? [to.x - 6, ceiling - 11] : [to.x + 6, ceiling - 6];
    return [start, { x: start.x, y }, { x, y }, { x, y: target.y }];
  }
  // A replacement with no endorsers takes from `b` and puts there.
  const y = way === 'takes' && consumes.some((place) => produces.includes(place)) ? to.y + 7 : to.y;
  return [start, { x: start.x, y }, sideOf(target, start.x, y)];
}

function routeIdle(from: Point, target: TransitionFigure): Point[] {
  const to = centreOf(target);
  const side = Math.sign(to.x - from.x);
  const expires = target.transition.use === 'expire';
  const start = expires ? { x: from.x + side * 8, y: from.y + 5 } : { x: from.x + side * PLACE_RADIUS, y: from.y - 1 };
  const x = to.x - side * 6;
  if (to.y - from.y < 30) return [start, { x, y: start.y }, { x, y: target.y }];
  const [alley, y] = expires ? [from.x + side * 136, to.y] : [from.x + side * 142, to.y - 6];
  return [start, { x: alley, y: start.y }, { x: alley, y }, sideOf(target, alley, y)];
}

function routeStraight(from: Point, target: TransitionFigure): Point[] {
  const to = centreOf(target);
  let y = to.y;
  if (Math.abs(from.y - to.y) > 1 && target.width < 40) y += Math.sign(from.y - to.y) * 8;
  else if (from.y >= target.y && from.y <= target.y + target.height) y = from.y;
  const end = sideOf(target, from.x, y);
  const scale = PLACE_RADIUS / Math.hypot(end.x - from.x, end.y - from.y);
  return [{ x: from.x + (end.x - from.x) * scale, y: from.y + (end.y - from.y) * scale }, end];
}

/** The point of a place's edge that is `offset` to the right of its centre, on the side towards the height `y`. */
function rim(centre: Point, offset: number, y: number): Point {
  return { x: centre.x + offset, y: centre.y + Math.sign(y - centre.y) * Math.sqrt(PLACE_RADIUS ** 2 - offset ** 2) };
}

/** The point at the height `y` of the transition's side that faces `x`. */
function sideOf(target: TransitionFigure, x: number, y: number): Point {
  return { x: x < target.x ? target.x : target.x + target.width, y };
}
