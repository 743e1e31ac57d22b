import type { RoleId } from '../../language/policy.ts';
import type { Operation } from '../../lifecycle/operation.ts';
import { sliceTrace } from '../counterexample/shorten-trace.ts';
import { type Favour, listHeldMeanwhile, MARK } from '../focus/favour.ts';
import { type Focus, UNBOUND } from '../focus/focus.ts';
import type { Move, Profile } from '../focus/profile.ts';
import type { Scene } from '../focus/walk.ts';
import { advanceAll, type Holdings, startHoldings } from '../holdings.ts';
import type { Meter } from '../meter.ts';
import { Planner } from '../planner/planner.ts';
import type { Rules } from '../rules.ts';
import { createHopeTests } from '../sketch/find-sketched-deadlock.ts';
import { listRuns, spellOut } from '../sketch/runs.ts';
import { isGranted, listRefused, setMarkedScene } from './mark.ts';

/** Real operations that leave `roles` held, and after which a favour can never be done for some actor. */
export interface Bar {
  readonly operations: readonly Operation[];
  readonly roles: readonly RoleId[];
}

export const NO_BAR: Bar = { operations: [], roles: [] };

/** How many actors a bar is looked for with, in turn, besides those of an earlier one. */
const MORE_ACTORS = [2, 3, 4];
const MORE_ACTORS_BEHIND = [1, 2];

/** A bar to the favour that goes on from an `earlier` one, by moving only the roles that the favour touches. */
export function findBar(rules: Rules, favour: Favour, earlier: Bar, meter: Meter): Bar | undefined {
  const start = raiseBar(rules, earlier);
  const roles = [...earlier.roles, ...favour.touched];
  const scene = setMarkedScene(rules, { ...favour, touched: roles }, {}, meter, start);
  const { focus } = scene;
  const known = earlier === NO_BAR ? 0 : countActors(focus);
  for (const more of earlier === NO_BAR ? MORE_ACTORS : MORE_ACTORS_BEHIND) {
    const moves = findMoves(scene, favour, known + more, earlier.roles);
    if (!moves) continue;
    const { operations } = new Planner(rules, start, meter).perform({ focus, moves });
    return operations && { operations: [...earlier.operations, ...sliceTrace(rules, operations, roles)], roles };
  }
  return undefined;
}

/** The real case that a bar leaves. */
export function raiseBar(rules: Rules, { operations }: Bar): Holdings {
  return advanceAll(rules, startHoldings(rules), operations) as Holdings;
}

/** The most actors that any circle of the focus starts with. */
export function countActors({ circles, cast }: Focus): number {
  return Math.max(...circles.map((circle) => cast.filter(({ profile }) => profile.circle === circle).length));
}

function findMoves(scene: Scene, favour: Favour, count: number, still: readonly RoleId[]): Move[] | undefined {
  const { focus } = scene;
  const listTests = createHopeTests(scene, listHeldMeanwhile(favour), (actors) => isGranted(favour, actors));
  const unmark = (profile: Profile): Profile =>
    profile.held.includes(MARK) ? focus.withStanding(profile, MARK, UNBOUND) : profile;
  for (const run of listRuns(scene, count, still)) {
    if (!favour.touched.every(run.setting.has)) continue;
    const actors = run.turns.map(({ sketch }) => sketch);
    const [barred] = listRefused(focus, favour, actors, [], listTests(run.setting.horizon), 'hopeful');
    if (barred) return spellOut(focus, run, barred.slice(0, actors.length).map(unmark));
  }
  return undefined;
}
