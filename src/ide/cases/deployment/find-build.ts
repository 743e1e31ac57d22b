import { type Hash, keccak256 } from 'viem';
import type { DeploymentRecord } from '../../../chain/deployment-record.ts';
import { findBuild } from '../../../chain/identify-contract.ts';
import type { Policy } from '../../../language/policy.ts';
import type { Artifact } from '../../../solidity/artifact.ts';
import { hashPolicy } from '../../../solidity/policy-hash.ts';
import { type EvmVersion, GENERATOR_VERSION, SOLC_VERSION } from '../../../solidity/versions.ts';
import { compileInBrowser } from '../../contract/compile-in-browser.ts';
import type { CompileProgress } from '../../contract/worker-solc.ts';
import { codeHashes } from './code-hashes.ts';

const KEPT = 100;

export const THIS_RELEASE = { generator: String(GENERATOR_VERSION), solc: SOLC_VERSION } as const;

export function isOfThisRelease({ generator, solc }: DeploymentRecord): boolean {
  return generator === THIS_RELEASE.generator && solc === THIS_RELEASE.solc;
}

/** The EVM version for which this release compiles the policy to exactly this code; null if it is none of these. */
export function findBuildInBrowser(
  policy: Policy,
  codeHash: Hash,
  versions: readonly EvmVersion[],
  onProgress: (progress: CompileProgress) => void,
): Promise<EvmVersion | null> {
  const policyHash = hashPolicy(policy);
  const hashBuild = async (version: EvmVersion): Promise<string> =>
    codeHashes.get()[nameBuild(policyHash, version)] ??
    rememberBuild(await compileInBrowser(policy, version, onProgress));
  return findBuild(codeHash, versions, hashBuild);
}

export function rememberBuild({ policyHash, evmVersion, deployedBytecode }: Artifact): Hash {
  const hash = keccak256(deployedBytecode);
  const entry = [nameBuild(policyHash, evmVersion), hash];
  codeHashes.update((known) => Object.fromEntries([...Object.entries(known), entry].slice(-KEPT)));
  return hash;
}

function nameBuild(policyHash: Hash, evmVersion: EvmVersion): string {
  return [policyHash, THIS_RELEASE.generator, THIS_RELEASE.solc, evmVersion].join(' ');
}
