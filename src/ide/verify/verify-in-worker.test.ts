import { afterEach, beforeEach, expect, test, vi } from 'vitest';

let workers = [];
let answers = [];
let ask: (policy: string) => void;

/** Stands in for the browser's worker, so that the test decides when each answer comes. */
class HeldWorker {
  jobs = [];
  ended = false;
  constructor() {
    workers.push(this);
  }
  postMessage(job) {
    this.jobs.push(job.policy);
  }
  terminate() {
    this.ended = true;
  }
  say(data) {
    this.onmessage({ data });
  }
}

beforeEach(async () => {
  workers = [];
  answers = [];
  vi.resetModules();
  vi.stubGlobal('Worker', HeldWorker);
  const { verifyInWorker } = await import('./verify-in-worker.ts');
  vi.useFakeTimers();
  ask = (policy) => verifyInWorker({ policy, maxStates: 1 }, (answer) => answers.push([policy, answer]));
  ask('first');
  workers[0].say('ready');
});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test('quick verdicts share one worker, and only the newest is delivered', () => {
  ask('second');
  ask('third');
  workers[0].say({ verdict: 'on the first' });
  vi.runAllTimers();
  workers[0].say({ verdict: 'on the third' });
  expect(workers).toMatchObject([{ jobs: ['first', 'third'], ended: false }]);
  expect(answers).toEqual([['third', { verdict: 'on the third' }]]);
});

test('a slow verdict that is no longer wanted loses its worker', () => {
  ask('second');
  vi.runAllTimers();
  workers[1].say('ready');
  workers[0].say({ verdict: 'late' });
  expect(workers).toMatchObject([{ ended: true }, { jobs: ['second'], ended: false }]);
  expect(answers).toEqual([]);
});

test('a worker that fails is reported, and replaced at the next request', () => {
  workers[0].onerror({ message: 'Out of memory', preventDefault() {} });
  expect(answers).toEqual([['first', { failure: 'Out of memory' }]]);
  ask('again');
  expect(workers).toMatchObject([{ ended: true }, { ended: false }]);
});
