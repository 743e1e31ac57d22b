import { type Address, getAddress, keccak256, slice, stringToBytes } from 'viem';

export interface SandboxAccount {
  readonly name: string;
  /** Checksummed. */
  readonly address: Address;
}

/** An account's address follows from its name, in every release: stored sandboxes depend on it. Nobody has its key. */
export function sandboxAccount(name: string): SandboxAccount {
  const hash = keccak256(stringToBytes(`rolebind sandbox ${name.normalize('NFC').toLowerCase()}`));
  return { name, address: getAddress(slice(hash, 12)) };
}

/** The accounts of these names, each once, under its first spelling. */
export function listSandboxAccounts(names: readonly string[]): SandboxAccount[] {
  const accounts = new Map<Address, SandboxAccount>();
  for (const account of names.map(sandboxAccount)) {
    if (!accounts.has(account.address)) accounts.set(account.address, account);
  }
  return [...accounts.values()];
}
