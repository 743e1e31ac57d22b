import type { Address, Client } from 'viem';
import type { Policy } from '../language/policy.ts';

/** A deployed policy, and the way to reach it. `identifyContract` tells what is really at the address. */
export interface PolicyContract {
  readonly client: Client;
  readonly address: Address;
  readonly policy: Policy;
}
