import { createSandboxWallet, type SandboxProvider } from '../../chain/sandbox/sandbox-wallet.ts';
import { startSandboxWorker } from './start-sandbox-worker.ts';

/** Lends an empty chain in a worker of its own, which is never stored, and ends it when `use` is done. */
export async function withThrowawaySandbox<T>(use: (provider: SandboxProvider) => Promise<T>): Promise<T> {
  const worker = await startSandboxWorker((remote) => remote.openThrowaway());
  try {
    return await use(createSandboxWallet(worker.request));
  } finally {
    worker.stop();
  }
}
