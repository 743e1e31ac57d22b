import { writeDuration } from './duration.ts';
import { foldExpression } from './expression.ts';
import { joinWords } from './join-words.ts';
import {
  type Assertion,
  type BindingConstraint,
  type Expression,
  getRole,
  labelRole,
  listClauses,
  listPerformers,
  type Party,
  type Policy,
  SELF,
  type Separation,
  type Statement,
  type Task,
  type Verb,
} from './policy.ts';

/** Who `self` is, as a voter. */
const SELF_NOUNS: Readonly<Record<Verb, string>> = {
  nominate: 'the nominee',
  release: 'that holder',
  replace: 'the successor',
};

/** What a rule allows, in a plain sentence. It includes what `are separate` and `requests expire after` add to it. */
export function explainRequest(policy: Policy, statement: Statement): string {
  const { verb, requester } = statement;
  const role = labelRole(policy, statement.role);
  const constraint = describeConstraint(policy, statement);
  const who = constraint ? ` ${constraint}` : '';
  const vote = describeVote(policy, statement) ?? 'with no vote';
  const asker =
    requester === SELF
      ? ''
      : `${getRole(policy, requester).multi ? 'Any holder of ' : ''}${labelRole(policy, requester)}`;
  switch (verb) {
    case 'nominate':
      if (!asker) return `Any actor${who} may put itself forward as ${role}, ${vote}.`;
      return `${asker} may nominate ${who ? `as ${role} any actor${who}` : `any actor as ${role}`}, ${vote}.`;
    case 'release': {
      const isOneOfMany = who || getRole(policy, statement.role).multi;
      if (!asker) return `${isOneOfMany ? 'A' : 'The'} holder of ${role}${who} may resign, ${vote}.`;
      return `${asker} may release ${isOneOfMany ? 'a' : 'the'} holder of ${role}${who}, ${vote}.`;
    }
    case 'replace':
      if (!asker) return `Any actor${who} may take ${role} over from its holder, ${vote}.`;
      if (requester === statement.role) return `The holder of ${role} may hand it on to any actor${who}, ${vote}.`;
      return `${asker} may replace the holder of ${role} with any actor${who}, ${vote}.`;
  }
}

export function explainSeparation(policy: Policy, { roles }: Separation): string {
  const labels = roles.map((role) => labelRole(policy, role));
  return `No actor may hold ${roles.length > 2 ? 'more than one of' : 'both'} ${joinWords(labels, 'and')}.`;
}

/** What the assertion claims, whether or not that is true. */
export function explainAssertion(policy: Policy, { role, negated, expression }: Assertion): string {
  const roles = describeRoles(policy, expression, negated);
  const label = labelRole(policy, role);
  return negated ? `No holder of ${label} ever holds ${roles}.` : `Every holder of ${label} always holds ${roles}.`;
}

export function explainTask(policy: Policy, task: Task): string {
  const roles = listPerformers(task);
  const labels = roles.map((role) => labelRole(policy, role));
  const isOneOfMany = roles.length > 1 || getRole(policy, task.role).multi;
  return `Only ${isOneOfMany ? 'a' : 'the'} holder of ${joinWords(labels, 'or')} may perform the task “${task.name}”.`;
}

/** To follow "an actor": "who holds Candidate and does not hold Auditor". */
export function describeConstraint(policy: Policy, statement: Statement): string | undefined {
  const describe = ({ negated, expression }: BindingConstraint): string =>
    `${negated ? 'does not hold' : 'holds'} ${describeRoles(policy, expression, negated)}`;
  const clauses = listClauses(statement).map(describe);
  return clauses.length > 0 ? `who ${joinWords(clauses, 'and')}` : undefined;
}

/** "if Buyer and the nominee agree within 3 days". */
export function describeVote(policy: Policy, { verb, role, endorsement, within }: Statement): string | undefined {
  if (!endorsement) return undefined;
  const voters = describeExpression(endorsement, (party) => {
    if (party === SELF) return SELF_NOUNS[verb];
    return verb === 'replace' && party === role ? 'the present holder' : labelRole(policy, party);
  });
  const isPlural = endorsement.kind === 'and' || ('count' in endorsement && endorsement.count > 1);
  return `if ${voters} ${isPlural ? 'agree' : 'agrees'}${within ? ` within ${writeDuration(within)}` : ''}`;
}

function describeRoles(policy: Policy, expression: Expression, negated: boolean): string {
  const roles = describeExpression(expression, (party) => labelRole(policy, party));
  return negated && expression.kind === 'and' ? `${roles} together` : roles;
}

function describeExpression(expression: Expression, describeParty: (party: Party) => string): string {
  type Phrase = { readonly text: string; readonly isCompound?: boolean };
  const enclose = ({ text, isCompound }: Phrase): string => (isCompound ? `(${text})` : text);
  return foldExpression<Phrase>(expression, {
    party: (party) => ({ text: describeParty(party) }),
    quorum: (count, role) => ({ text: `${count} ${count === 1 ? 'holder' : 'holders'} of ${describeParty(role)}` }),
    and: (operands) => ({ text: operands.map(enclose).join(' and '), isCompound: true }),
    or: (operands) => ({ text: operands.map(enclose).join(' or '), isCompound: true }),
    threshold: (count, operands) => ({ text: `at least ${count} of (${operands.map(({ text }) => text).join(', ')})` }),
  }).text;
}
