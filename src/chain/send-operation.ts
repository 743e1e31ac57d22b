import { type Address, type Client, encodeFunctionData, type Hex, type TransactionReceipt } from 'viem';
import type { Operation } from '../lifecycle/operation.ts';
import { abi } from '../solidity/abi.ts';
import { ChainError } from './chain-error.ts';
import { waitForReceipt } from './follow-transaction.ts';
import type { PolicyContract } from './policy-contract.ts';
import { type OperationOptions, quoteOperation } from './quote-operation.ts';
import { readCaseId, readDeployedAddress, readEvent } from './read-receipt.ts';
import { type Quote, quoteTransaction, sendTransaction } from './transaction.ts';

// Each of these simulates, sends and waits. Each resolves only on success, and otherwise throws a `ChainError`.

export async function deployPolicy(
  client: Client,
  from: Address,
  bytecode: Hex,
): Promise<{ address: Address; receipt: TransactionReceipt }> {
  const receipt = await transact(client, await quoteTransaction(client, { from, data: bytecode }));
  return { address: readDeployedAddress(receipt), receipt };
}

export async function startCase(
  contract: PolicyContract,
  from: Address,
): Promise<{ caseId: number; receipt: TransactionReceipt }> {
  const receipt = await transact(contract.client, await quoteNewCase(contract, from));
  return { caseId: readCaseId(receipt), receipt };
}

export async function sendOperation(
  contract: PolicyContract,
  caseId: number,
  operation: Operation,
  options?: OperationOptions,
): Promise<TransactionReceipt> {
  const receipt = await transact(contract.client, await quoteOperation(contract, caseId, operation, options));
  readEvent(receipt);
  return receipt;
}

export function quoteNewCase({ client, address }: PolicyContract, from: Address): Promise<Quote> {
  return quoteTransaction(client, { from, to: address, data: encodeFunctionData({ abi, functionName: 'createCase' }) });
}

async function transact(client: Client, quote: Quote): Promise<TransactionReceipt> {
  const receipt = await waitForReceipt(client, await sendTransaction(client, quote));
  if (receipt.status === 'success') return receipt;
  throw new ChainError('reverted', `Transaction ${receipt.transactionHash} was mined, but refused: nothing changed.`);
}
