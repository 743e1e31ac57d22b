import { type Address, type Client, getAddress, type Hex, type TransactionReceipt, zeroAddress } from 'viem';
import type { Operation } from '../lifecycle/operation.ts';
import { submitPacket } from './packet/send-packet.ts';
import { signSteps } from './packet/sign-steps.ts';
import { type PlannedStep, planSteps } from './plan-steps.ts';
import type { PolicyContract } from './policy-contract.ts';
import { findRequestId, type OperationOptions, quoteNewCase, quoteOperation } from './quote-operation.ts';
import { readCase } from './read-case.ts';
import { transact } from './transact.ts';
import { quoteTransaction } from './transaction.ts';

/** If the transaction fails, its signature is public and still unused. So it lasts only this many seconds. */
const OWN_PACKET_VALIDITY = 3600;

// Each of these simulates, sends and waits. Each resolves only on success, and otherwise throws a `ChainError`.

export async function deployPolicy(
  client: Client,
  from: Address,
  bytecode: Hex,
): Promise<{ address: Address; receipt: TransactionReceipt }> {
  const { receipt } = await transact(client, await quoteTransaction(client, { from, data: bytecode }));
  return { address: getAddress(receipt.contractAddress ?? zeroAddress), receipt };
}

/** A new case's id comes from its own event, since others may be creating cases at the same time. */
export async function startCase(
  contract: PolicyContract,
  from: Address,
): Promise<{ caseId: number; receipt: TransactionReceipt }> {
  const { receipt, events } = await transact(contract.client, await quoteNewCase(contract, from));
  return { caseId: Number(events[0]?.caseId), receipt };
}

export async function sendOperation(
  contract: PolicyContract,
  caseId: number,
  operation: Operation,
  options?: OperationOptions,
): Promise<TransactionReceipt> {
  return (await transact(contract.client, await quoteOperation(contract, caseId, operation, options))).receipt;
}

export interface SendOptions extends Pick<OperationOptions, 'nameActor'> {
  /** Called as each transaction succeeds. */
  readonly onSent?: (receipt: TransactionReceipt, steps: readonly PlannedStep[]) => void;
}

/**
 * Sends one account's operations, and none if the policy would refuse any. On interface 2 they are one transaction. On
 * interface 1 each is its own, so another's transaction may come between them.
 */
export async function sendOperations(
  contract: PolicyContract,
  caseId: number,
  operations: readonly Operation[],
  { nameActor, onSent }: SendOptions = {},
): Promise<void> {
  const chainCase = await readCase(contract, caseId);
  const { steps } = planSteps(contract.policy, chainCase, operations, nameActor);
  const [first, second] = steps;
  if (first && second && chainCase.turns) {
    const packet = await signSteps(contract, caseId, operations, { nameActor, validity: OWN_PACKET_VALIDITY });
    const receipt = await submitPacket(contract, first.by, packet, { nameActor });
    return onSent?.(receipt, steps);
  }
  for (const step of steps) {
    const request = step === first ? findRequestId(chainCase, step) : undefined;
    const receipt = await sendOperation(contract, caseId, step, { nameActor, request });
    onSent?.(receipt, [step]);
  }
}
