import type { Hex } from 'viem';
import type { Policy } from '../../language/policy.ts';
import { createChainClient } from '../chain-client.ts';
import type { PolicyContract } from '../policy-contract.ts';
import { deployPolicy } from '../send-operation.ts';
import { createSandbox } from './create-sandbox.ts';
import { sandboxAccount } from './sandbox-account.ts';

/** The policy's contract, alone on a chain in memory whose clock stands still, so that a slow run misses no deadline. */
export async function deployToNewSandbox(policy: Policy, bytecode: Hex): Promise<PolicyContract> {
  const start = Date.now();
  const client = createChainClient(createSandbox({ clock: () => start }));
  const { address } = await deployPolicy(client, sandboxAccount('alice').address, bytecode);
  return { client, address, policy };
}
