import { create } from 'zustand';
import { DEFAULT_EVM_VERSION, type EvmVersion, isEvmVersion } from '../../solidity/versions.ts';
import { readPreference, writePreference } from '../widgets/preference.ts';

/** The value is the version's bare name. */
const KEY = 'rolebind.evm-version.1';

/** The EVM version that new contracts are compiled for. It goes with the user's chains, so it is not a project's. */
export const useEvmVersion = create<EvmVersion>(() => {
  const stored = readPreference(KEY) ?? '';
  return isEvmVersion(stored) ? stored : DEFAULT_EVM_VERSION;
});

export function setEvmVersion(version: EvmVersion): void {
  useEvmVersion.setState(version, true);
  writePreference(KEY, version);
}
