import { decodeErrorResult } from 'viem';
import { abi, type ContractRefusal, REFUSALS } from '../solidity/abi.ts';
import { findRevertData } from './chain-error.ts';

/** Which of the contract's own errors a failed call carries, if any. */
export function findRefusal(error: unknown): ContractRefusal | undefined {
  try {
    return REFUSALS[decodeErrorResult({ abi, data: findRevertData(error) ?? '0x' }).errorName];
  } catch {
    return undefined;
  }
}
