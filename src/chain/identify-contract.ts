import { type Address, type Client, encodeFunctionData, type Hash, type Hex, isHash, keccak256 } from 'viem';
import { call, getCode } from 'viem/actions';
import { abi } from '../solidity/abi.ts';
import type { EvmVersion } from '../solidity/versions.ts';
import { isRevert } from './chain-error.ts';
import { type Head, readAtHead } from './read-head.ts';

export type ContractIdentity =
  /** An account, or nothing at all. */
  | { readonly kind: 'none' }
  /** A contract that names no policy. */
  | { readonly kind: 'foreign'; readonly codeHash: Hash }
  /** `policyHash` is only its own claim. Comparing `codeHash` with a compilation's is the proof. */
  | { readonly kind: 'policy'; readonly codeHash: Hash; readonly policyHash: Hash };

/** `other-code`: it claims to run the policy, but this release does not compile the policy to its code. */
export type Mismatch = 'no-contract' | 'foreign' | 'other-policy' | 'other-code';

const NO_SUCH_FUNCTION = '0xffffffff';

/** What is at an address. While the code is that of `known`, the contract is not asked again. */
export function identifyContract(
  client: Client,
  address: Address,
  known?: ContractIdentity,
  head?: Head,
): Promise<ContractIdentity> {
  async function identify({ number }: Head): Promise<ContractIdentity> {
    const code = await getCode(client, { address, blockNumber: BigInt(number) });
    if (!code) return { kind: 'none' };
    const codeHash = keccak256(code);
    if (known?.kind === 'policy' && known.codeHash === codeHash) return known;
    const policyHash = await readPolicyHash(client, address, BigInt(number));
    return policyHash ? { kind: 'policy', codeHash, policyHash } : { kind: 'foreign', codeHash };
  }
  return readAtHead(client, identify, head);
}

/** What can be seen to be wrong without compiling. */
export function findMismatch(identity: ContractIdentity, policyHash: Hash): Mismatch | undefined {
  switch (identity.kind) {
    case 'none':
      return 'no-contract';
    case 'foreign':
      return 'foreign';
    case 'policy':
      return identity.policyHash === policyHash ? undefined : 'other-policy';
  }
}

/** The first EVM version for which the policy's deployed code has this hash, or null. `hashBuild` may keep a cache. */
export async function findBuild(
  codeHash: Hash,
  evmVersions: readonly EvmVersion[],
  hashBuild: (evmVersion: EvmVersion) => Promise<string>,
): Promise<EvmVersion | null> {
  for (const evmVersion of new Set(evmVersions)) if ((await hashBuild(evmVersion)) === codeHash) return evmVersion;
  return null;
}

/** A policy's contract also gives a small version number, and reverts for a function that it does not have. */
async function readPolicyHash(client: Client, to: Address, blockNumber: bigint): Promise<Hash | undefined> {
  const ask = (data: Hex): Promise<Hex | undefined> =>
    call(client, { to, data, blockNumber }).then(
      (answer) => answer.data ?? '0x',
      (error: unknown) => {
        if (isRevert(error)) return undefined;
        throw error;
      },
    );
  const [hash = '', version = '', nonsense] = await Promise.all([
    ask(encodeFunctionData({ abi, functionName: 'policyHash' })),
    ask(encodeFunctionData({ abi, functionName: 'interfaceVersion' })),
    ask(NO_SUCH_FUNCTION),
  ]);
  return isHash(hash) && /^0x0{62}(?!00)..$/.test(version) && !nonsense ? hash : undefined;
}
