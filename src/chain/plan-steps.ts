import { type Address, getAddress, zeroAddress } from 'viem';
import { getRole, getStatement, type Policy } from '../language/policy.ts';
import { applyOperation } from '../lifecycle/apply-operation.ts';
import type { CaseState } from '../lifecycle/case-state.ts';
import type { NameActor } from '../lifecycle/describe-operation.ts';
import { describeRefusal } from '../lifecycle/describe-refusal.ts';
import { isRequest, type Operation } from '../lifecycle/operation.ts';
import type { SignedStep } from '../solidity/packet.ts';
import { ChainError } from './chain-error.ts';
import { ZERO_ADDRESS_REFUSED } from './quote-operation.ts';
import type { ChainCase } from './read-case.ts';

/** An operation, and the request that it will make or answer. The turn means something only on interface 2. */
export interface PlannedStep extends SignedStep {
  readonly by: Address;
}

export interface Plan {
  readonly steps: readonly PlannedStep[];
  /** The case after them. */
  readonly state: CaseState;
}

/** Tries operations in order on the lifecycle, with nothing sent. Throws a `ChainError` of kind `refused`. */
export function planSteps(policy: Policy, start: ChainCase, operations: readonly Operation[], name?: NameActor): Plan {
  const placeOf = ({ role, actor }: Pick<Operation, 'role' | 'actor'>): string =>
    getRole(policy, role).multi ? `${role} ${actor}` : `${role}`;
  const turns = new Map(start.turns?.map((each) => [placeOf(each), each.turn]));
  let { state } = start;

  const steps = operations.map(({ op, as, role, ...people }, index): PlannedStep => {
    const operation = { op, as, role, by: getAddress(people.by), actor: getAddress(people.actor) };
    const refuse = (reason: string): ChainError =>
      new ChainError('refused', operations.length > 1 ? `Step ${index + 1} is refused. ${reason}` : reason);
    if (operation.actor === zeroAddress) throw refuse(ZERO_ADDRESS_REFUSED);
    const outcome = applyOperation(policy, state, operation);
    if (!outcome.allowed) throw refuse(describeRefusal(policy, state, operation, outcome.refusal, name));
    state = outcome.state;
    const turn = (turns.get(placeOf(operation)) ?? 0) + (isRequest(operation) ? 1 : 0);
    turns.set(placeOf(operation), turn);
    const { verb, requester } = getStatement(policy, outcome.statement);
    return { ...operation, verb, requester, turn };
  });
  return { steps, state };
}
