import { writeDuration } from '../language/duration.ts';
import { writeExpression } from '../language/expression.ts';
import { joinWords } from '../language/join-words.ts';
import { type Assertion, canWaitForEver, labelRole, type Policy, type RoleId } from '../language/policy.ts';
import { findPendingStatement } from '../lifecycle/apply-operation.ts';
import type { CaseState } from '../lifecycle/case-state.ts';
import { describeOperation } from '../lifecycle/describe-operation.ts';
import { replayTrace } from './replay-trace.ts';
import { type AssertionResult, getOverallKind, listSteps, type Trace, type Verdict } from './verdict.ts';

const MOST_NAMES = 6;

/** "A, B and C". A long list ends in a count. */
export function joinNames(names: readonly string[], word: 'and' | 'or' = 'and'): string {
  return joinWords(names, word, names.length > MOST_NAMES ? MOST_NAMES - 1 : MOST_NAMES);
}

export function joinRoles(policy: Policy, roles: readonly RoleId[], word: 'and' | 'or' = 'and'): string {
  return joinNames(
    roles.map((role) => labelRole(policy, role)),
    word,
  );
}

/** What the verdict means for this policy, in a sentence or two. The assertions are no part of it. */
export function describeVerdict(policy: Policy, verdict: Verdict): string {
  if (verdict.kind === 'consistent') {
    const { length } = policy.roles.filter(({ optional }) => !optional);
    if (length === 0) return 'Every role is optional, so no case can get stuck.';
    const kind = length < policy.roles.length ? 'required role' : 'role';
    const roles = length === 1 ? `its one ${kind}` : length === 2 ? `both ${kind}s` : `all ${length} ${kind}s`;
    return `Whatever happens in a case, ${roles} can still be filled.`;
  }
  const never = verdict.completable === false;
  if (verdict.kind === 'undecided') {
    const states = `${verdict.maxStates.toLocaleString('en')} state${verdict.maxStates === 1 ? '' : 's'}`;
    return `Within ${states}, neither a proof nor a deadlock was found for ${joinRoles(policy, verdict.roles)}.`;
  }
  const { stuck } = verdict.counterexample;
  const opening = never ? 'No case can ever complete' : 'A case can get stuck';
  if (stuck.length === 0)
    return `${opening}: its roles ${never ? 'are never' : 'can no longer'} all ${never ? '' : 'be '}filled at once.`;
  return `${opening}: ${joinRoles(policy, stuck)} ${never ? 'cannot' : 'can then never'} be filled.`;
}

/** What a consistent verdict takes for granted. */
export function describeCaveat({ statements }: Policy): string {
  const caveat = 'This assumes that those who are asked answer.';
  if (!statements.some(canWaitForEver)) return caveat;
  return `${caveat} A request with no deadline cannot be withdrawn and does not expire, so one that waits for the consent of a mistyped address waits for ever.`;
}

export function describeNeverHeld(policy: Policy, { neverHeld = [] }: Verdict): string | undefined {
  if (neverHeld.length === 0) return undefined;
  return `Nobody can ever hold the optional role${neverHeld.length > 1 ? 's' : ''} ${joinRoles(policy, neverHeld)}.`;
}

/** "Chair never in Employer or Contractor", with no full stop. */
export function describeAssertion(policy: Policy, { role, negated, expression }: Assertion): string {
  const roles = writeExpression(expression, (party) => labelRole(policy, party));
  return `${labelRole(policy, role)} ${negated ? 'never' : 'always'} in ${roles}`;
}

export function labelResult({ holds }: AssertionResult): string {
  return holds === null ? 'Undecided' : holds ? 'Proved' : 'Fails';
}

/** Why the policy should not be compiled or deployed: a deadlock, a broken assertion, or a proof that is missing. */
export function describeObjection(policy: Policy, verdict: Verdict): string | undefined {
  const kind = getOverallKind(verdict);
  if (kind === 'consistent') return undefined;
  if (kind === verdict.kind) return describeVerdict(policy, verdict);
  const holds = kind === 'inconsistent' ? false : null;
  const open = (policy.assertions ?? []).filter((_, index) => verdict.assertions?.[index]?.holds === holds);
  const subject = `${open.length > 1 ? 'assertions' : 'assertion'} ${joinNames(open.map((each) => `“${describeAssertion(policy, each)}”`))}`;
  return holds === false
    ? `A case can break the ${subject}.`
    : `Within the bound, neither a proof nor a counterexample was found for the ${subject}.`;
}

/** One line for each step, from the creation of the case on, with no full stop. */
export function describeSteps(policy: Policy, trace: Trace): string[] {
  const founding = policy.roles.filter((role) => role.creator).map((role) => role.id);
  const states = replayTrace(policy, trace);
  return [
    `${trace.creator} creates the case, and is its ${joinRoles(policy, founding)}`,
    ...listSteps(trace).map((step, index) =>
      step.op === 'wait'
        ? `After ${writeDuration(step.seconds)}, the requests with a deadline have expired`
        : describeOperation(policy, step, String, findPendingStatement(policy, states[index] as CaseState, step)?.verb),
    ),
  ];
}
