import { labelRole, type Party, type Policy, SELF, type Verb } from '../language/policy.ts';
import type { Actor } from './case-state.ts';
import type { Operation } from './operation.ts';

/** Gives an actor the name that a reader knows it by. */
export type NameActor = (actor: Actor) => string;

/** A requester or endorser in a sentence; `self` is the person concerned. */
export function labelParty(policy: Policy, party: Party, concerned: string): string {
  return party === SELF ? concerned : labelRole(policy, party);
}

/** A request as a noun: "the release of carl from Carrier". */
export function describeRequest(
  policy: Policy,
  verb: Verb,
  { role: id, actor }: Pick<Operation, 'role' | 'actor'>,
  name: NameActor = String,
): string {
  const role = labelRole(policy, id);
  switch (verb) {
    case 'nominate':
      return `the nomination of ${name(actor)} for ${role}`;
    case 'release':
      return `the release of ${name(actor)} from ${role}`;
    case 'replace':
      return `the replacement of ${role} with ${name(actor)}`;
  }
}

/**
 * "alice, as Buyer, nominates bob for Vendor", with no full stop. A vote or a withdrawal does not say what it answers,
 * so `pending` is the verb of that request. Without it, the request is taken for a nomination.
 */
export function describeOperation(
  policy: Policy,
  operation: Operation,
  name: NameActor = String,
  pending: Verb = 'nominate',
): string {
  const { op, by, as } = operation;
  const role = labelRole(policy, operation.role);
  const actor = name(operation.actor);
  const caller = `${name(by)}, as ${as === SELF ? 'self' : labelRole(policy, as)},`;
  const request = describeRequest(policy, pending, operation, name);
  switch (op) {
    case 'nominate':
      return `${caller} nominates ${actor} for ${role}`;
    case 'release':
      return `${caller} releases ${actor} from ${role}`;
    case 'replace':
      return `${caller} replaces ${role} with ${actor}`;
    case 'accept':
    case 'reject':
      return `${caller} ${op}s ${pending === 'nominate' ? `${actor} for ${role}` : request}`;
    case 'withdraw':
      return `${caller} withdraws ${request}`;
  }
}
