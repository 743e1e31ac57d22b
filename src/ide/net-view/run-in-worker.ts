import { type Remote, wrap } from 'comlink';
import type { NetJobs } from './net-worker.ts';

let jobs: Remote<NetJobs> | undefined;
const waiting = new Set<(error: Error) => void>();

function start(): Remote<NetJobs> {
  const worker = new Worker(new URL('./net-worker.ts', import.meta.url), { type: 'module' });
  worker.addEventListener('error', () => {
    worker.terminate();
    jobs = undefined;
    for (const fail of waiting) fail(new Error('Its script could not be loaded. Check your connection.'));
    waiting.clear();
  });
  return wrap<NetJobs>(worker);
}

/** Runs a job off the main thread. If the worker fails to load, the next job starts another. */
export function runInWorker<Result>(job: (jobs: Remote<NetJobs>) => Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    jobs ??= start();
    waiting.add(reject);
    job(jobs)
      .finally(() => waiting.delete(reject))
      .then(resolve, reject);
  });
}
