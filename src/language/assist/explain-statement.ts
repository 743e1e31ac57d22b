import type { Analysis } from '../analyze-policy.ts';
import { writeExpression } from '../expression.ts';
import { findTopic, type StatementSyntax } from '../parse-policy.ts';
import { type BindingConstraint, getRole, labelRole, type Policy, SELF, type Statement } from '../policy.ts';

/** What a statement means, in a plain sentence; or nothing, if it has an error. */
export function explainStatement(analysis: Analysis, written: StatementSyntax): string | undefined {
  const { draft, mentions, sources, diagnostics } = analysis;
  const isFaulty = diagnostics.some(
    ({ severity, from, to }) => severity === 'error' && from <= written.to + 1 && to > written.from,
  );
  const topic = findTopic(written);
  const role = topic && mentions.get(topic)?.role;
  if (isFaulty || !role) return undefined;
  const label = labelRole(draft, role.id);
  switch (written.kind) {
    case 'creator':
      return `Whoever creates a case holds ${label} in it.`;
    case 'multi':
      return `Any number of actors may hold ${label} at once, and any of them may act or vote for it.`;
    case 'task':
      return `Only ${role.multi ? 'a' : 'the'} holder of ${label} may perform the task “${written.task?.name}”.`;
    default: {
      const statement = draft.statements.find((each) => sources.get(each) === written);
      return statement && explainRequest(draft, statement);
    }
  }
}

function explainRequest(policy: Policy, statement: Statement): string {
  const { verb, requester, constraint } = statement;
  const role = labelRole(policy, statement.role);
  const who = constraint ? ` ${describeConstraint(policy, constraint)}` : '';
  const holder = `${constraint || getRole(policy, statement.role).multi ? 'a' : 'the'} holder of ${role}${who}`;
  const vote = describeVote(policy, statement) ?? 'with no vote';
  if (requester === SELF) {
    return verb === 'nominate'
      ? `Any actor${who} may put itself forward as ${role}, ${vote}.`
      : `${holder.charAt(0).toUpperCase()}${holder.slice(1)} may resign, ${vote}.`;
  }
  const asker = `${getRole(policy, requester).multi ? 'Any holder of ' : ''}${labelRole(policy, requester)}`;
  if (verb === 'release') return `${asker} may release ${holder}, ${vote}.`;
  return `${asker} may nominate ${constraint ? `as ${role} any actor${who}` : `any actor as ${role}`}, ${vote}.`;
}

/** To follow "an actor": "who holds Candidate". */
export function describeConstraint(policy: Policy, { negated, expression }: BindingConstraint): string {
  const roles = writeExpression(expression, (party) => labelRole(policy, party));
  if (!negated) return `who holds ${roles}`;
  return `who does not hold ${roles}${expression.kind === 'and' ? ' together' : ''}`;
}

export function describeVote(policy: Policy, { verb, endorsement }: Statement): string | undefined {
  if (!endorsement) return undefined;
  const self = verb === 'nominate' ? 'the nominee' : 'that holder';
  const voters = writeExpression(endorsement, (party) => (party === SELF ? self : labelRole(policy, party)));
  return `if ${voters} ${endorsement.kind === 'and' ? 'agree' : 'agrees'}`;
}
