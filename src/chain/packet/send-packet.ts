import { type Address, encodeFunctionData, type TransactionReceipt } from 'viem';
import { abiV2 } from '../../solidity/abi-v2.ts';
import { encodePacket, type Packet } from '../../solidity/packet.ts';
import { ChainError, isRevert } from '../chain-error.ts';
import { type PolicyContract, readInterfaceVersion } from '../policy-contract.ts';
import { addSpareGas, type OperationOptions } from '../quote-operation.ts';
import { transact } from '../transact.ts';
import { type Quote, quoteTransaction } from '../transaction.ts';
import { inspectPacket } from './inspect-packet.ts';
import { NO_PACKETS } from './sign-steps.ts';

type Naming = Pick<OperationOptions, 'nameActor'>;

/**
 * Simulates a packet, less the signatures that have been used. Any other fault is a `ChainError` of kind `refused`: to
 * send the usable signatures all the same, give `inspectPacket`'s `rest`.
 */
export async function quotePacket(
  contract: PolicyContract,
  from: Address,
  packet: Packet,
  { nameActor }: Naming = {},
): Promise<Quote> {
  const { problem, rest } = await inspectPacket(contract, packet, { nameActor });
  if (problem || !rest) throw new ChainError('refused', `${problem}`);
  try {
    const request = { from, to: contract.address, data: encodePacket('submit', rest) };
    return await addSpareGas(contract, await quoteTransaction(contract.client, request), rest.steps);
  } catch (error) {
    if (!isRevert(error)) throw error;
    const now = await inspectPacket(contract, packet, { nameActor });
    throw new ChainError('refused', now.problem ?? 'The case has just changed. Look at the packet again.', error);
  }
}

export async function quoteVoid(contract: PolicyContract, signer: Address): Promise<Quote> {
  if ((await readInterfaceVersion(contract)) === 1) throw new ChainError('refused', NO_PACKETS);
  const data = encodeFunctionData({ abi: abiV2, functionName: 'voidSignatures' });
  return quoteTransaction(contract.client, { from: signer, to: contract.address, data });
}

/** Sends a packet as one transaction. `from` pays for it, and needs no role. */
export async function submitPacket(
  contract: PolicyContract,
  from: Address,
  packet: Packet,
  options?: Naming,
): Promise<TransactionReceipt> {
  return (await transact(contract.client, await quotePacket(contract, from, packet, options))).receipt;
}

/** Voids every unused signature of the account's, in all of the contract's cases. */
export async function voidSignatures(contract: PolicyContract, signer: Address): Promise<TransactionReceipt> {
  return (await transact(contract.client, await quoteVoid(contract, signer))).receipt;
}
