import { describePower } from '../diff/describe-changes.ts';
import { listParties } from '../language/expression.ts';
import { joinWords } from '../language/join-words.ts';
import {
  type BindingConstraint,
  type Expression,
  findStatement,
  getRole,
  type Policy,
  type RoleId,
  SELF,
  type Statement,
  type Verb,
} from '../language/policy.ts';
import { labelParty } from '../lifecycle/describe-operation.ts';
import type { Edit } from './edit.ts';
import {
  dropParties,
  joinExpressions,
  listRecounts,
  listWrittenClauses,
  quoteClause,
  quoteExpression,
} from './rule-parts.ts';

// Edits that give someone power.

/** Lets `requester` make a request that it could not: first on the terms that others have, where those can be met. */
export function addStatement(
  policy: Policy,
  verb: Verb,
  requester: RoleId,
  role: RoleId,
  stuck: readonly RoleId[],
): Edit[] {
  const { multi, range } = getRole(policy, role);
  if (findStatement(policy, verb, requester, role) || (multi ? verb === 'replace' : requester === role)) return [];
  const bare: Statement = { index: policy.statements.length, verb, requester, role, range };
  const model = policy.statements.find(
    (each) => each.role === role && each.verb === (verb === 'replace' ? 'nominate' : verb),
  );
  const endorsement = dropParties(model?.endorsement, [requester, ...stuck]);
  const constraints = model ? listWrittenClauses(model) : [];
  const requests = [
    ...(constraints.length > 0 ? [{ ...bare, endorsement, constraints, within: model?.within }] : []),
    ...(endorsement ? [{ ...bare, endorsement, within: model?.within }] : []),
    bare,
  ];
  return requests.map((request) => {
    const { who, does } = describePower(policy, request, 'inside');
    const terms = [
      ...(request.constraints ?? []).map((clause) => `, ${quoteClause(policy, clause)}`),
      request.endorsement ? `, endorsed by ${quoteExpression(policy, request.endorsement)}` : ', with no vote',
    ];
    return {
      kind: 'further',
      summary: `Let ${who} ${does}${terms.join('')}; ${who} gains that power.`,
      amendments: [{ part: 'request', request }],
    };
  });
}

/** A smaller count, one endorser less, none of those who are stuck, or none at all. */
export function weakenEndorsement(policy: Policy, statement: Statement, stuck: readonly RoleId[]): Edit[] {
  const { endorsement: before } = statement;
  if (!before) return [];
  const parties = listParties(before);
  const stuckFirst = parties.toSorted((a, b) => Number(stuck.includes(b)) - Number(stuck.includes(a)));
  const drops = [...stuckFirst.map((party) => [party]), parties.filter((party) => stuck.includes(party)), parties];
  const { who, does } = describePower(policy, statement, 'inside');
  const weaker = [
    ...listRecounts(before, -1),
    ...drops.filter((some) => some.length > 0).map((some) => dropParties(before, some)),
  ];
  return weaker.map((endorsement) => {
    const [was, now] = [before, endorsement].map((each) => each && quoteExpression(policy, each));
    const voters = listParties(endorsement).map((party) => labelParty(policy, party, 'the account concerned'));
    const summary = now
      ? `Let ${who} ${does} with the endorsement of ${now}, in place of ${was}; that leaves more power with ${joinWords(voters, 'and')}.`
      : `Let ${who} ${does} without the endorsement of ${was}; ${statement.requester === SELF ? 'that account' : who} then decides alone.`;
    return { kind: 'loss', summary, amendments: [{ part: 'endorsement', statement, endorsement }] };
  });
}

/** A clause that asks for less, one clause less, or none at all. */
export function weakenConstraint(policy: Policy, statement: Statement): Edit[] {
  const before = listWrittenClauses(statement);
  const weaker = before.flatMap((clause, index) => [
    ...listWeaker(clause).map((expression) => before.with(index, { ...clause, expression })),
    before.toSpliced(index, 1),
  ]);
  const { who, does } = describePower(policy, statement, 'inside');
  const quote = (clauses: readonly BindingConstraint[]): string =>
    `“${clauses.map((each) => quoteClause(policy, each)).join(' and ')}”`;
  return [...weaker, ...(before.length > 1 ? [[]] : [])].map((clauses) => ({
    kind: 'loss',
    summary: `Let ${who} ${does} ${clauses.length > 0 ? `under ${quote(clauses)}, in place of` : 'without the constraint'} ${quote(before)}; ${statement.requester === SELF ? 'more accounts qualify' : `${who} gains a wider choice`}.`,
    amendments: [{ part: 'clauses', statement, clauses }],
  }));
}

function listWeaker({ negated, expression }: BindingConstraint): Expression[] {
  const parties = listParties(expression);
  const isAll = !negated && expression.kind === 'and';
  return [
    ...listRecounts(expression, negated ? 1 : -1),
    ...(parties.length > 1 ? parties.flatMap((party) => dropParties(expression, [party]) ?? []) : []),
    ...(isAll ? [joinExpressions('or', expression.operands)] : []),
  ];
}
