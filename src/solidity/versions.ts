import type { Policy } from '../language/policy.ts';
import { usesExtensions } from '../language/uses-extensions.ts';

/** What a contract's `interfaceVersion()` gives. It is also the version of its policy's hash. */
export type InterfaceVersion = 1 | 2;

/** A policy with only the paper's rules keeps interface 1, so that its deployed contracts stay checkable. */
export function interfaceVersionOf(policy: Policy): InterfaceVersion {
  return usesExtensions(policy) ? 2 : 1;
}

/** Goes up whenever some policy would compile to other bytecode than before. Each has a frozen sample in `samples/`. */
export const GENERATOR_VERSION = 1;

export const SOLC_VERSION = '0.8.39';

/** Oldest first. Code for `paris` has no PUSH0, so it also runs on older consortium chains. */
export const EVM_VERSIONS = ['paris', 'shanghai', 'cancun', 'prague', 'osaka'] as const;

export type EvmVersion = (typeof EVM_VERSIONS)[number];

export const DEFAULT_EVM_VERSION: EvmVersion = 'prague';

export function isEvmVersion(name: string): name is EvmVersion {
  return (EVM_VERSIONS as readonly string[]).includes(name);
}
