import { createQueue } from '../create-queue.ts';
import { answerRequest } from './answer-request.ts';
import { createEvmChain } from './evm-chain.ts';
import { createSandboxWallet, type SandboxProvider } from './sandbox-wallet.ts';

export interface SandboxOptions {
  /** The real time in milliseconds. With a constant one, time passes only by `moveClock`. */
  readonly clock?: () => number;
}

/** A new chain in memory, on Prague rules, that mines each transaction at once. It needs no closing. */
export function createSandbox({ clock }: SandboxOptions = {}): SandboxProvider {
  const chain = createEvmChain(clock);
  const enqueue = createQueue();
  return createSandboxWallet((request) => enqueue(async () => answerRequest(await chain, request)));
}
