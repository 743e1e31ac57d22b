import type { Policy } from '../../language/policy.ts';
import { type CaseState, countSeats } from '../../lifecycle/case-state.ts';
import { replayTrace } from '../replay-trace.ts';
import type { Verdict } from '../verdict.ts';
import { countCrowd, type PlainBounds, searchPlainly } from './plain-search.ts';
import { type PolicyShape, SHAPES } from './random-policy.ts';

/**
 * What plain search finds wrong with a verdict: its kind, `completable`, the assertions, the roles that are never held,
 * the point of no return or the stuck roles. It gives nothing where the policy is too large for plain search.
 */
export function compareWithPlain(policy: Policy, verdict: Verdict, maxStates: number): string[] | undefined {
  const faults = findFaults(policy, verdict, { maxStates, holders: 2, spare: 1 });
  if (!faults?.length || !policy.roles.some(({ multi }) => multi)) return faults;
  // Plain search caps a role's holders, so the fault may be its own: it must persist with more of them.
  // Jammed nominees count against the cap, so there must be room for a whole quorum besides.
  const spare = Math.max(...countSeats(policy));
  return findFaults(policy, verdict, { maxStates: maxStates * 20, holders: 3, spare }) ?? faults;
}

function findFaults(policy: Policy, verdict: Verdict, bounds: PlainBounds): string[] | undefined {
  const plain = searchPlainly(policy, bounds);
  if (!plain) return undefined;
  const faults: string[] = [];
  if (verdict.kind !== (plain.consistent ? 'consistent' : 'inconsistent')) faults.push(`it is not ${verdict.kind}`);
  if (verdict.completable !== plain.completable) faults.push(`completable is not ${verdict.completable}`);
  const holds = (verdict.assertions ?? []).map((result) => result.holds);
  if (`${holds}` !== `${plain.holds}`) faults.push(`the assertions are [${plain.holds}] and not [${holds}]`);
  const unheld = policy.roles.filter(({ id, optional }) => optional && !plain.everHeld.has(id)).map(({ id }) => id);
  if (`${unheld}` !== `${verdict.neverHeld ?? []}`) faults.push(`the roles that are never held are [${unheld}]`);
  if (verdict.kind !== 'inconsistent') return faults;

  const { lostAt, stuck } = verdict.counterexample;
  const states = replayTrace(policy, verdict.counterexample);
  const from = (step: number): ReturnType<typeof searchPlainly> => {
    const state = states.at(step) as CaseState;
    const holders = Math.max(bounds.holders, countCrowd(policy, state));
    return step === 0 || states.length === 1
      ? plain
      : searchPlainly(policy, { ...bounds, holders, maxStates: Infinity }, state);
  };
  if (from(lostAt)?.completable) faults.push(`the case can still complete after step ${lostAt}`);
  if (lostAt > 0 && !from(lostAt - 1)?.completable) faults.push(`the case is lost before step ${lostAt}`);
  const obtainable = from(-1)?.obtainable;
  const never = policy.roles.filter(({ id, optional }) => !optional && !obtainable?.has(id)).map(({ id }) => id);
  if (`${never}` !== `${stuck}`) faults.push(`the stuck roles are [${never}] and not [${stuck}]`);
  return faults;
}

/** The kinds of random policy that the verifier is compared on. */
export const COMPARED_SHAPES = {
  ordinary: SHAPES.ordinary,
  'dense in constraints': SHAPES.constrained,
  'dense in releases': {
    ...SHAPES.ordinary,
    roles: [3, 5],
    releases: 0.7,
    constraints: 0.55,
    endorsements: 0.25,
    forward: 0.12,
  },
  'multi-instance': SHAPES.multiInstance,
  'multi-instance, dense in both': {
    ...SHAPES.multiInstance,
    multi: 0.45,
    releases: 0.65,
    constraints: 0.55,
    endorsements: 0.25,
    alternatives: 0.35,
    forward: 0.15,
  },
} as const satisfies Record<string, PolicyShape>;
