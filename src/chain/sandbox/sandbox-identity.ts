/** "role" in ASCII. No local node uses it, so a deployment's record tells the sandbox from anvil or Hardhat. */
export const SANDBOX_CHAIN_ID = 0x726f6c65;

export const SANDBOX_CHAIN_NAME = 'Sandbox';

/** The accounts that every sandbox starts with. A scenario may add any others. */
export const SANDBOX_ACCOUNT_NAMES: readonly string[] = [
  'alice',
  'bob',
  'carl',
  'dana',
  'erin',
  'frank',
  'gina',
  'hugo',
];
