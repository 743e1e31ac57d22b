import { labelRole, type Policy, type Verb } from '../language/policy.ts';
import type { BindingState } from './case-state.ts';
import type { NameActor } from './describe-operation.ts';
import { isRequest, type Operation, verbOf } from './operation.ts';

/** Where an operation left the person whom it was about. `pending` is as for `describeOperation`. */
export function describeResult(
  policy: Policy,
  operation: Operation,
  result: BindingState,
  name: NameActor,
  pending?: Verb,
): string {
  const role = labelRole(policy, operation.role);
  const actor = name(operation.actor);
  const verb = verbOf(operation.op) ?? pending;
  const waits = isRequest(operation) ? 'waits for votes' : 'waits for more votes';
  switch (result) {
    case 'nominated':
      return `The ${verb === 'replace' ? 'replacement' : 'nomination'} ${waits}.`;
    case 'releasing':
      return `The release ${waits}; until then ${actor} holds ${role}.`;
    case 'bound':
      return verb === 'release' || operation.op === 'reject' ? `${actor} keeps ${role}.` : `${actor} holds ${role}.`;
    case 'unbound':
      return verb === 'replace' ? `${role} does not change hands.` : `${actor} does not hold ${role}.`;
  }
}
