import type { Client } from 'viem';
import type { Provider } from './chain-client.ts';
import { toChainError } from './chain-error.ts';

/** Moves the clock of the sandbox, or of a development node such as anvil, forward by whole seconds. */
export async function moveClock(client: Client, seconds: number): Promise<void> {
  const node = client as Provider;
  try {
    await node.request({ method: 'evm_increaseTime', params: [seconds] });
    await node.request({ method: 'evm_mine', params: [] });
  } catch (error) {
    throw toChainError(error);
  }
}
