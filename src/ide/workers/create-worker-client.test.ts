import { expose } from 'comlink';
import { afterEach, expect, test, vi } from 'vitest';
import { createWorkerClient } from './create-worker-client.ts';

const ports = [];
afterEach(() => {
  for (const port of ports.splice(0)) port.close();
});

/** Each worker is a real message channel, whose jobs end when the test says so. */
function setUp(prepare?) {
  const workers = [];
  const client = createWorkerClient({
    describeFailure: (detail) => new Error(detail ?? 'not fetched'),
    prepare,
    start() {
      const { port1, port2 } = new MessageChannel();
      ports.push(port1);
      const worker = Object.assign(port1, {
        begun: [],
        ended: false,
        terminate: () => Object.assign(worker, { ended: true }),
        load: () => port2.postMessage('ready'),
      });
      const hold = (name) => new Promise((finish) => Object.assign(worker, { finish }).begun.push(name));
      expose({ hold }, port2);
      workers.push(worker);
      return worker;
    },
  });
  const ask = (name) => {
    const interest = new AbortController();
    const result = client.run((jobs) => jobs.hold(name), interest.signal).catch((error) => error.message);
    return { result, abort: () => interest.abort(new Error('aborted')) };
  };
  const load = async (index) => (await vi.waitUntil(() => workers[index], { interval: 1 })).load();
  const begun = (index, name) => vi.waitUntil(() => workers[index].begun.includes(name), { interval: 1 });
  return { client, workers, ask, load, begun };
}

test('a job that is aborted before its turn is never begun, and costs no worker', async () => {
  const { workers, ask, load, begun } = setUp();
  const first = ask('first');
  await vi.waitUntil(() => workers[0]);
  const [second, third] = [ask('second'), ask('third')];
  first.abort();
  second.abort();
  expect(await Promise.all([first.result, second.result])).toEqual(['aborted', 'aborted']);
  await load(0);
  await begun(0, 'third');
  workers[0].finish('done');
  expect(await third.result).toBe('done');
  expect(workers.map(({ begun, ended }) => [begun, ended])).toEqual([[['third'], false]]);
});

test('an aborted job keeps its worker if it ends soon, and loses it if not', async () => {
  const { client, workers, ask, load, begun } = setUp();
  const interest = new AbortController();
  const quick = client.run(async () => interest.abort(new Error('aborted')), interest.signal);
  await load(0);
  await expect(quick).rejects.toThrow('aborted');
  const slow = ask('slow');
  await begun(0, 'slow');
  slow.abort();
  const next = ask('next');
  await load(1);
  await begun(1, 'next');
  workers[1].finish('done');
  expect(await next.result).toBe('done');
  expect(workers.map(({ ended }) => ended)).toEqual([true, false]);
});

test('a worker that fails or is stopped fails its jobs, and the next is prepared afresh', async () => {
  const prepare = vi.fn(async () => undefined);
  const { client, workers, ask, load, begun } = setUp(prepare);
  const unfetched = client.run((jobs) => jobs.hold('unfetched'));
  workers[0].dispatchEvent(new Event('error'));
  await expect(unfetched).rejects.toThrow('not fetched');

  const crashed = ask('crashed');
  await load(1);
  await begun(1, 'crashed');
  workers[1].dispatchEvent(Object.assign(new Event('error'), { message: 'Out of memory' }));
  expect(await crashed.result).toBe('Out of memory');

  const stopped = ask('stopped');
  await load(2);
  await begun(2, 'stopped');
  client.stop(new Error('closed'));
  expect(await stopped.result).toBe('closed');
  expect(workers.map(({ ended }) => ended)).toEqual([true, true, true]);
  expect(prepare).toHaveBeenCalledTimes(2);
});

test('a worker that cannot be prepared runs no job', async () => {
  const { workers, ask, load } = setUp(() => Promise.reject(new Error('no database')));
  const { result } = ask('first');
  await load(0);
  expect(await result).toBe('no database');
  expect(workers.map(({ begun, ended }) => [begun, ended])).toEqual([[[], true]]);
});
