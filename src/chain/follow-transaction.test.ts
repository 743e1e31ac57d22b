import { getAddress, keccak256, numberToHex, stringToBytes, zeroHash } from 'viem';
import { privateKeyToAccount } from 'viem/accounts';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { deploySafe } from '../../contracts/testing/safe.ts';
import { startAnvil } from '../../e2e/support/anvil.ts';
import { callNode } from '../../e2e/support/test-wallet.ts';
import { stateOf } from '../lifecycle/case-state.ts';
import { createChainClient } from './chain-client.ts';
import { checksumBatch, exportForSafe } from './export-for-safe.ts';
import { checkTransaction } from './follow-transaction.ts';
import { quoteVoid } from './packet/send-packet.ts';
import { quoteNewCase, quoteOperation } from './quote-operation.ts';
import { readCase } from './read-case.ts';
import { readHead } from './read-head.ts';
import { deployPolicy, sendOperation, startCase } from './send-operation.ts';
import { CHAIR, CLERK, compileGuild, guild, MEMBER } from './testing/guild.ts';
import { waitUntilMined } from './transact.ts';
import { describeShortfall, quoteTransaction, sendTransaction } from './transaction.ts';

const [anvil, { bytecode }] = await Promise.all([startAnvil(), compileGuild()]);
afterAll(anvil.stop);
const ask = ({ method, params }) => callNode(anvil.url, method, params);
const node = (method, ...params) => ask({ method, params });
const [alice, bob, carl, relayer] = (await node('eth_accounts')).map((each) => getAddress(each));
const keyOf = (name) => privateKeyToAccount(keccak256(stringToBytes(name)));
await node('evm_setAutomine', false);

/** A wallet that answers these methods itself, and leaves the rest to the node. */
const wallet = (own = {}, options?) =>
  createChainClient(
    { request: async (call) => (own[call.method] ?? (() => ask(call)))(...(call.params ?? [])) },
    options,
  );
const mineOne = async (call) => {
  const hash = await node('eth_sendTransaction', call);
  await node('evm_mine');
  return hash;
};
const client = wallet({ eth_sendTransaction: mineOne });
const contract = { client, policy: guild, address: (await deployPolicy(client, alice, bytecode)).address };
const LOGS_OFF = { eth_getLogs: () => Promise.reject(new Error('limit exceeded')) };
const nomination = { op: 'nominate', by: alice, as: CHAIR, role: CLERK, actor: bob };

describe('an account’s own transaction', () => {
  const sendUnmined = async () => sendTransaction(wallet(), await quoteNewCase(contract, carl));

  test.each([
    ['a faster copy', ({ to, data }) => ({ to, data }), 'mined'],
    ['a cancellation', ({ from }) => ({ to: from }), 'cancelled'],
    ['something else', () => ({ to: bob }), 'replaced'],
  ])('gives way to %s, mined long ago in its place', async (_name, replace, status) => {
    const sent = await sendUnmined();
    expect((await checkTransaction(client, sent)).status).toBe('pending');
    const fees = { maxFeePerGas: numberToHex(100e9), maxPriorityFeePerGas: numberToHex(50e9) };
    await node('eth_sendTransaction', { from: carl, nonce: numberToHex(sent.nonce), ...fees, ...replace(sent) });
    await node('anvil_mine', '0x9');
    expect((await checkTransaction(client, sent)).status).toBe(status);
  });

  test('is not taken for replaced while its receipt is late', async () => {
    const sent = await sendTransaction(client, await quoteNewCase(contract, carl));
    expect((await checkTransaction(wallet({ eth_getTransactionReceipt: () => null }), sent)).status).toBe('pending');
  });

  test('is not taken for done when the same call, sent before it, is mined', async () => {
    await sendUnmined();
    const second = await sendUnmined();
    await node('anvil_dropTransaction', second.hash);
    await node('evm_mine');
    expect((await checkTransaction(client, second)).status).toBe('missing');
  });

  test('is not waited on for ever once dropped, though the wallet still lists it', async () => {
    const sent = await sendUnmined();
    const listed = await node('eth_getTransactionByHash', sent.hash);
    await node('anvil_dropAllTransactions');
    const metaMask = wallet({
      eth_getTransactionByHash: () => listed,
      eth_getTransactionCount: (from, tag) =>
        tag === 'pending' ? numberToHex(sent.nonce + 1) : node('eth_getTransactionCount', from, tag),
    });
    expect((await checkTransaction(metaMask, sent)).status).toBe('stalled');
    for (const each of [client, metaMask]) {
      await expect(waitUntilMined(each, sent, { patience: 0 })).rejects.toMatchObject({ kind: 'dropped' });
    }
  });

  test('is waited for through an outage, and named if that lasts', async () => {
    const sent = await sendTransaction(client, await quoteNewCase(contract, carl));
    let failures = 3;
    const flaky = wallet({
      eth_getTransactionReceipt: (hash) =>
        failures-- > 0 ? Promise.reject(new Error('Failed to fetch')) : node('eth_getTransactionReceipt', hash),
    });
    await expect(waitUntilMined(flaky, sent, { patience: 0 })).rejects.toThrow(`Transaction ${sent.hash} was sent`);
    expect((await waitUntilMined(flaky, sent, { interval: 0 })).receipt.transactionHash).toBe(sent.hash);
  });

  test('does not take a relayer’s nonce for its own', async () => {
    const relayed = wallet({ eth_sendTransaction: () => node('eth_sendTransaction', { from: relayer, to: relayer }) });
    const sent = await sendTransaction(relayed, await quoteNewCase(contract, alice));
    expect(await checkTransaction(client, sent)).toMatchObject({ status: 'pending', sent: { nonce: undefined } });
    // This relayer never makes the call, so its success is none of the account's.
    await node('evm_mine');
    expect(await checkTransaction(client, sent)).toMatchObject({ status: 'mined', failure: 'reverted' });
  });
});

describe('after a reload while the wallet was asking', () => {
  async function askOnly(quote) {
    let kept: string;
    const closed = wallet({ eth_sendTransaction: () => Promise.reject(new Error('closed')) });
    await sendTransaction(closed, quote, (asked) => (kept = JSON.stringify(asked))).catch(() => {});
    return JSON.parse(kept);
  }

  test('a deployment is found behind other transactions, also on a node that keeps no old state', async () => {
    const asked = await askOnly(await quoteTransaction(client, { from: bob, data: bytecode }));
    await mineOne({ from: bob, to: carl });
    const { status, sent } = await checkTransaction(client, asked);
    expect(status).toBe('unanswered');
    const { address, receipt } = await deployPolicy(client, bob, bytecode);
    await node('anvil_mine', '0x4');
    expect(await checkTransaction(client, sent)).toEqual({ status: 'mined', receipt, events: [] });

    const newest = await node('eth_blockNumber');
    const pruned = wallet({
      eth_getTransactionCount: (from, tag) =>
        tag === newest ? node('eth_getTransactionCount', from, tag) : Promise.reject(new Error('missing trie node')),
    });
    expect(await checkTransaction(pruned, asked)).toEqual({ status: 'deployed', address });
  });

  test('an operation is found, with or without events', async () => {
    const { caseId } = await startCase(contract, alice);
    const asked = await askOnly(await quoteOperation(contract, caseId, nomination));
    await sendOperation(contract, caseId, nomination);
    for (const each of [client, wallet(LOGS_OFF)]) {
      expect(await checkTransaction(each, asked)).toMatchObject({ status: 'mined', events: [{ result: 'nominated' }] });
    }
  });
});

describe('a two-of-three Safe', async () => {
  async function mine(call) {
    const receipt = await node('eth_getTransactionReceipt', await mineOne({ from: relayer, ...call }));
    expect(receipt.status).toBe('0x1');
    return { created: receipt.contractAddress, logs: receipt.logs };
  }
  const safe = await deploySafe(mine, anvil.chainId, ['one', 'two', 'three'].map(keyOf), 2);
  const safeApp = wallet({ eth_sendTransaction: () => zeroHash });
  let nonce = 0;
  const execute = async (call) => mine(await safe.execute(call, nonce++));
  let caseId: number;

  beforeEach(async () => {
    const sent = await sendTransaction(safeApp, await quoteNewCase(contract, safe.address));
    await execute(sent);
    [{ caseId }] = (await waitUntilMined(wallet(LOGS_OFF), sent)).events;
  });

  test('is waited for, and its success is found by the contract’s events', async () => {
    const quote = await quoteOperation(contract, caseId, { ...nomination, by: safe.address });
    expect(describeShortfall(quote)).toMatch(/too little/);
    const first = await sendTransaction(safeApp, quote);
    await execute((await quoteOperation(contract, caseId, { ...nomination, by: safe.address, role: MEMBER })).request);
    const { status, sent } = await checkTransaction(client, first);
    expect([status, (await checkTransaction(wallet(LOGS_OFF), first)).status]).toEqual(['proposed', 'proposed']);
    expect(sent.searched).toBe(first.block + 1);

    await execute(sent);
    await node('anvil_mine', '0x9');
    expect(await checkTransaction(client, sent)).toEqual({
      status: 'mined',
      receipt: expect.objectContaining({ from: relayer.toLowerCase() }),
      events: [expect.objectContaining({ op: 'nominate', by: safe.address, role: CLERK })],
    });
    expect(await checkTransaction(wallet(LOGS_OFF), sent)).toEqual(await checkTransaction(client, sent));
    await node('anvil_mine', '0x14');
    expect((await checkTransaction(wallet(LOGS_OFF), sent)).status).toBe('overtaken');
  });

  test('is seen to void its signatures', async () => {
    const sent = await sendTransaction(safeApp, await quoteVoid(contract, safe.address));
    await startCase(contract, alice);
    expect((await checkTransaction(client, sent)).status).toBe('proposed');
    await execute(sent);
    expect((await waitUntilMined(client, sent)).failure).toBeUndefined();
  });

  test('runs an exported batch, which votes on a request of its own', async () => {
    const steps = [nomination, { ...nomination, op: 'accept' }, { ...nomination, role: MEMBER }];
    const {
      meta: { checksum, ...meta },
      ...batch
    } = JSON.parse(await exportForSafe(contract, caseId, safe.address, steps));
    expect(checksum).toBe(checksumBatch({ ...batch, meta }));
    expect({ ...batch, meta }).toMatchObject({
      version: '1.0',
      chainId: '31337',
      meta: { createdFromSafeAddress: safe.address },
    });
    await mine(await safe.executeBatch(batch.transactions, nonce++));
    await sendOperation(contract, caseId, { ...nomination, op: 'accept', by: bob, as: 0 });
    const { state } = await readCase(contract, caseId);
    expect([CLERK, MEMBER].map((role) => stateOf(state, role, bob))).toEqual(['bound', 'bound']);
    await expect(exportForSafe(contract, caseId, safe.address, steps)).rejects.toThrow(/^Step 1 is refused/);
  });

  test('the checksum is of the text that the Transaction Builder hashes', () => {
    const batch = {
      version: '1.0',
      meta: { name: 'Any', description: 'é' },
      transactions: [{ value: '0', to: 'a' }, { to: 'b' }],
    };
    const text =
      '{["meta","transactions","version"]{["description","name"]"é",null,},[{["to","value"]"a","0",},{["to"]"b",}],"1.0",}';
    expect(checksumBatch(batch)).toBe(keccak256(stringToBytes(text)));
  });
});

test('others’ operations show at once, though the wallet pins `latest` to an old block', async () => {
  const { caseId } = await startCase(contract, alice);
  const old = await node('eth_blockNumber');
  const pin = (params) => params?.map((each) => (each === 'latest' ? old : each));
  const pinned = createChainClient({ request: ({ method, params }) => ask({ method, params: pin(params) }) });
  for (let blocks = 0; blocks < 12; blocks++) {
    expect((await readHead(pinned)).number).toBe(Number(old) + blocks);
    await node('evm_mine');
  }
  await sendOperation(contract, caseId, nomination);
  expect(stateOf((await readCase({ ...contract, client: pinned }, caseId)).state, CLERK, bob)).toBe('nominated');
});

test('a zero fee is named where gas is free, and only there', async () => {
  const prices = [];
  const eth_sendTransaction = ({ gasPrice }) => prices.push(gasPrice) && zeroHash;
  for (const each of [wallet({ eth_sendTransaction, eth_gasPrice: () => '0x0' }), wallet({ eth_sendTransaction })]) {
    await sendTransaction(each, await quoteNewCase({ ...contract, client: each }, alice));
  }
  expect(prices).toEqual(['0x0', undefined]);
});

test('a vote’s spare gas covers two new words at the chain’s own price', async () => {
  const { caseId } = await startCase(contract, alice);
  await sendOperation(contract, caseId, nomination);
  const WORD = 64n * 1530n;
  const { data: creation } = (await quoteNewCase(contract, alice)).request;
  const repriced = wallet({
    eth_estimateGas: async (call) =>
      numberToHex(BigInt(await node('eth_estimateGas', call)) + (call.data === creation ? WORD - 20_000n : 0n)),
  });
  const { gas, gasLimit } = await quoteOperation({ ...contract, client: repriced }, caseId, {
    ...nomination,
    op: 'accept',
  });
  expect(gasLimit - gas).toBeGreaterThan(2n * WORD);
});

test('a local account signs for itself alone, and sends several at once', async () => {
  const account = keyOf('local');
  const eth_sendRawTransaction = async (raw) => (await node('eth_sendRawTransactionSync', raw)).transactionHash;
  const local = { ...contract, client: wallet({ eth_sendRawTransaction }, { account }) };
  await node('evm_setAutomine', true);
  await expect(startCase(local, account.address)).rejects.toMatchObject({ kind: 'too-little-ether' });
  await node('anvil_setBalance', account.address, numberToHex(10n ** 20n));
  const cases = await Promise.all([1, 2, 3].map(() => startCase(local, account.address)));
  expect(new Set(cases.map(({ caseId }) => caseId)).size).toBe(3);
  await expect(startCase(local, alice)).rejects.toThrow(/signs only for/);
});
