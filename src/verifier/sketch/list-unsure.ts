import { type Party, type RoleId, SELF } from '../../language/policy.ts';
import type { Focus } from '../focus/focus.ts';
import type { Circle, Profile, Request, Standing } from '../focus/profile.ts';
import { roleOf, type Sketch } from './sketch.ts';

/** A role of one actor, or with no `actor` a vacant seat, on which any one of `jams` could be pending, or none. */
interface Slot {
  readonly actor?: number;
  readonly role: RoleId;
  readonly jams: readonly Standing[];
}

/** Whether all is well in the state with these actors. */
export type Test = (profiles: readonly Profile[]) => boolean;

/** The states in which the slots that are not `open` are as in `profiles`, and that only `tests` may still pass. */
interface Guess {
  readonly tests: readonly Test[];
  readonly sketches: readonly Sketch[];
  readonly profiles: readonly Profile[];
  readonly open: readonly Slot[];
}

/**
 * The states that these sketches stand for and that pass none of `tests`, each as its actors' profiles in their
 * order. A member of `crowd` is added if it is nominated for a seat. Only *jams* are tried, which are the requests that
 * nobody there can vote on: the others can be voted down first.
 */
export function listUnsure(
  focus: Focus,
  actors: readonly Sketch[],
  crowd: readonly Sketch[],
  tests: readonly Test[],
): Generator<readonly Profile[]> {
  const isThere = (party: Party): boolean =>
    party === SELF ||
    (focus.roles.has(party) ? actors.some(({ base }) => base.held.includes(party)) : focus.safe.has(party));
  const listJams = ({ pending }: Sketch, role: RoleId): Standing[] =>
    pending.filter((each) => roleOf(each) === role && !focus.listVoters(each.request as Request).some(isThere));
  const isVacantSeat = (role: RoleId): boolean => !focus.rules.of(role).multi && !isThere(role);
  const listSlots = (sketch: Sketch, actor: number): Slot[] =>
    sketch.base.circle.roles
      .filter((role) => !isVacantSeat(role))
      .map((role) => ({ actor, role, jams: listJams(sketch, role) }))
      .filter(({ jams }) => jams.length > 0);

  /** The profiles with the worst assumed of these slots. */
  const block = (profiles: readonly Profile[], slots: readonly Slot[]): Profile[] => {
    const blocked = [...profiles];
    for (const { actor = blocked.length, role, jams } of slots) {
      const circle = focus.circles.find(({ roles }) => roles.includes(role)) as Circle;
      const profile = blocked[actor] ?? focus.blank(circle, false);
      blocked[actor] = focus.withStanding(
        profile,
        role,
        focus.blockedBy(jams.map(({ request }) => request as Request)),
      );
    }
    return blocked;
  };

  function* split(guess: Guess): Generator<readonly Profile[]> {
    const { tests, sketches, profiles, open } = guess;
    const [isSure, ...slower] = tests;
    if (!isSure) return yield profiles;
    let blocked = open.length;
    while (blocked >= 0 && !isSure(block(profiles, open.slice(0, blocked)))) blocked--;
    if (blocked === open.length) return;
    if (blocked < 0) return yield* split({ ...guess, tests: slower });
    // Assuming the worst of this slot is what made the difference.
    const { actor, role } = open[blocked] as Slot;
    const rest = open.toSpliced(blocked, 1);
    for (const [place, sketch] of sketches.entries()) {
      if (actor !== undefined && actor !== place) continue;
      for (const jam of listJams(sketch, role)) {
        const profile = focus.withStanding(profiles[place] as Profile, role, jam);
        yield* split({ ...guess, profiles: profiles.with(place, profile), open: rest });
      }
    }
    for (const sketch of actor === undefined ? crowd : []) {
      for (const jam of listJams(sketch, role)) {
        yield* split({
          ...guess,
          sketches: [...sketches, sketch],
          profiles: [...profiles, focus.withStanding(sketch.base, role, jam)],
          open: [...rest, ...listSlots(sketch, sketches.length)],
        });
      }
    }
    yield* split({ ...guess, open: rest });
  }

  const seats = [...focus.roles].filter(isVacantSeat).map((role) => ({
    role,
    jams: [...new Set([...actors, ...crowd].flatMap((sketch) => listJams(sketch, role)))],
  }));
  const open = [...seats.filter(({ jams }) => jams.length > 0), ...actors.flatMap(listSlots)];
  return split({ tests, sketches: actors, profiles: actors.map(({ base }) => base), open });
}
