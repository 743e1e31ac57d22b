import type { Address, Client } from 'viem';
import type { Policy } from '../language/policy.ts';

/** A deployed policy, and the way to reach it. `checkContract` tells whether the address really is that policy. */
export interface PolicyContract {
  readonly client: Client;
  readonly address: Address;
  readonly policy: Policy;
}
