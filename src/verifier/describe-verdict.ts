import { writeExpression } from '../language/expression.ts';
import { joinWords } from '../language/join-words.ts';
import { type Assertion, labelRole, type Policy, type RoleId } from '../language/policy.ts';
import { describeOperation } from '../lifecycle/describe-operation.ts';
import { type Counterexample, getOverallKind, type Verdict } from './verdict.ts';

const MOST_NAMES = 6;

export const CONSISTENT_CAVEAT =
  'This assumes that those who are asked answer. A request cannot be withdrawn and does not expire, so one that waits for the consent of a mistyped address waits for ever.';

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

/** What the verdict means for this policy, in a sentence or two. */
export function describeVerdict(policy: Policy, verdict: Verdict): string {
  if (verdict.kind === 'consistent') {
    const { length } = policy.roles;
    const roles = length === 1 ? 'its one role' : length === 2 ? 'both roles' : `all ${length} roles`;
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
    return `${opening}: its roles ${never ? 'are never' : 'can no longer'} all ${never ? '' : 'be '}bound at once.`;
  return `${opening}: ${joinRoles(policy, stuck)} ${never ? 'cannot' : 'can then never'} be filled.`;
}

/** "Chair never in Employer or Contractor", with no full stop. */
export function describeAssertion(policy: Policy, { role, negated, expression }: Assertion): string {
  const roles = writeExpression(expression, (party) => labelRole(policy, party));
  return `${labelRole(policy, role)} ${negated ? 'never' : 'always'} in ${roles}`;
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
export function describeSteps(policy: Policy, { creator, operations }: Counterexample): string[] {
  const founding = policy.roles.filter((role) => role.creator).map((role) => role.id);
  return [
    `${creator} creates the case, and is its ${joinRoles(policy, founding)}`,
    ...operations.map((operation) => describeOperation(policy, operation)),
  ];
}
