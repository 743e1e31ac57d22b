import { type Remote, wrap } from 'comlink';

export type Job<Jobs, Result> = (jobs: Remote<Jobs>) => Promise<Result>;

interface WorkerOptions<Jobs> {
  /** Makes a worker whose script calls `serveJobs`. Vite bundles it only from a literal `new Worker(new URL(…))`. */
  readonly start: () => Worker;
  /** The error of every job in a worker that has failed. A script that could not be fetched gives no `detail`. */
  readonly describeFailure: (detail: string | undefined) => Error;
  /** Runs in each new worker, before any job. */
  readonly prepare?: Job<Jobs, void>;
}

export interface WorkerClient<Jobs> {
  /**
   * Runs a job, in a new worker if there is none. It rejects, where a plain call would wait for ever, if the worker
   * fails or is stopped. Jobs with a `signal` take turns: one that is aborted rejects at once, and is never begun or
   * else loses its worker.
   */
  run<Result>(job: Job<Jobs, Result>, signal?: AbortSignal): Promise<Result>;
  /** Ends the worker and fails the jobs that are in it. */
  stop(reason?: Error): void;
}

interface Running<Jobs> {
  /** One proxy for the worker's whole life: when a proxy is collected, Comlink makes the worker stop listening. */
  readonly jobs: Remote<Jobs>;
  readonly ready: Promise<unknown>;
  readonly life: AbortController;
}

/** Most jobs take less than a new worker takes to start, so an aborted one gets this long to end by itself. */
const GRACE_MS = 50;

export function createWorkerClient<Jobs>({ start, describeFailure, prepare }: WorkerOptions<Jobs>): WorkerClient<Jobs> {
  let running: Running<Jobs> | undefined;
  let lastTurn: Promise<unknown> = Promise.resolve();

  function launch(): Running<Jobs> {
    const worker = start();
    const jobs = wrap<Jobs>(worker);
    const life = new AbortController();
    life.signal.addEventListener('abort', () => {
      worker.terminate();
      running = undefined;
    });
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      life.abort(describeFailure(event.message || undefined));
    });
    const ready = new Promise((resolve) => worker.addEventListener('message', resolve, { once: true }))
      .then(() => prepare?.(jobs))
      .catch((error: unknown) => life.abort(error));
    return { jobs, ready, life };
  }

  async function runNow<Result>(job: Job<Jobs, Result>, signal?: AbortSignal): Promise<Result> {
    signal?.throwIfAborted();
    running ??= launch();
    const { jobs, ready, life } = running;
    await unlessAborted(ready, life.signal);
    signal?.throwIfAborted();
    let grace: ReturnType<typeof setTimeout> | undefined;
    const endSoon = (): void => {
      grace = setTimeout(() => life.abort(signal?.reason), GRACE_MS);
    };
    signal?.addEventListener('abort', endSoon);
    try {
      return await unlessAborted(job(jobs), life.signal);
    } finally {
      signal?.removeEventListener('abort', endSoon);
      clearTimeout(grace);
    }
  }

  return {
    run<Result>(job: Job<Jobs, Result>, signal?: AbortSignal): Promise<Result> {
      if (!signal) return runNow(job);
      const result = lastTurn.then(() => runNow(job, signal));
      lastTurn = result.catch(() => undefined);
      return unlessAborted(result, signal);
    },
    stop: (reason) => running?.life.abort(reason),
  };
}

function unlessAborted<Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
