import { listPerformers, type Policy } from '../language/policy.ts';
import type { Artifact } from './artifact.ts';
import { ContractTooLargeError, countBytes, refuseHopelessSize, SIZE_LIMIT } from './contract-size.ts';
import { CONTRACT_NAME, generateSources } from './generate-sources.ts';
import { hashPolicy, hashTask } from './policy-hash.ts';
import { runSolc } from './run-solc.ts';
import type { Solc } from './solc.ts';
import { writeStandardInput } from './standard-input.ts';
import {
  DEFAULT_EVM_VERSION,
  type EvmVersion,
  GENERATOR_VERSION,
  interfaceVersionOf,
  SOLC_VERSION,
} from './versions.ts';

/**
 * Compiles any policy, consistent or not: asking for a verdict first is up to the caller.
 * Throws `ContractTooLargeError` in place of an artifact that could not be deployed.
 */
export async function compilePolicy(
  policy: Policy,
  solc: Solc,
  { evmVersion = DEFAULT_EVM_VERSION }: { evmVersion?: EvmVersion } = {},
): Promise<Artifact> {
  refuseHopelessSize(policy);
  const input = writeStandardInput(generateSources(policy), evmVersion);
  const { abi, bytecode, deployedBytecode } = await runSolc(solc, input);
  const size = countBytes(deployedBytecode);
  if (size > SIZE_LIMIT) throw new ContractTooLargeError(policy, size);
  const interfaceVersion = interfaceVersionOf(policy);
  return {
    version: 1,
    contractName: CONTRACT_NAME,
    interfaceVersion,
    generatorVersion: GENERATOR_VERSION,
    solcVersion: SOLC_VERSION,
    evmVersion,
    policyHash: hashPolicy(policy),
    roles: policy.roles.map(({ id, path }) => ({ id, name: path })),
    tasks: policy.tasks.map((task) => {
      const { id, name, path, role } = task;
      return {
        id,
        name,
        path,
        role,
        roles: listPerformers(task),
        ...(interfaceVersion === 2 && { key: hashTask(task) }),
      };
    }),
    abi,
    bytecode,
    deployedBytecode,
  };
}
