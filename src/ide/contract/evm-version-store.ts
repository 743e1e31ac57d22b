import { create } from 'zustand';
import { DEFAULT_EVM_VERSION, type EvmVersion, isEvmVersion } from '../../solidity/versions.ts';

/** The value is the version's bare name. */
const KEY = 'rolebind.evm-version.1';

function readChoice(): EvmVersion {
  try {
    const stored = localStorage.getItem(KEY) ?? '';
    return isEvmVersion(stored) ? stored : DEFAULT_EVM_VERSION;
  } catch {
    return DEFAULT_EVM_VERSION;
  }
}

/** The EVM version that new contracts are compiled for. It goes with the user's chains, so it is not a project's. */
export const useEvmVersion = create<EvmVersion>(readChoice);

export function setEvmVersion(version: EvmVersion): void {
  useEvmVersion.setState(version, true);
  try {
    localStorage.setItem(KEY, version);
  } catch {
    // Where storage is blocked, the choice lasts as long as the page.
  }
}
