import { writeExpression } from '../language/expression.ts';
import { joinWords } from '../language/join-words.ts';
import { labelRole, listClauses, type Policy, SELF, type Statement, type Verb } from '../language/policy.ts';
import { describeRequest, type NameActor } from './describe-operation.ts';
import type { Offer } from './list-offers.ts';

const MOST_OBJECTS = 4;

export const CONCERNED: Record<Verb, string> = { nominate: 'nominee', release: 'holder', replace: 'successor' };

/** What follows "bob can": "vote on the release of carl from Carrier; nominate someone for Invoicer and Invoicee". */
export function describeOffers(policy: Policy, offers: readonly Offer[], name: NameActor): string {
  const objectsOf = new Map<string, Set<string>>();
  for (const offer of offers) {
    const [verb, object] = phrase(policy, offer, name);
    objectsOf.set(verb, (objectsOf.get(verb) ?? new Set<string>()).add(object));
  }
  return [...objectsOf].map(([verb, all]) => `${verb} ${joinWords([...all], 'and', MOST_OBJECTS)}`).join('; ');
}

function phrase(policy: Policy, offer: Offer, name: NameActor): [verb: string, object: string] {
  const { as, actor = '' } = offer;
  const role = labelRole(policy, offer.role);
  switch (offer.kind) {
    case 'vote':
      return ['vote on', describeRequest(policy, offer.verb, offer, name)];
    case 'withdraw':
      return ['withdraw', describeRequest(policy, offer.verb, offer, name)];
    case 'nominate':
      return [as === SELF ? 'stand for' : 'nominate someone for', role];
    case 'release':
      return as === SELF ? ['resign from', role] : ['release', `${name(actor)} from ${role}`];
    case 'replace':
      if (as === SELF) return ['take over', role];
      return [as === offer.role ? 'hand over' : 'replace', role];
  }
}

/** "The nominee must hold Accredited, and must not hold IssuingBank." */
export function describeConstraint(policy: Policy, statement: Statement): string | undefined {
  const clauses = listClauses(statement).map(
    ({ negated, expression }) =>
      `must ${negated ? 'not ' : ''}hold ${writeExpression(expression, (party) => labelRole(policy, party))}`,
  );
  return clauses.length > 0 ? `The ${CONCERNED[statement.verb]} ${clauses.join(', and ')}.` : undefined;
}
