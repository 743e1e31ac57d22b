import { toHex } from 'viem';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readValid } from '../../verifier/testing/read-valid.ts';
import { createChainClient } from '../chain-client.ts';
import { moveClock } from '../move-clock.ts';
import { readCase } from '../read-case.ts';
import { readHead } from '../read-head.ts';
import { readHistory } from '../read-history.ts';
import { guild } from '../testing/guild.ts';
import { createLastingNode } from './lasting-node.ts';
import sample from './samples/sandbox-v1.json';
import sampleV2 from './samples/sandbox-v2.json';
import { sandboxAccount } from './sandbox-account.ts';

const alice = sandboxAccount('alice').address;
const bob = sandboxAccount('bob').address;

function memoryStorage(value) {
  const storage = {
    value: structuredClone(value),
    read: async () => structuredClone(storage.value),
    update: async (change) => {
      storage.value = structuredClone(change(storage.value));
    },
  };
  return storage;
}

async function openTab(storage) {
  const tab = {};
  const node = await createLastingNode(storage, (status) => {
    tab.status = status;
  });
  await node.refresh();
  const ask = (method, ...params) => node.request({ method, params });
  const pay = (value, from = alice) => ask('eth_sendTransaction', { from, to: bob, value: toHex(value) });
  const paid = async () => Number(BigInt(await ask('eth_getBalance', bob)) - 10n ** 22n);
  return Object.assign(tab, node, { ask, pay, paid });
}

test('a reload brings back the same blocks, receipts and accounts, until a reset', async () => {
  const storage = memoryStorage();
  const before = await openTab(storage);
  await before.addNames(['Zoë']);
  const hash = await before.pay(5);

  const after = await openTab(storage);
  expect(after.status).toEqual({ id: before.status.id, blockNumber: 1, names: ['Zoë'], fault: undefined });
  expect(await after.ask('eth_getTransactionReceipt', hash)).toEqual(
    await before.ask('eth_getTransactionReceipt', hash),
  );
  expect(await after.paid()).toBe(5);

  await after.reset();
  const { status } = await openTab(storage);
  expect(status).toMatchObject({ blockNumber: 0, names: [] });
  expect(status.id).not.toBe(before.status.id);
});

test('two tabs that send at once share one chain, and a reset reaches both', async () => {
  const storage = memoryStorage();
  const [one, two] = [await openTab(storage), await openTab(storage)];
  const hashes = await Promise.all([one.pay(1), two.pay(10), one.pay(100), two.pay(1000)]);
  expect(new Set(hashes).size).toBe(4);
  for (const tab of [one, two]) {
    await tab.refresh();
    expect(await tab.paid()).toBe(1111);
    for (const hash of hashes)
      expect(await tab.ask('eth_getTransactionReceipt', hash)).toMatchObject({ status: '0x1' });
  }

  await one.reset();
  await two.pay(7);
  expect(await two.paid()).toBe(7);
  expect(two.status.id).toBe(one.status.id);
});

test('a transaction that no block could hold is not stored', async () => {
  const storage = memoryStorage();
  const tab = await openTab(storage);
  await expect(tab.ask('eth_sendTransaction', { from: alice, to: bob, gas: '0x1' })).rejects.toThrow(/cannot run/);
  expect(storage.value).toBeUndefined();
});

test.each(['read', 'update'])('goes on in memory, and says so, when storage fails to %s', async (method) => {
  const tab = await openTab({ ...memoryStorage(), [method]: () => Promise.reject(new Error('blocked')) });
  await tab.pay(1);
  await tab.pay(2);
  await tab.refresh();
  expect(await tab.paid()).toBe(3);
  expect(tab.status.fault).toBe('unsaved');
});

test('a sandbox that version 1 stored opens whole, with the same addresses and hashes', async () => {
  const tab = await openTab(memoryStorage(sample));
  expect(tab.status).toEqual({ id: 'first', blockNumber: 4, names: ['Zoë'], fault: undefined });
  expect(await tab.ask('eth_getBlockByNumber', 'latest')).toMatchObject({
    gasUsed: toHex(34_276),
    transactions: ['0x8878fe0c9a8e940ae95b37e0834897ede8131936505d1dd5bc5a23b5371ff458'],
  });
  const contract = {
    client: createChainClient(tab),
    address: '0x44Ec33679ac194C14aDc0f9941Acf134D1392783',
    policy: readValid('Buyer is case-creator; Buyer nominates Vendor endorsed-by self and Buyer'),
  };
  expect((await readCase(contract, 1)).state.bindings).toEqual([
    { role: 1, actor: alice, state: 'bound' },
    {
      role: 2,
      actor: sandboxAccount('Zoë').address,
      state: 'nominated',
      request: { statement: 0, accepted: [0], rejected: [] },
    },
  ]);
});

test('a sandbox that version 2 stored replays its signed steps and its clock', async () => {
  const tab = await openTab(memoryStorage(sampleV2));
  expect(tab.status).toMatchObject({ blockNumber: 5, fault: undefined });
  const contract = { client: createChainClient(tab), address: sampleV2.transactions[1].to, policy: guild };
  const { timeline: entries } = await readHistory(contract, 1);
  expect(entries.map(({ op }) => op)).toEqual(['create', 'nominate', 'accept', 'accept', 'replace', 'expire']);
  expect(entries[3]).toMatchObject({ by: bob, result: 'bound' });
});

test('the clock stays ahead after a reload, in a sandbox that began as version 1, and never goes back', async () => {
  const storage = memoryStorage(sample);
  const [one, two] = [await openTab(storage), await openTab(storage)];
  const WEEK = 604_800;
  await moveClock(createChainClient(one), WEEK);
  await two.pay(1);
  expect(storage.value.transactions.at(-1).time).toBe(storage.value.transactions.at(-2).time);

  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 3_600_000 });
  onTestFinished(() => vi.useRealTimers());
  const { time } = await readHead(createChainClient(await openTab(storage)));
  expect(time).toBe(Math.floor(Date.now() / 1000) + WEEK);
  await expect(moveClock(createChainClient(one), -1)).rejects.toThrow(/time is malformed/);
  await expect(moveClock(createChainClient(one), 1e12)).rejects.toThrow(/year 3000/);
});

const withThird = (third) => ({ ...sample, transactions: sample.transactions.with(2, third) });

test.each([
  ['a newer release', { version: 3, blocks: [] }, 'newer', 0],
  ['text', 'oops', 'damaged', 0],
  ['null', null, 'damaged', 0],
  ['a malformed transaction', withThird({ from: 1 }), 'damaged', 2],
  ['a transaction that cannot run', withThird({ ...sample.transactions[2], gas: '0x1' }), 'damaged', 2],
])('opens what it can of %s, and leaves it in storage until a reset', async (_, value, fault, blockNumber) => {
  const storage = memoryStorage(value);
  const tab = await openTab(storage);
  expect(tab.status).toMatchObject({ fault, blockNumber });
  await tab.pay(1);
  expect(tab.status).toMatchObject({ fault, blockNumber: blockNumber + 1 });
  expect(storage.value).toEqual(value);

  await tab.reset();
  await tab.pay(1);
  expect((await openTab(storage)).status).toMatchObject({ fault: undefined, blockNumber: 1 });
});
