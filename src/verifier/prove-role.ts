import { type RoleId, SELF } from '../language/policy.ts';
import { Focus } from './focus/focus.ts';
import { Outside } from './focus/outside.ts';
import type { Move } from './focus/profile.ts';
import { createGoalTest, findGoal, findNearest, listMoves, type Trail } from './focus/search.ts';
import { type Scene, Walk } from './focus/walk.ts';
import { startHoldings } from './holdings.ts';
import { type Deadlock, huntDeadlock } from './hunt-deadlock.ts';
import type { Meter } from './meter.ts';
import { neverJam } from './prove-directly.ts';
import { listTested, type Rules } from './rules.ts';

export type Finding =
  | { readonly kind: 'safe' }
  | { readonly kind: 'deadlock'; readonly deadlock: Deadlock }
  /** The proof needs a role that `isDeferred` asked to have tried first. */
  | { readonly kind: 'deferred'; readonly role: RoleId };

/** The states that a search for a deadlock may always have, while there is still something to look at more closely. */
const QUICK_HUNT = 300;

/**
 * Proves that a role can be held together with the `safe` ones, from every state in which those are held; or finds a
 * deadlock. It looks at the role alone, and then at each further role that turns out to matter.
 */
export function proveRole(
  rules: Rules,
  safe: ReadonlySet<RoleId>,
  role: RoleId,
  meter: Meter,
  isDeferred: (role: RoleId) => boolean,
): Finding {
  const start = startHoldings(rules);
  const roles = new Set([role]);
  for (let detail = 0, coarse = true; ; ) {
    meter.spend();
    const focus = new Focus(rules, roles, start, { safe, coarse });
    const scene = { focus, outside: new Outside(focus), meter, detail };
    const given = [...roles].filter((each) => safe.has(each));
    const doubt = findDoubt(scene, given, role, isBystander(focus, role, coarse) ? role : undefined);
    if (!doubt) return { kind: 'safe' };

    const hopeful = new Walk(scene, 'hopeful');
    const rescue = findGoal(hopeful, hopeful.adopt(doubt.state), [...given, role]);
    let suspect = rescue && findSuspect(focus, listMoves(rescue));
    if (suspect && isDeferred(suspect)) return { kind: 'deferred', role: suspect };

    const moves = listMoves(doubt);
    if (!suspect && coarse && moves.some((move) => isCoarse(move, role))) {
      coarse = false;
      continue;
    }

    // With nobody to suspect, a deadlock is the likeliest cause of the doubt.
    const effort = Math.max(QUICK_HUNT, Math.floor(meter.left / (suspect ? 64 : 4)));
    const { deadlock, obstacle } = huntDeadlock(hopeful, moves, effort);
    if (deadlock) return { kind: 'deadlock', deadlock };
    suspect = obstacle ?? suspect;
    suspect ??= findNamed(focus, (each) => !safe.has(each)) ?? findSuspect(focus, moves) ?? findTested(focus);
    if (!suspect) {
      // What is left is the order of votes, the count of a crowd, or the moment at which a safe role acts.
      if (detail > 0) suspect = findNamed(focus, () => true);
      if (!coarse) detail++;
      coarse = false;
    }
    if (suspect) roles.add(suspect);
  }
}

/** A state that might come about with all of `given` held, and from which `role` is not sure to join them. */
function findDoubt(scene: Scene, given: readonly RoleId[], role: RoleId, bystander?: RoleId): Trail | undefined {
  const walk = new Walk(scene, 'anything', bystander);
  const isSure = createGoalTest(new Walk(scene, 'certain'), [...given, role]);
  return findNearest(
    walk,
    (state) => !walk.holds(state, role) && given.every((each) => walk.holds(state, each)) && !isSure(state),
  );
}

/**
 * Whether what happens to the role can be left out of the ways to go wrong. While nobody holds it, the safe roles
 * can reject its every nomination, which leaves it as it began. That is exact if no other role depends on it.
 */
function isBystander({ rules, roles, safe }: Focus, role: RoleId, coarse: boolean): boolean {
  const { creator, nominations } = rules.of(role);
  const dependsOnIt = (other: RoleId): boolean =>
    other !== role && (rules.of(other).deciders.includes(role) || rules.of(other).tested.includes(role));
  return !creator && neverJam(nominations, safe) && (coarse || ![...roles].some(dependsOnIt));
}

/** The first outside role that these moves count on without proof. */
function findSuspect({ roles, safe }: Focus, moves: readonly Move[]): RoleId | undefined {
  for (const { party, bloc, guessed, statement } of moves) {
    const callers = (bloc?.members ?? [party]).filter((each) => each !== SELF && !safe.has(each));
    const suspect = [...callers, ...(guessed ? listTested(statement) : [])].find((each) => !roles.has(each));
    if (suspect) return suspect;
  }
  return undefined;
}

/** Whether the move may owe itself to a bloc of roles of the focus, or to `role` as a bystander. */
function isCoarse({ party, bloc, statement }: Move, role: RoleId): boolean {
  return bloc?.inside || party === role || listTested(statement).includes(role);
}

/** An outside role that the focus's statements name. Crowds come first, since their doubts show in no move. */
function findNamed({ rules, roles, multi }: Focus, test: (role: RoleId) => boolean): RoleId | undefined {
  return [...multi, ...roles]
    .flatMap((role) => [...rules.of(role).deciders, ...rules.of(role).tested])
    .find((role) => !roles.has(role) && test(role));
}

function findTested(focus: Focus): RoleId | undefined {
  const tested = new Set([...focus.roles].flatMap((role) => focus.rules.of(role).tested));
  return findNamed(focus, (role) => tested.has(role));
}
