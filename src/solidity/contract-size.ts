import { labelRole, type Policy } from '../language/policy.ts';

/** The most bytes of code that Ethereum lets a contract have (EIP-170). */
export const SIZE_LIMIT = 24_576;

export function countBytes(code: `0x${string}`): number {
  return (code.length - 2) / 2;
}

/** A policy whose contract no chain with Ethereum's limit would accept. */
export class ContractTooLargeError extends Error {
  override readonly name = 'ContractTooLargeError';
  readonly size: number;

  constructor(policy: Policy, size: number) {
    super(`The contract would be ${size} bytes. ${labelRole(policy, 1)}`);
    this.size = size;
  }
}
