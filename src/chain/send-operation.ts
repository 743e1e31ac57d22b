import { type Address, type Client, getAddress, type Hex, type TransactionReceipt, zeroAddress } from 'viem';
import type { Operation } from '../lifecycle/operation.ts';
import type { PolicyContract } from './policy-contract.ts';
import { type OperationOptions, quoteNewCase, quoteOperation } from './quote-operation.ts';
import { transact } from './transact.ts';
import { quoteTransaction } from './transaction.ts';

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
