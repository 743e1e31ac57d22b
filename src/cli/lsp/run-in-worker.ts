import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Jobs } from './verifier-worker.ts';

/** So one hard policy does not hold up the others, and thirty open ones do not start thirty threads. */
const MOST_WORKERS = 3;
/** A job that is no longer wanted may finish within this time, which is less than a new worker takes to start. */
const GRACE_MS = 50;

const idle: Worker[] = [];
const waiting: (() => void)[] = [];
let busy = 0;

function startWorker(): Worker {
  // Resolved from the bundle, beside which the worker is built.
  const worker = new Worker(new URL(/* @vite-ignore */ './verifier-worker.js', import.meta.url));
  // A job hears of its worker's failure. One that fails while idle must not end the server.
  return worker.on('error', () => idle.includes(worker) && idle.splice(idle.indexOf(worker), 1));
}

/** Has a worker ready, so that the next job need not wait for one to start. */
export function warmWorker(): void {
  if (idle.length === 0 && busy < MOST_WORKERS) idle.push(startWorker());
}

/** Runs a job off the server's thread. The signal gives it up, and stops it if it is a long one. */
export async function runInWorker<Name extends keyof Jobs>(
  name: Name,
  input: Parameters<Jobs[Name]>[0],
  signal: AbortSignal,
): Promise<Awaited<ReturnType<Jobs[Name]>>> {
  while (busy >= MOST_WORKERS) await new Promise<void>((resolve) => waiting.push(resolve));
  signal.throwIfAborted();
  busy++;
  const worker = idle.pop() ?? startWorker();
  const overdue = new AbortController();
  const giveUp = (): void => void setTimeout(() => overdue.abort(), GRACE_MS);
  signal.addEventListener('abort', giveUp, { once: true });
  try {
    worker.postMessage({ name, input });
    const [result] = await once(worker, 'message', { signal: overdue.signal });
    idle.push(worker);
    return result;
  } catch (error) {
    void worker.terminate();
    throw error;
  } finally {
    signal.removeEventListener('abort', giveUp);
    busy--;
    for (const wake of waiting.splice(0)) wake();
  }
}
