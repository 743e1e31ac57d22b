import { joinWords } from '../../../language/join-words.ts';
import { labelRole, type Policy, SELF } from '../../../language/policy.ts';
import type { NameActor } from '../../../lifecycle/describe-operation.ts';
import type { Offer } from './list-offers.ts';

const MOST_OBJECTS = 4;

/** What follows "bob can": "vote on carl for Carrier; nominate someone for Invoicer and Invoicee". */
export function describeOffers(policy: Policy, offers: readonly Offer[], name: NameActor): string {
  const objectsOf = new Map<string, Set<string>>();
  for (const offer of offers) {
    const [verb, object] = phrase(offer, labelRole(policy, offer.role), name);
    objectsOf.set(verb, (objectsOf.get(verb) ?? new Set<string>()).add(object));
  }
  return [...objectsOf].map(([verb, all]) => `${verb} ${joinWords([...all], 'and', MOST_OBJECTS)}`).join('; ');
}

function phrase({ kind, as, actor = '' }: Offer, role: string, name: NameActor): [verb: string, object: string] {
  if (kind === 'vote') return ['vote on', `${name(actor)} for ${role}`];
  if (kind === 'nominate') return [as === SELF ? 'stand for' : 'nominate someone for', role];
  return as === SELF ? ['resign from', role] : ['release', `${name(actor)} from ${role}`];
}
