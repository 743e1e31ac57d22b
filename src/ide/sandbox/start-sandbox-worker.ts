import { type Remote, wrap } from 'comlink';
import { RPC_CODE, RpcError } from '../../chain/sandbox/rpc-error.ts';
import type { RpcRequest } from '../../chain/sandbox/sandbox-wallet.ts';
import type { SandboxWorker } from './sandbox-worker.ts';

export interface RunningWorker {
  /** Rejects, where a plain call would wait for ever, if the worker fails to load or is stopped. */
  call<T>(use: (remote: Remote<SandboxWorker>) => Promise<T>): Promise<T>;
  request(request: RpcRequest): Promise<unknown>;
  stop(): void;
}

export function startSandboxWorker(): RunningWorker {
  const worker = new Worker(new URL('./sandbox-worker.ts', import.meta.url), { type: 'module' });
  const remote = wrap<SandboxWorker>(worker);
  const waiting = new Set<(error: Error) => void>();
  let ended: Error | undefined;

  function end(message: string): void {
    worker.terminate();
    ended ??= new RpcError(RPC_CODE.disconnected, message);
    for (const reject of waiting) reject(ended);
  }
  worker.onerror = () => end('The sandbox could not be loaded. Check your connection, and try again.');

  const call: RunningWorker['call'] = (use) =>
    new Promise((resolve, reject) => {
      if (ended) return reject(ended);
      waiting.add(reject);
      void use(remote)
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });

  return {
    call,
    stop: () => end('This sandbox has been closed.'),
    async request(request): Promise<unknown> {
      const answer = await call(async (each) => each.request(request));
      if ('result' in answer) return answer.result;
      throw new RpcError(answer.error.code, answer.error.message, answer.error.data);
    },
  };
}
