import { type Address, type Client, encodeFunctionData, type Hash, isHash, keccak256 } from 'viem';
import { call, getCode } from 'viem/actions';
import { abi } from '../solidity/abi.ts';
import { isRevert, toChainError } from './chain-error.ts';

export type ContractIdentity =
  /** An account, or nothing at all. */
  | { readonly kind: 'none' }
  /** A contract that names no policy. */
  | { readonly kind: 'foreign'; readonly codeHash: Hash }
  /** `policyHash` is only its own claim. Comparing `codeHash` with a compilation's is the proof. */
  | { readonly kind: 'policy'; readonly codeHash: Hash; readonly policyHash: Hash };

/** What is at an address. While the code is that of `known`, one request is enough. */
export async function identifyContract(
  client: Client,
  address: Address,
  known?: ContractIdentity,
): Promise<ContractIdentity> {
  try {
    const code = await getCode(client, { address });
    if (!code) return { kind: 'none' };
    const codeHash = keccak256(code);
    if (known?.kind === 'policy' && known.codeHash === codeHash) return known;
    const policyHash = await readPolicyHash(client, address);
    return policyHash ? { kind: 'policy', codeHash, policyHash } : { kind: 'foreign', codeHash };
  } catch (error) {
    throw toChainError(error);
  }
}

async function readPolicyHash(client: Client, address: Address): Promise<Hash | undefined> {
  try {
    const { data } = await call(client, { to: address, data: encodeFunctionData({ abi, functionName: 'policyHash' }) });
    return data && isHash(data) ? data : undefined;
  } catch (error) {
    if (isRevert(error)) return undefined;
    throw error;
  }
}
