import { labelRole, type Party, type Policy, SELF } from '../language/policy.ts';
import type { Actor } from './case-state.ts';
import type { Operation } from './operation.ts';

/** Gives an actor the name that a reader knows it by. */
export type NameActor = (actor: Actor) => string;

/** A requester or endorser in a sentence; `self` is the person concerned. */
export function labelParty(policy: Policy, party: Party, concerned: string): string {
  return party === SELF ? concerned : labelRole(policy, party);
}

/** "alice, as Buyer, nominates bob for Vendor", with no full stop. */
export function describeOperation(policy: Policy, operation: Operation, name: NameActor = String): string {
  const { op, by, as } = operation;
  const role = labelRole(policy, operation.role);
  const actor = name(operation.actor);
  const caller = `${name(by)}, as ${as === SELF ? 'self' : labelRole(policy, as)},`;
  return op === 'release' ? `${caller} releases ${actor} from ${role}` : `${caller} ${op}s ${actor} for ${role}`;
}
