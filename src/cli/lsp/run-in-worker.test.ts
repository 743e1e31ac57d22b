import { expect, test, vi } from 'vitest';
import { runInWorker } from './run-in-worker.ts';

// Real threads, with jobs that stand for a quick verdict, one that never comes, and a crash.
vi.mock('node:worker_threads', async (load) => {
  const { Worker } = await load();
  const code = `const { parentPort } = require('node:worker_threads');
    parentPort.on('message', ({ input }) => {
      if (input === 'endless') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
      if (input === 'crash') throw new Error('Crashed.');
      parentPort.postMessage(input);
    });`;
  return {
    Worker: class extends Worker {
      constructor() {
        super(code, { eval: true });
        this.unref();
      }
    },
  };
});

const run = (input, { signal } = new AbortController()) => runInWorker('verifyPolicy', input, signal);

test('a job that never ends holds up no other, and gives its thread up when it is no longer wanted', async () => {
  const stop = new AbortController();
  const endless = [run('endless', stop)];
  expect(await run('beside')).toBe('beside');
  endless.push(run('endless', stop), run('endless', stop), run('endless', stop));
  const waiting = run('after');
  stop.abort();
  for (const { status } of await Promise.allSettled(endless)) expect(status).toBe('rejected');
  expect(await waiting).toBe('after');
});

test('a crash fails its own job alone', async () => {
  await expect(run('crash')).rejects.toThrow('Crashed.');
  expect(await run('next')).toBe('next');
});
