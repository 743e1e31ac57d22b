import { listParties } from '../language/expression.ts';
import { type RoleId, SELF } from '../language/policy.ts';
import type { Operation } from '../lifecycle/operation.ts';
import { Focus } from './focus/focus.ts';
import { Outside } from './focus/outside.ts';
import type { Move } from './focus/profile.ts';
import { createGoalTest, findGoal, findNearest, listMoves, type Trail } from './focus/search.ts';
import { type Scene, Walk } from './focus/walk.ts';
import { startHoldings } from './holdings.ts';
import type { Meter } from './meter.ts';
import { Planner } from './planner/planner.ts';
import { listTested, type Rules } from './rules.ts';

/** How closely a role is being looked at. It lasts from one attempt to the next. */
export interface Inquiry {
  readonly role: RoleId;
  readonly roles: Set<RoleId>;
  detail: number;
}

/** Real operations from the start of a case, after which a look at `roles` alone proves that it cannot complete. */
export interface Deadlock {
  readonly operations: readonly Operation[];
  readonly roles: readonly RoleId[];
  readonly detail: number;
}

/** A search for a deadlock stops here while there is still a role to bring into the focus. */
const QUICK_HUNT = 500;

/**
 * Proves that a role can be held together with the `safe` ones, from every state in which those are held; or finds a
 * deadlock. It looks at the role alone, and then at each further role that turns out to matter.
 */
export function proveRole(rules: Rules, safe: ReadonlySet<RoleId>, inquiry: Inquiry, meter: Meter): Deadlock | 'safe' {
  const start = startHoldings(rules);
  for (;;) {
    meter.spend();
    const { role, roles, detail } = inquiry;
    const focus = new Focus(rules, roles, start, safe);
    const scene = { focus, outside: new Outside(focus), meter, detail };
    const given = [...roles].filter((each) => safe.has(each));
    const doubt = findDoubt(scene, given, role);
    if (!doubt) return 'safe';

    const hopeful = new Walk(scene, 'hopeful');
    const rescue = findGoal(hopeful, hopeful.adopt(doubt.state), [...given, role]);
    let suspect = rescue && findSuspect(focus, listMoves(rescue));
    const canWin = createGoalTest(hopeful, [...roles]);
    const hunt = (): Trail | undefined => findNearest(new Walk(scene, 'counted'), (state) => !canWin(state));
    const lost = suspect ? meter.attempt(hunt, QUICK_HUNT) : hunt();
    if (lost) {
      const { operations, obstacles } = new Planner(rules, start, meter).perform({ focus, moves: listMoves(lost) });
      if (operations) return { operations, roles: [...roles], detail };
      suspect = obstacles[0];
    }
    suspect ??= findSuspect(focus, listMoves(doubt));
    if (suspect) roles.add(suspect);
    else widen(focus, inquiry);
  }
}

/** A state that might come about with all of `given` held, and from which `role` is not sure to join them. */
function findDoubt(scene: Scene, given: readonly RoleId[], role: RoleId): Trail | undefined {
  const walk = new Walk(scene, 'anything');
  const isSure = createGoalTest(new Walk(scene, 'certain'), [...given, role]);
  return findNearest(
    walk,
    (state) => !walk.holds(state, role) && given.every((each) => walk.holds(state, each)) && !isSure(state),
  );
}

/** The first outside role that these moves count on without proof. */
function findSuspect({ roles, safe }: Focus, moves: readonly Move[]): RoleId | undefined {
  for (const { party, bloc, guessed, statement } of moves) {
    const callers = (bloc ? listParties(bloc) : [party]).filter((each) => each !== SELF && !safe.has(each));
    const suspect = [...callers, ...(guessed ? listTested(statement) : [])].find((each) => !roles.has(each));
    if (suspect) return suspect;
  }
  return undefined;
}

/** With no single move to suspect, the doubt comes from within a crowd, or from the timing of a safe role. */
function widen({ rules, roles, safe, multi }: Focus, inquiry: Inquiry): void {
  const outside = (role: RoleId): boolean => !roles.has(role);
  const unproved = (role: RoleId): RoleId[] => {
    const { deciders, tested } = rules.of(role);
    return [...deciders.filter((each) => !safe.has(each)), ...tested];
  };
  const suspect = [...multi, ...roles].flatMap(unproved).find(outside);
  const decider = [...roles].flatMap((role) => rules.of(role).deciders).find(outside);
  const role = suspect ?? (inquiry.detail > 0 || multi.length === 0 ? decider : undefined);
  if (role) inquiry.roles.add(role);
  if (!suspect) inquiry.detail++;
}
