import { type Hash, keccak256 } from 'viem';
import { compilePolicy } from '../solidity/compile-policy.ts';
import { hashPolicy } from '../solidity/policy-hash.ts';
import type { Solc } from '../solidity/solc.ts';
import { DEFAULT_EVM_VERSION, EVM_VERSIONS, type EvmVersion } from '../solidity/versions.ts';
import { findBuild, findMismatch, identifyContract, type Mismatch } from './identify-contract.ts';
import type { PolicyContract } from './policy-contract.ts';

export type DeploymentCheck =
  | { readonly status: 'matches'; readonly evmVersion: EvmVersion; readonly codeHash: Hash }
  | { readonly status: Mismatch };

/** Whether the code at the contract's address is exactly what its policy compiles to, for one of these EVM versions. */
export async function checkDeployment(
  { client, address, policy }: PolicyContract,
  solc: Solc,
  evmVersions: readonly EvmVersion[] = [DEFAULT_EVM_VERSION, ...EVM_VERSIONS],
): Promise<DeploymentCheck> {
  const identity = await identifyContract(client, address);
  const mismatch = findMismatch(identity, hashPolicy(policy));
  if (mismatch || identity.kind === 'none') return { status: mismatch ?? 'no-contract' };
  const { codeHash } = identity;
  const evmVersion = await findBuild(codeHash, evmVersions, async (each) =>
    keccak256((await compilePolicy(policy, solc, { evmVersion: each })).deployedBytecode),
  );
  return evmVersion ? { status: 'matches', evmVersion, codeHash } : { status: 'other-code' };
}
