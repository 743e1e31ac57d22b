import type { Abi, Hex } from 'viem';
import { CONTRACT_NAME } from './generate-sources.ts';
import type { Solc } from './solc.ts';

export interface CompiledContract {
  readonly abi: Abi;
  readonly bytecode: Hex;
  readonly deployedBytecode: Hex;
  readonly warnings: readonly string[];
}

interface StandardOutput {
  errors?: { severity: string; formattedMessage: string }[];
  contracts?: Record<
    string,
    Record<string, { abi: Abi; evm: Record<'bytecode' | 'deployedBytecode', { object: string }> }>
  >;
}

/** Compiles a standard JSON input, and takes one contract from the output. */
export async function runSolc(solc: Solc, input: string, contractName = CONTRACT_NAME): Promise<CompiledContract> {
  const { errors = [], contracts }: StandardOutput = JSON.parse(await solc.compile(input));
  const list = (severity: string): string[] =>
    errors.filter((each) => each.severity === severity).map((each) => each.formattedMessage.trim());
  const contract = contracts?.[`${contractName}.sol`]?.[contractName];
  if (!contract || list('error').length > 0) {
    throw new Error(`The Solidity compiler refused the contract.\n${list('error').join('\n')}`);
  }
  return {
    abi: contract.abi,
    bytecode: `0x${contract.evm.bytecode.object}`,
    deployedBytecode: `0x${contract.evm.deployedBytecode.object}`,
    warnings: list('warning'),
  };
}
