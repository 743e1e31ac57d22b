import { type RoleId, SELF } from '../language/policy.ts';
import { findDoubt } from './focus/find-doubt.ts';
import { Focus } from './focus/focus.ts';
import { Outside } from './focus/outside.ts';
import type { Move } from './focus/profile.ts';
import { findGoal, listMoves } from './focus/search.ts';
import { type State, Walk } from './focus/walk.ts';
import { startHoldings } from './holdings.ts';
import { type Deadlock, huntDeadlock } from './hunt-deadlock.ts';
import type { Meter } from './meter.ts';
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
    const doubt = findDoubt(scene, role);
    if (!doubt) return { kind: 'safe' };

    const hopeful = new Walk(scene, 'hopeful');
    let suspect = findRescuer(hopeful, doubt.state, [...given, role]);
    if (suspect && isDeferred(suspect)) return { kind: 'deferred', role: suspect };

    const moves = listMoves(doubt);
    if (!suspect && coarse && moves.some((move) => isCoarse(move, role))) {
      coarse = false;
      continue;
    }

    // With nobody to suspect, a deadlock is the likeliest cause of the doubt.
    const effort = Math.max(QUICK_HUNT, Math.floor(meter.left / (suspect ? 64 : 4)));
    const { deadlock, obstacle } = huntDeadlock(hopeful, doubt, effort);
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

/** An outside role that a way from `state` to the goals counts on without proof. */
function findRescuer(hopeful: Walk, state: State, goals: readonly RoleId[]): RoleId | undefined {
  const { focus, meter } = hopeful.scene;
  const rescue = findGoal(hopeful, hopeful.adopt(state), goals);
  const suspect = rescue && findSuspect(focus, listMoves(rescue));
  if (!rescue || suspect || focus.multi.length === 0) return suspect;
  // What is done to a crowd shows in no move, so the way is found again with its members listed.
  const counted = new Walk(hopeful.scene, 'counted');
  const listed = meter.attempt(() => findGoal(counted, counted.adopt(state), goals), QUICK_HUNT);
  return listed && findSuspect(focus, listMoves(listed));
}

/** The first outside role that these moves count on without proof. */
export function findSuspect({ roles, safe }: Focus, moves: readonly Move[]): RoleId | undefined {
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
export function findNamed({ rules, roles, multi }: Focus, test: (role: RoleId) => boolean): RoleId | undefined {
  return [...multi, ...roles]
    .flatMap((role) => [...rules.of(role).deciders, ...rules.of(role).tested])
    .find((role) => !roles.has(role) && test(role));
}

export function findTested(focus: Focus): RoleId | undefined {
  const tested = new Set([...focus.roles].flatMap((role) => focus.rules.of(role).tested));
  return findNamed(focus, (role) => tested.has(role));
}
