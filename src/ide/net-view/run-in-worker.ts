import { createWorkerClient } from '../workers/create-worker-client.ts';
import type { NetJobs } from './net-worker.ts';

/** Lays out or writes a net off the main thread. */
export const { run: runInWorker } = createWorkerClient<NetJobs>({
  start: () => new Worker(new URL('./net-worker.ts', import.meta.url), { type: 'module' }),
  describeFailure: () => new Error('Its script could not be loaded. Check your connection.'),
});
