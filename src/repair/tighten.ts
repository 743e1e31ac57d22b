import { describePower } from '../diff/describe-changes.ts';
import { USUAL_DEADLINE } from '../language/duration.ts';
import { listParties, listQuorums } from '../language/expression.ts';
import { joinWords } from '../language/join-words.ts';
import {
  type Assertion,
  type BindingConstraint,
  canWaitForEver,
  type Expression,
  getRole,
  labelRole,
  type Policy,
  type RoleId,
  type Statement,
  type Verb,
} from '../language/policy.ts';
import { countOf } from '../language/reduce-expression.ts';
import { isQuorumRole } from '../lifecycle/count-votes.ts';
import type { Edit } from './edit.ts';
import { joinExpressions, listRecounts, listWrittenClauses, quoteClause, quoteExpression } from './rule-parts.ts';

// Edits that only take power away.

const NO_GAIN = 'nobody gains power';

export function addDeadlines(policy: Policy, blamed: readonly Statement[]): Edit[] {
  const edits = blamed.filter(canWaitForEver).map((statement): Edit => {
    const { who, does } = describePower(policy, statement, 'inside');
    const summary = `Let a request by ${who} to ${does} expire after ${USUAL_DEADLINE}; the requester gains only the power to withdraw it.`;
    return { kind: 'deadline', summary, amendments: [{ part: 'deadline', statement }] };
  });
  if (edits.length === 0 || policy.statements.filter(canWaitForEver).length < 2) return edits;
  const summary = `Let every request expire after ${USUAL_DEADLINE}; requesters gain only the power to withdraw their own.`;
  return [...edits, { kind: 'deadline', summary, amendments: [{ part: 'expiry' }] }];
}

/** Keeps the role apart from each of the others, and then from all of them. */
export function separate(policy: Policy, role: RoleId, all: readonly RoleId[]): Edit[] {
  const others = all.filter((other) => other !== role);
  return [...others.map((other) => [other]), ...(others.length > 1 ? [others] : [])].map((some) => {
    const names = some.map((other) => labelRole(policy, other));
    return {
      kind: 'separation',
      summary: `Keep ${labelRole(policy, role)} separate from ${joinWords(names, 'and')}; ${NO_GAIN}.`,
      amendments: some.map((other) => ({ part: 'separation', roles: [role, other] })),
    };
  });
}

/** Adds a clause to every statement with these verbs about these roles. */
export function constrain(
  policy: Policy,
  roles: readonly RoleId[],
  verbs: readonly Verb[],
  clause: BindingConstraint,
): Edit[] {
  const written = quoteClause(policy, clause);
  const statements = policy.statements.filter(
    (each) =>
      roles.includes(each.role) &&
      verbs.includes(each.verb) &&
      !listWrittenClauses(each).some((own) => quoteClause(policy, own) === written),
  );
  if (statements.length === 0) return [];
  const names = joinWords([...new Set(statements.map(({ role }) => labelRole(policy, role)))], 'or');
  const action = verbs.includes('release') ? `Release from ${names} only` : `Give ${names} only to`;
  return [
    {
      kind: 'narrower',
      summary: `${action} an account that is ${written}; ${NO_GAIN}.`,
      amendments: statements.map((statement) => ({
        part: 'clauses',
        statement,
        clauses: [...listWrittenClauses(statement), clause],
      })),
    },
  ];
}

/** The clauses that would keep an assertion true at each change of one of its roles. */
export function enforce(policy: Policy, { role, negated, expression }: Assertion): Edit[] {
  const others = listParties(expression).filter((other) => other !== role);
  const notHolder = { negated: true, expression: countOf(1, role) };
  const verbs: Verb[] = negated ? ['nominate', 'replace'] : ['release'];
  return [
    ...(negated ? separate(policy, role, others) : []),
    ...constrain(policy, [role], ['nominate', 'replace'], { negated, expression }),
    ...others.flatMap((other) => constrain(policy, [other], verbs, notHolder)),
    ...(others.length > 1 ? constrain(policy, others, verbs, notHolder) : []),
  ];
}

/** Makes it harder to release a holder: a larger quorum, or the endorsement of a role that would be left stuck. */
export function guardRelease(policy: Policy, statement: Statement, stuck: readonly RoleId[]): Edit[] {
  const { endorsement } = statement;
  const { who, does } = describePower(policy, statement, 'inside');
  const edit = (after: Expression, gain: string): Edit => ({
    kind: 'narrower',
    summary: `Require the endorsement of ${quoteExpression(policy, after)} for ${who} to ${does}; ${gain}.`,
    amendments: [{ part: 'endorsement', statement, endorsement: after }],
  });
  const quorums = policy.statements.flatMap((each) => listQuorums(each.endorsement));
  const vetoes = stuck.flatMap((role) => {
    const isOwn = role === statement.role;
    const isSingle = !getRole(policy, role).multi;
    if (isQuorumRole(statement, role) || (isSingle && (isOwn || listParties(endorsement).includes(role)))) return [];
    // Enough holders must remain for one of the role's quorums, and its own release takes one away.
    const counts = quorums.filter((quorum) => quorum.role === role).map(({ count }) => count);
    return (counts.length > 0 ? counts.sort((a, b) => a - b) : [1]).map((count) =>
      edit(
        joinExpressions('and', [endorsement, countOf(isOwn ? count + 1 : count, role)]),
        `${labelRole(policy, role)} gains a veto`,
      ),
    );
  });
  return [...listRecounts(endorsement, 1).map((after) => edit(after, NO_GAIN)), ...vetoes];
}

/** A role's only nomination stays, since a repair never drops a role. */
export function removeStatement(policy: Policy, statement: Statement): Edit[] {
  const isOther = (each: Statement): boolean =>
    each !== statement && each.role === statement.role && each.verb === 'nominate';
  if (statement.verb === 'nominate' && !policy.roles[statement.role - 1]?.creator && !policy.statements.some(isOther))
    return [];
  const { who, does } = describePower(policy, statement, 'inside');
  const summary = `Remove the statement that lets ${who} ${does}; ${NO_GAIN}.`;
  return [{ kind: 'narrower', summary, amendments: [{ part: 'removal', statement }] }];
}
