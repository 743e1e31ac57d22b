import type { RoleId } from '../../language/policy.ts';
import { type Favour, isTaking, MARK } from '../focus/favour.ts';
import { BOUND, Focus, type Premises } from '../focus/focus.ts';
import { Outside } from '../focus/outside.ts';
import type { Profile } from '../focus/profile.ts';
import type { Scene } from '../focus/walk.ts';
import { type Holdings, startHoldings } from '../holdings.ts';
import type { Meter } from '../meter.ts';
import type { RoleRules, Rules } from '../rules.ts';
import { listUnsure, type Test } from '../sketch/list-unsure.ts';
import type { Sketch } from '../sketch/sketch.ts';

/** The roles that a favour touches, with `MARK` in the circle of its own. */
export function setMarkedScene(
  rules: Rules,
  { role, touched }: Favour,
  premises: Premises,
  meter: Meter,
  start: Holdings = startHoldings(rules),
): Scene {
  const none = { nominations: [], releases: [], deciders: [], needs: [] };
  const mark: RoleRules = { ...none, multi: false, creator: false, sought: false, tested: [role] };
  const marked = { ...rules, of: (each: RoleId): RoleRules => (each === MARK ? mark : rules.of(each)) };
  const focus = new Focus(marked, [...touched, MARK], start, premises);
  return { focus, outside: new Outside(focus), meter, detail: 0 };
}

/**
 * `listUnsure`, with the mark on each actor in turn that the favour could be for: one of `actors`, a member of `crowd`,
 * or a newcomer. The profiles of `actors` come first, in their order. Only a `certain` test may take a new actor to hold
 * nothing outside: to a hopeful one it could be given any such role.
 */
export function* listRefused(
  focus: Focus,
  favour: Favour,
  actors: readonly Sketch[],
  crowd: readonly Sketch[],
  tests: readonly Test[],
  outlook: 'certain' | 'hopeful',
): Generator<readonly Profile[]> {
  const isNew = favour.kind === 'welcome';
  const newcomers = focus.circles.map(
    (circle): Sketch => ({
      code: '',
      base: focus.blank(circle, isNew && outlook === 'certain'),
      pending: [],
      mask: 0n,
    }),
  );
  const casts = [...newcomers, ...(isNew ? [] : crowd)].map((joiner): [Sketch[], number] => [
    [...actors, joiner],
    actors.length,
  ]);
  if (!isNew) for (const place of actors.keys()) casts.push([[...actors], place]);
  for (const [cast, place] of casts) {
    const actor = cast[place] as Sketch;
    if (!isInNeed(favour, actor.base)) continue;
    const marked = { ...actor, base: focus.withStanding(actor.base, MARK, BOUND) };
    yield* listUnsure(focus, cast.with(place, marked), crowd, tests);
  }
}

/** Whether the favour could be for this actor, and has not been done. */
function isInNeed({ kind, role }: Favour, { circle, held }: Profile): boolean {
  return circle.roles.includes(role) && held.includes(role) === isTaking(kind);
}

/** Whether the favour has been done for the marked one of these actors. */
export function isGranted(favour: Favour, actors: readonly Profile[]): boolean {
  return actors.some((actor) => actor.held.includes(MARK) && !isInNeed(favour, actor));
}
