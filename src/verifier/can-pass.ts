import { type BindingConstraint, type Policy, type RoleId, SELF, type Statement } from '../language/policy.ts';
import { type CaseState, countSeats, createCase } from '../lifecycle/case-state.ts';
import { DEFAULT_MAX_STATES } from './bound.ts';
import { CREATOR, nameActors } from './counterexample/name-actors.ts';
import { Meter } from './meter.ts';
import { type Answer, decide } from './reach.ts';
import { indexRules, type Rules, toRule } from './rules.ts';
import type { Trace } from './verdict.ts';

export interface ProbeOptions {
  readonly maxStates?: number;
  /** The clauses to check at the deciding vote, in place of the probe's own. */
  readonly admitsAtEnd?: readonly BindingConstraint[];
}

export type ProbeAnswer = { readonly kind: 'no' | 'undecided' } | { readonly kind: 'yes'; readonly trace: Trace };

/**
 * Whether a request under `probe` could ever pass, in a case that runs by the policy. The probe is any statement about
 * the policy's roles, and changes nothing. So its constraint tests some actor's roles, and its requester and
 * endorsers test who else is there. One of the policy's own statements asks whether that can ever be used.
 *
 * `no` is proved. The trace of a `yes` has been played on the lifecycle, but for the probe's request and acceptances:
 * they are the last request about its place and the votes after that, and they end the trace.
 */
export function canPass(policy: Policy, probe: Statement, options: ProbeOptions = {}): ProbeAnswer {
  const seats = countSeats({ ...policy, statements: [...policy.statements, probe] });
  const rules = indexRules(policy, new Meter(options.maxStates ?? DEFAULT_MAX_STATES), seats);
  const answer = decide(rules, createCase(policy, CREATOR), {
    filled: 0n,
    probe: toRule(policy, probe, options.admitsAtEnd),
  });
  if (answer.kind !== 'yes') return { kind: answer.kind === 'no' ? 'no' : 'undecided' };
  return { kind: 'yes', trace: nameActors(answer.steps).trace };
}

/** Whether some holder of the role can ever meet the clauses. The steps of a `yes` lead there. */
export function canHold(
  rules: Rules,
  start: CaseState,
  role: RoleId,
  clauses: readonly BindingConstraint[],
  most: number,
): Answer {
  const range = { from: 0, to: 0 };
  const resigns: Statement = { index: -1, verb: 'release', requester: SELF, role, constraints: clauses, range };
  const answer = decide(rules, start, { filled: 0n, probe: toRule(rules.policy, resigns) }, most);
  return answer.kind === 'yes' ? { ...answer, steps: answer.steps.slice(0, -1) } : answer;
}
