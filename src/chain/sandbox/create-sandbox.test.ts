import { createWalletClient, custom, publicActions, toHex } from 'viem';
import { describe, expect, test } from 'vitest';
import { createSandbox } from './create-sandbox.ts';
import { sandboxAccount } from './sandbox-account.ts';
import { SANDBOX_CHAIN_ID } from './sandbox-identity.ts';

const alice = sandboxAccount('alice').address;
const bob = sandboxAccount('bob').address;
const word = (value) => toHex(value, { size: 32 });

// Given a word, stores it and logs it under the caller's address; given nothing, reverts with the stored word.
const RUNTIME = '36600c575f545f5260205ffd5b5f35805f555f523360205fa100';
const BYTECODE = `0x601a8060095f395ff3${RUNTIME}`;

async function deploy() {
  const provider = createSandbox();
  const client = createWalletClient({ transport: custom(provider, { retryCount: 0 }) }).extend(publicActions);
  const send = async (request) =>
    client.getTransactionReceipt({ hash: await client.sendTransaction({ account: alice, chain: null, ...request }) });
  const { contractAddress: to } = await send({ data: BYTECODE });
  const stored = () => provider.request({ method: 'eth_call', params: [{ to }] }).catch((error) => error.data);
  return { provider, client, send, to, stored };
}

describe('the sandbox as a node', () => {
  test('mines each transaction in a block of its own, from any address', async () => {
    const { client, send, to, stored } = await deploy();
    const zoe = sandboxAccount('Zoë').address;
    const receipt = await send({ account: zoe, to, data: word(7) });

    expect(await client.getChainId()).toBe(SANDBOX_CHAIN_ID);
    expect(await client.getCode({ address: to })).toBe(`0x${RUNTIME}`);
    expect(await stored()).toBe(word(7));
    expect(receipt).toMatchObject({ status: 'success', blockNumber: 2n, from: zoe.toLowerCase() });
    expect(await client.getBlock()).toMatchObject({ hash: receipt.blockHash, transactions: [receipt.transactionHash] });
    expect(await client.getTransaction({ hash: receipt.transactionHash })).toMatchObject({ nonce: 0, input: word(7) });
    expect(await client.getBalance({ address: zoe })).toBe(10n ** 22n - receipt.gasUsed * receipt.effectiveGasPrice);
  });

  test('calls and estimates change nothing, and the estimate covers gas that is refunded', async () => {
    const { client, send, to, stored } = await deploy();
    await send({ to, data: word(7) });
    const gas = await client.estimateGas({ account: alice, to, data: word(0) });
    await client.call({ account: alice, to, data: word(9) });
    expect(await stored()).toBe(word(7));
    expect(await client.getTransactionCount({ address: alice })).toBe(2);

    const receipt = await send({ to, data: word(0), gas });
    expect(receipt.status).toBe('success');
    expect(Number(gas)).toBeLessThan(Number(receipt.gasUsed) * 1.4);
  });

  test('gives revert data, and mines a reverting transaction only when told its gas', async () => {
    const { provider, send, to } = await deploy();
    for (const method of ['eth_call', 'eth_estimateGas', 'eth_sendTransaction']) {
      await expect(provider.request({ method, params: [{ from: alice, to }] })).rejects.toMatchObject({
        code: 3,
        data: word(0),
      });
    }
    expect(await send({ to, gas: 100_000n })).toMatchObject({ status: 'reverted', blockNumber: 2n, logs: [] });
  });

  test('filters logs by address, topic and block', async () => {
    const { provider, send, to } = await deploy();
    for (const [index, account] of [alice, bob, alice].entries()) await send({ account, to, data: word(index + 1) });
    const find = async (filter) =>
      (await provider.request({ method: 'eth_getLogs', params: [{ fromBlock: '0x0', ...filter }] })).map((log) =>
        Number(log.data),
      );
    expect(await find({ address: to, topics: [null] })).toEqual([1, 2, 3]);
    expect(await find({ topics: [word(BigInt(alice))] })).toEqual([1, 3]);
    expect(await find({ topics: [[word(BigInt(bob)), word(1)]] })).toEqual([2]);
    expect(await find({ fromBlock: '0x3', toBlock: '0x3' })).toEqual([2]);
    expect(await find({ address: bob })).toEqual([]);
  });

  test('serves requests that arrive together in their order', async () => {
    const { provider, to, stored } = await deploy();
    const store = (value) =>
      provider.request({ method: 'eth_sendTransaction', params: [{ from: alice, to, data: word(value) }] });
    const answers = await Promise.all([1, 2, 3, 4].flatMap((value) => [store(value), stored()]));
    expect(answers.filter((_, index) => index % 2 === 1)).toEqual([1, 2, 3, 4].map(word));
  });

  test.each([
    ['eth_sendTransaction', [{ from: alice, to: '0x12' }], -32602, /malformed at "to"/],
    ['eth_sendTransaction', [{ to: bob }], -32602, /needs a sender/],
    ['eth_sendTransaction', [{ from: alice, to: bob, gas: '0x1' }], -32000, /cannot run this transaction/],
    ['eth_sendTransaction', [{ from: alice, to: bob, value: toHex(10n ** 23n) }], -32000, /funds/],
    ['eth_getCode', [alice, '0x0'], -32000, /latest block only/],
    ['personal_sign', [], 4200, /does not support personal_sign/],
    ['wallet_switchEthereumChain', [{ chainId: '0x1' }], 4902, /one chain/],
  ])('refuses %s %j and goes on', async (method, params, code, message) => {
    const { provider, send, to } = await deploy();
    await expect(provider.request({ method, params })).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
    expect(await send({ to, data: word(1) })).toMatchObject({ status: 'success', blockNumber: 2n });
  });
});

test('wagmi connects to it as an injected wallet, and follows the selected account', async () => {
  const { createConfig, injected } = await import('wagmi');
  const { connect, getConnection } = await import('wagmi/actions');
  const provider = createSandbox();
  const chain = { id: SANDBOX_CHAIN_ID, name: 'Sandbox', nativeCurrency: {}, rpcUrls: { default: { http: [] } } };
  const config = createConfig({
    chains: [chain],
    connectors: [injected({ target: { id: 'sandbox', name: 'Sandbox', provider: () => provider } })],
    transports: { [chain.id]: custom(provider) },
    multiInjectedProviderDiscovery: false,
    storage: null,
  });
  // wagmi looks for injected wallets only where there is a window.
  globalThis.window = {};
  try {
    await connect(config, { connector: config.connectors[0] });
    expect(getConnection(config)).toMatchObject({ address: alice, chainId: SANDBOX_CHAIN_ID });

    provider.setAddedAccounts(['Zoë', 'BOB']);
    expect(provider.listAccounts().slice(7)).toEqual([sandboxAccount('hugo'), sandboxAccount('Zoë')]);
    provider.selectAccount(sandboxAccount('zoë').address);
    await expect.poll(() => getConnection(config).address).toBe(sandboxAccount('Zoë').address);
  } finally {
    delete globalThis.window;
  }
});
