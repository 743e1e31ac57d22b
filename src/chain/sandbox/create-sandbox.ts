import { answerRequest } from './answer-request.ts';
import { createQueue } from './create-queue.ts';
import { createLedger } from './ledger.ts';
import { createSandboxWallet, type SandboxProvider } from './sandbox-wallet.ts';

/** A new chain in memory, on Prague rules, that mines each transaction at once. It needs no closing. */
export function createSandbox(): SandboxProvider {
  const ledger = createLedger();
  const enqueue = createQueue();
  return createSandboxWallet((request) => enqueue(async () => answerRequest(await ledger, request)));
}
