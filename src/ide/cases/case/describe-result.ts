import { labelRole, type Policy } from '../../../language/policy.ts';
import type { BindingState } from '../../../lifecycle/case-state.ts';
import type { NameActor } from '../../../lifecycle/describe-operation.ts';
import type { Operation } from '../../../lifecycle/operation.ts';

/** Where an operation left the person whom it was about. */
export function describeResult(policy: Policy, operation: Operation, result: BindingState, name: NameActor): string {
  const role = labelRole(policy, operation.role);
  const actor = name(operation.actor);
  const isVote = operation.op === 'accept' || operation.op === 'reject';
  const waits = isVote ? 'waits for more votes' : 'waits for votes';
  switch (result) {
    case 'nominated':
      return `The nomination ${waits}.`;
    case 'releasing':
      return `The release ${waits}; until then ${actor} holds ${role}.`;
    case 'bound':
      return operation.op === 'reject' ? `${actor} keeps ${role}.` : `${actor} holds ${role}.`;
    case 'unbound':
      return `${actor} does not hold ${role}.`;
  }
}
