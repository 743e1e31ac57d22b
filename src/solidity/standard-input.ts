import { CONTRACT_NAME, type Sources } from './generate-sources.ts';
import type { EvmVersion } from './versions.ts';

/** solc's standard JSON input: all that a block explorer needs to rebuild the same bytecode. */
export function writeStandardInput(sources: Sources, evmVersion: EvmVersion, contractName = CONTRACT_NAME): string {
  const input = {
    language: 'Solidity',
    sources: Object.fromEntries(Object.entries(sources).map(([name, content]) => [name, { content }])),
    settings: {
      evmVersion,
      viaIR: true,
      optimizer: { enabled: true, runs: 200 },
      // With no metadata in the bytecode, a comment cannot change it.
      metadata: { appendCBOR: false, bytecodeHash: 'none' },
      debug: { debugInfo: [] },
      outputSelection: {
        [`${contractName}.sol`]: { [contractName]: ['abi', 'evm.bytecode.object', 'evm.deployedBytecode.object'] },
      },
    },
  };
  return `${JSON.stringify(input, null, 2)}\n`;
}
