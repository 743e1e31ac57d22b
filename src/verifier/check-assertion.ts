import { listParties, satisfies } from '../language/expression.ts';
import { type Assertion, findStatement, type RoleId } from '../language/policy.ts';
import { type Actor, type CaseState, holds, listHolders } from '../lifecycle/case-state.ts';
import { verbOf } from '../lifecycle/operation.ts';
import { canHold } from './can-pass.ts';
import { nameActors } from './counterexample/name-actors.ts';
import { shortenTrace } from './counterexample/shorten-trace.ts';
import { joinRoles } from './describe-verdict.ts';
import type { Run } from './reach.ts';
import { replayTrace } from './replay-trace.ts';
import type { Rules } from './rules.ts';
import type { AssertionResult, Witness } from './verdict.ts';

/** Proves an assertion or breaks it, within what is left on the meter. */
export function checkAssertion(rules: Rules, start: CaseState, assertion: Assertion): AssertionResult {
  const { role, negated, expression } = assertion;
  // `never in A or B` is two assertions, each about fewer roles, and so is `always in A and B`.
  const parts = expression.kind === (negated ? 'or' : 'and') ? expression.operands : [expression];
  let holds: true | null = true;
  for (const [index, part] of parts.entries()) {
    const share = rules.meter.left / Math.min(parts.length - index, 2);
    const answer = canHold(rules, start, role, [{ negated: !negated, expression: part }], share);
    if (answer.kind === 'yes') return { holds: false, trace: buildWitness(rules, start, assertion, answer) };
    if (answer.kind === 'unknown') holds = null;
  }
  return { holds };
}

function buildWitness(rules: Rules, start: CaseState, assertion: Assertion, { steps }: Run): Witness {
  const { policy } = rules;
  const found = steps.filter((step) => step.op !== 'wait');
  const { trace } = nameActors(shortenTrace(rules, start, found, (end) => findBreaker(assertion, end) !== undefined));
  const end = replayTrace(policy, trace).at(-1) as CaseState;
  const actor = findBreaker(assertion, end);
  if (actor === undefined) throw new Error('The verifier found steps that do not break the assertion.');

  const named = [...new Set([assertion.role, ...listParties(assertion.expression)])];
  const held = named.filter((role) => holds(end, role, actor));
  const lacking: RoleId[] = assertion.negated ? [] : named.filter((role) => !held.includes(role));
  const but = lacking.length > 0 ? `, but not ${joinRoles(policy, lacking, 'or')}` : '';
  const blamed = trace.operations.flatMap(({ op, as, role, actor: about }) => {
    const verb = verbOf(op);
    const isConcerned = verb && named.includes(role) && (about === actor || verb === 'replace');
    return isConcerned ? (findStatement(policy, verb, as, role)?.index ?? []) : [];
  });
  return {
    ...trace,
    explanation: [`In the end, ${actor} holds ${joinRoles(policy, held)}${but}.`],
    blamed: [...new Set(blamed)].sort((a, b) => a - b),
  };
}

function findBreaker({ role, negated, expression }: Assertion, state: CaseState): Actor | undefined {
  return listHolders(state, role).find(
    (actor) => satisfies(expression, (each) => holds(state, each, actor)) === negated,
  );
}
