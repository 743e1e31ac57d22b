import { proxy } from 'comlink';
import { create } from 'zustand';
import type { NodeStatus, StorageFault } from '../../chain/sandbox/lasting-node.ts';
import type { SandboxAccount } from '../../chain/sandbox/sandbox-account.ts';
import { createSandboxWallet, type SandboxProvider } from '../../chain/sandbox/sandbox-wallet.ts';
import { type RunningWorker, startSandboxWorker } from './start-sandbox-worker.ts';

interface SandboxState {
  readonly load: 'idle' | 'loading' | 'ready' | 'failed';
  /** Changes when this tab or another resets the chain: all that was read before is then void. */
  readonly id: string | undefined;
  readonly accounts: readonly SandboxAccount[];
  readonly fault: StorageFault | undefined;
}

let running: Promise<RunningWorker> | undefined;

/** The page's one lasting sandbox. Its worker starts at the first request that needs the chain. */
export const sandboxProvider: SandboxProvider = createSandboxWallet(async (request) =>
  (await start()).request(request),
);

export const useSandbox = create<SandboxState>(() => ({
  load: 'idle',
  id: undefined,
  accounts: sandboxProvider.listAccounts(),
  fault: undefined,
}));

/** Resolves once the stored chain and its accounts are there. After a failure, the next call tries again. */
export async function loadSandbox(): Promise<void> {
  await start();
}

/** Empties the chain, in every tab. */
export async function resetSandbox(): Promise<void> {
  await (await start()).call((remote) => remote.reset());
}

/** Keeps these accounts with the chain, until it is reset. */
export async function addSandboxAccounts(names: readonly string[]): Promise<void> {
  await (await start()).call((remote) => remote.addNames(names));
}

function start(): Promise<RunningWorker> {
  running ??= open().catch((error: unknown) => {
    running = undefined;
    useSandbox.setState({ load: 'failed' });
    throw error;
  });
  return running;
}

async function open(): Promise<RunningWorker> {
  useSandbox.setState({ load: 'loading' });
  const worker = await startSandboxWorker((remote) => remote.openLasting(proxy(showStatus)));
  useSandbox.setState({ load: 'ready' });
  return worker;
}

function showStatus({ names, id, fault }: NodeStatus): void {
  sandboxProvider.setAddedAccounts(names);
  useSandbox.setState({ id, fault, accounts: sandboxProvider.listAccounts() });
}
