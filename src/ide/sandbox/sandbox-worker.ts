import { createStore, get, update } from 'idb-keyval';
import { type Hex, withTimeout } from 'viem';
import { createSandbox } from '../../chain/sandbox/create-sandbox.ts';
import { createLastingNode, type LastingNode, type NodeStatus } from '../../chain/sandbox/lasting-node.ts';
import { RpcError } from '../../chain/sandbox/rpc-error.ts';
import type { RpcRequest } from '../../chain/sandbox/sandbox-wallet.ts';
import { serveJobs } from '../workers/serve-jobs.ts';

/** An error loses its code and data on the way out of a worker, so it travels as a value. */
export type Answer = { result: unknown } | { error: { code: number; message: string; data: Hex | undefined } };

const KEY = 'chain';
/** After this many milliseconds without its database, the sandbox goes on in memory. */
const PATIENCE = 15_000;
const store = createStore('rolebind-sandbox', 'sandbox');
let lasting: LastingNode | undefined;
let ask: ((request: RpcRequest) => Promise<unknown>) | undefined;

const inTime = <T>(use: () => Promise<T>): Promise<T> => withTimeout(use, { timeout: PATIENCE });

// A worker serves one chain: the lasting one after `openLasting`, or an empty one after `openThrowaway`.
const sandboxWorker = {
  async openLasting(onStatus: (status: NodeStatus) => unknown): Promise<void> {
    const otherTabs = new BroadcastChannel('rolebind-sandbox');
    const node = await createLastingNode(
      {
        read: () => inTime(async () => get(KEY, store)),
        update: (change) => inTime(async () => update(KEY, change, store)).then(() => otherTabs.postMessage('changed')),
      },
      onStatus,
    );
    otherTabs.onmessage = node.refresh;
    lasting = node;
    ask = node.request;
    await node.refresh();
  },

  openThrowaway(): void {
    ask = createSandbox().request as (request: RpcRequest) => Promise<unknown>;
  },

  async request(request: RpcRequest): Promise<Answer> {
    try {
      return { result: await ask?.(request) };
    } catch (error) {
      if (!(error instanceof RpcError)) throw error;
      return { error: { code: error.code, message: error.message, data: error.data } };
    }
  },

  addNames: async (names: readonly string[]): Promise<void> => lasting?.addNames(names),
  reset: async (): Promise<void> => lasting?.reset(),
};

export type SandboxWorker = typeof sandboxWorker;

serveJobs(sandboxWorker);
