import { RPC_CODE, RpcError } from '../../chain/sandbox/rpc-error.ts';
import type { RpcRequest } from '../../chain/sandbox/sandbox-wallet.ts';
import { createWorkerClient, type Job } from '../workers/create-worker-client.ts';
import type { SandboxWorker } from './sandbox-worker.ts';

export interface RunningWorker {
  call<Result>(job: Job<SandboxWorker, Result>): Promise<Result>;
  request(request: RpcRequest): Promise<unknown>;
  /** For good: later calls reject too. */
  stop(): void;
}

/** Resolves once `open` has given the worker its chain. */
export async function startSandboxWorker(open: Job<SandboxWorker, void>): Promise<RunningWorker> {
  const worker = createWorkerClient<SandboxWorker>({
    start: () => new Worker(new URL('./sandbox-worker.ts', import.meta.url), { type: 'module' }),
    describeFailure: () =>
      new RpcError(RPC_CODE.disconnected, 'The sandbox could not be loaded. Check your connection, and try again.'),
    prepare: open,
  });
  await worker.run(async () => undefined);

  let closed: RpcError | undefined;
  const call: RunningWorker['call'] = (job) => (closed ? Promise.reject(closed) : worker.run(job));
  return {
    call,
    async request(request): Promise<unknown> {
      const answer = await call(async (jobs) => jobs.request(request));
      if ('result' in answer) return answer.result;
      throw new RpcError(answer.error.code, answer.error.message, answer.error.data);
    },
    stop(): void {
      closed = new RpcError(RPC_CODE.disconnected, 'This sandbox has been closed.');
      worker.stop(closed);
    },
  };
}
