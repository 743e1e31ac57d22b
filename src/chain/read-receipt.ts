import { type Address, getAddress, parseEventLogs, type TransactionReceipt } from 'viem';
import { abi } from '../solidity/abi.ts';
import { ChainError } from './chain-error.ts';

export function readDeployedAddress({ contractAddress }: TransactionReceipt): Address {
  if (!contractAddress) throw new ChainError('no-contract', 'The transaction was mined, but it made no contract.');
  return getAddress(contractAddress);
}

/** A new case's id comes from its own receipt, since others may be creating cases at the same time. */
export function readCaseId(receipt: TransactionReceipt): number {
  return Number(readEvent(receipt).args.caseId);
}

/** A call to an address with no contract succeeds too, so only an event shows that something was done. */
export function readEvent({ logs }: TransactionReceipt): ReturnType<typeof parseEventLogs<typeof abi>>[number] {
  const [event] = parseEventLogs({ abi, logs });
  if (event) return event;
  throw new ChainError(
    'no-contract',
    'The transaction was mined but did nothing: the contract is not at that address.',
  );
}
