import type { Focus } from '../focus/focus.ts';
import type { Circle, Move, Profile } from '../focus/profile.ts';
import type { Scene } from '../focus/walk.ts';
import { listTested } from '../rules.ts';
import { listUnsure } from '../sketch/list-unsure.ts';
import type { Outline } from '../sketch/outlines.ts';
import { roleOf } from '../sketch/sketch.ts';
import { drawFigure, type Figure, type Figures } from './figures.ts';
import type { Ways } from './ways.ts';

/** An actor, and a circle in which it matters who that is. */
interface Gap {
  readonly figure: Figure;
  readonly circle: Circle;
}

/**
 * A state that has these outlines, one of each cluster, and no known way. If there is none, every such state has one.
 * Outlines do not say which actors of two clusters are the same. That is gone through only where a way rests on it.
 */
export function findUnmended(
  { focus: whole, meter }: Scene,
  outlines: readonly Outline[],
  figures: Figures,
  ways: Ways,
): readonly Profile[] | undefined {
  const crowd = outlines.flatMap((outline) => outline.crowd.members.map((member) => figures.of(member)));
  const circles = [...new Set(crowd.flatMap(({ known }) => known))];
  // Whoever is nominated for a seat is listed by the time that an actor is looked for in the crowd.
  const seatless = crowd.map(({ base, pending, known }) =>
    drawFigure(
      base,
      pending.filter((each) => whole.rules.of(roleOf(each)).multi),
      known,
    ),
  );
  let unmended: readonly Profile[] | undefined;

  const mendsEachJam = (cast: readonly Figure[], nominees: readonly Figure[]): boolean => {
    const draw = (base: Profile, place: number): Figure =>
      drawFigure(
        base,
        [],
        cast[place]?.known ?? circles.filter(({ roles }) => roles.some((it) => base.taken.includes(it))),
      );
    const [unsure] = listUnsure(whole, cast, nominees, [(profiles) => mends(profiles.map(draw))]);
    return !unsure;
  };

  const mends = (cast: readonly Figure[]): boolean => {
    meter.spend();
    const profiles = cast.map(({ base }) => base);
    const way = ways.find(profiles);
    const gap = way ? findCompared(whole, cast, circles, way) : findMisdrawn(figures, cast, circles);
    if (!gap) {
      if (!way) unmended = profiles;
      return way !== undefined;
    }
    const others = cast.filter((each) => each !== gap.figure);
    return [...others, ...seatless].every((twin) => {
      const united = twin.known.includes(gap.circle) ? figures.unite(gap.figure, twin) : undefined;
      return !united || mendsEachJam([...others.filter((each) => each !== twin), united], []);
    });
  };

  const listed = outlines.flatMap(({ actors }) => actors.map((actor) => figures.of(actor)));
  return mendsEachJam(listed, crowd) ? undefined : unmended;
}

/**
 * Where a binding constraint on the way first compares what is known of an actor with what is not.
 * If none does, a new actor can take the moves that were made outside the known circles.
 */
function findCompared(
  whole: Focus,
  cast: readonly Figure[],
  circles: readonly Circle[],
  way: readonly Move[],
): Gap | undefined {
  const profiles = cast.map(({ base }) => base);
  for (const move of way) {
    const place = move.from.blank ? -1 : profiles.indexOf(move.from);
    const figure = cast[place];
    if (!figure) continue;
    profiles[place] = whole.after(move);
    const named = move.op === 'reject' ? [] : [move.statement.role, ...listTested(move.statement)];
    const compared = circles.filter(({ roles }) => roles.some((role) => named.includes(role)));
    const circle = compared.find((each) => !figure.known.includes(each));
    if (circle && compared.some((each) => figure.known.includes(each))) return { figure, circle };
  }
  return undefined;
}

/** Where an actor is drawn with no role, though it must have one. */
function findMisdrawn(figures: Figures, cast: readonly Figure[], circles: readonly Circle[]): Gap | undefined {
  for (const figure of cast) {
    const { base, known } = figure;
    const circle = circles.find(
      (each) => !known.includes(each) && known.some((it) => !figures.canHold(base, it, each)),
    );
    if (circle) return { figure, circle };
  }
  return undefined;
}
