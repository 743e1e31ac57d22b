import type { Policy } from '../../language/policy.ts';
import type { Verdict } from '../../verifier/verdict.ts';

export interface Job {
  readonly policy: Policy;
  readonly maxStates: number;
}

export type Answer = { readonly verdict: Verdict } | { readonly failure: string };

interface Order {
  readonly job: Job;
  readonly deliver: (answer: Answer) => void;
}

/** Most verdicts take less than a new worker takes to start, so an unwanted one gets this long to end by itself. */
const GRACE_MS = 50;

let worker: Worker | undefined;
let ready = false;
let running: Order | undefined;
let wanted: Order | undefined;
let grace: ReturnType<typeof setTimeout> | undefined;

/** Asks for a verdict, and cancels the one asked for before. Only the newest is ever delivered. */
export function verifyInWorker(job: Job, deliver: (answer: Answer) => void): void {
  wanted = { job, deliver };
  advance();
}

export function cancelVerification(): void {
  wanted = undefined;
  advance();
}

function advance(): void {
  if (running) {
    grace ??= setTimeout(() => finish(undefined, true), GRACE_MS);
  } else if (wanted) {
    worker ??= startWorker();
    if (!ready) return;
    running = wanted;
    worker.postMessage(running.job);
  }
}

function startWorker(): Worker {
  const started = new Worker(new URL('./verify-worker.ts', import.meta.url), { type: 'module' });
  started.onmessage = ({ data }: MessageEvent<Answer | 'ready'>): void => {
    if (started !== worker) return;
    ready = true;
    finish(data === 'ready' ? undefined : data, false);
  };
  started.onerror = (event): void => {
    if (started !== worker) return;
    event.preventDefault();
    running = wanted;
    finish({ failure: event.message || 'The verifier could not be loaded. Check your connection.' }, true);
  };
  return started;
}

function finish(answer: Answer | undefined, discardWorker: boolean): void {
  clearTimeout(grace);
  grace = undefined;
  if (discardWorker) {
    worker?.terminate();
    worker = undefined;
    ready = false;
  }
  const done = running === wanted ? running : undefined;
  running = undefined;
  if (done && answer) {
    wanted = undefined;
    done.deliver(answer);
  } else advance();
}
