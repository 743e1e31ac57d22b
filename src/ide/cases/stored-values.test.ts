import { afterEach, expect, test, vi } from 'vitest';
import first from './samples/storage-v1.json';
import second from './samples/storage-v2.json';

const warning = vi.hoisted(() => vi.fn());
vi.mock('sonner', () => ({ toast: { warning } }));

/** Loads the modules afresh, as a new page would, over this content of localStorage. */
async function load(content) {
  const storage = new Map(Object.entries(content));
  warning.mockClear();
  vi.resetModules();
  vi.stubGlobal('addEventListener', () => {});
  vi.stubGlobal('localStorage', { getItem: (key) => storage.get(key) ?? null, setItem: storage.set.bind(storage) });
  const values = {
    'rolebind.connection': (await import('../wallet/chain-kind-store.ts')).lastChoices,
    'rolebind.address-names': (await import('../wallet/address-names.ts')).addressNames,
    'rolebind.explorers': (await import('../wallet/networks.ts')).explorers,
    'rolebind.pending-transactions': (await import('./activity/pending-transaction.ts')).pendingTransactions,
    'rolebind.packets': (await import('./packet/signed-packets.ts')).signedPackets,
    'rolebind.code-hashes': (await import('./deployment/code-hashes.ts')).codeHashes,
  };
  return { storage, values };
}

afterEach(() => vi.unstubAllGlobals());

test.each([
  [1, first],
  [2, second],
])('what version %i stored is read whole', async (_, sample) => {
  const { values } = await load(Object.fromEntries(Object.entries(sample).map(([k, v]) => [k, JSON.stringify(v)])));
  for (const [key, { value }] of Object.entries(sample)) expect(values[key].get()).toEqual(value);
});

test('a name that another tab stored unseen is kept', async () => {
  const key = 'rolebind.address-names';
  const { storage, values } = await load({});
  storage.set(key, '{"version":1,"value":{"0xa":"Ann"}}');
  values[key].update((names) => ({ ...names, '0xb': 'Ben' }));
  expect(JSON.parse(storage.get(key)).value).toEqual({ '0xa': 'Ann', '0xb': 'Ben' });
});

test.each(['{"version":2,"value":{"0xa":"Ann"}}', '{"version":1,"value":[', '{"version":1,"value":7}', 'null'])(
  '%s is set aside, and the user is told',
  async (text) => {
    const key = 'rolebind.address-names';
    const { storage, values } = await load({ [key]: text });
    values[key].update((names) => ({ ...names, '0xb': 'Ben' }));
    expect(storage.get(key)).toBe('{"version":1,"value":{"0xb":"Ben"}}');
    expect(storage.get(`${key}.unread`)).toBe(text);
    expect(warning.mock.calls.map(([title]) => title)).toEqual([
      'This browser’s saved address names could not be read.',
    ]);
  },
);
