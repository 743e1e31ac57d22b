import { type Address, getAddress, keccak256, numberToHex, zeroAddress } from 'viem';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { type Anvil, startAnvil } from '../../e2e/support/anvil.ts';
import { callNode } from '../../e2e/support/test-wallet.ts';
import { cachedSolc } from '../cli/testing/cached-solc.ts';
import { applyOperation } from '../lifecycle/apply-operation.ts';
import { createCase } from '../lifecycle/case-state.ts';
import { describeRefusal } from '../lifecycle/describe-refusal.ts';
import { listOperations } from '../lifecycle/list-operations.ts';
import type { Artifact } from '../solidity/artifact.ts';
import { compilePolicy } from '../solidity/compile-policy.ts';
import { allOf, writeLadder } from '../solidity/testing/workloads.ts';
import { readValid } from '../verifier/testing/read-valid.ts';
import { createChainClient } from './chain-client.ts';
import { checkDeployment } from './check-deployment.ts';
import { identifyContract } from './identify-contract.ts';
import { listCases } from './list-cases.ts';
import type { PolicyContract } from './policy-contract.ts';
import { quoteNewCase, quoteOperation } from './quote-operation.ts';
import { readCase } from './read-case.ts';
import { readHistory } from './read-history.ts';
import { readInbox } from './read-inbox.ts';
import { deployPolicy, sendOperation, startCase } from './send-operation.ts';
import { waitUntilMined } from './transact.ts';
import { sendTransaction } from './transaction.ts';

const policy = readValid(`
  Buyer is case-creator;
  Bidder is multi-instance;
  Buyer nominates Bidder;
  Buyer nominates Vendor in Bidder endorsed-by self and (Buyer or Bidder);
  Buyer releases Vendor endorsed-by Vendor or Bidder;
  Bidder releases self;
`);
const [BUYER, BIDDER, VENDOR] = ['Buyer', 'Bidder', 'Vendor'].map(
  (name) => policy.roles.find((role) => role.name === name).id,
);

let anvil: Anvil;
let artifact: Artifact;
let contract: PolicyContract;
let alice: Address;
let bob: Address;
let carl: Address;
let dana: Address;

const ask = ({ method, params }) => callNode(anvil.url, method, params);
const node = (method, ...params) => ask({ method, params });
/** The same contract, through a node that answers as `request` does. */
const through = (request, options?) => ({ ...contract, client: createChainClient({ request }, options) });
const sorted = ({ bindings }) =>
  bindings
    .map(({ request, ...rest }) => ({
      ...rest,
      request: request && { ...request, accepted: request.accepted.toSorted(), rejected: request.rejected.toSorted() },
    }))
    .toSorted((a, b) => a.role - b.role || a.actor.localeCompare(b.actor));
const nominate = (role, actor) => ({ op: 'nominate', by: alice, as: BUYER, role, actor });

beforeAll(async () => {
  [anvil, artifact] = await Promise.all([startAnvil(), compilePolicy(policy, cachedSolc)]);
  [alice, bob, carl, dana] = (await node('eth_accounts')).map((each) => getAddress(each));
  // anvil mines just after it answers; mining here spares every transaction a wait between two looks.
  const client = createChainClient({
    async request(call) {
      const result = await ask(call);
      if (call.method === 'eth_sendTransaction') await node('evm_mine');
      return result;
    },
  });
  await node('evm_setAutomine', false);
  contract = { client, policy, address: (await deployPolicy(client, alice, artifact.bytecode)).address };
});

afterAll(() => anvil?.stop());

describe('operations', () => {
  test('a walk gives the lifecycle’s states, refusals and history', async () => {
    const { caseId } = await startCase(contract, alice);
    let state = createCase(policy, alice);
    let allowedOnce = [];
    const done = [];
    const refusals = new Set();
    for (let step = 1; step <= 40; step++) {
      const allowed = listOperations(policy, state, [bob, carl]);
      allowedOnce = [...allowedOnce, ...allowed];
      const stale = allowedOnce[(step * 31) % allowedOnce.length];
      const { refusal } = applyOperation(policy, state, stale);
      if (refusal) {
        refusals.add(refusal);
        await expect(sendOperation(contract, caseId, stale)).rejects.toMatchObject({
          kind: 'refused',
          message: describeRefusal(policy, state, stale, refusal),
        });
      }
      const operation = allowed[((step * step + 3 * step) % 101) % allowed.length];
      const outcome = applyOperation(policy, state, operation);
      const { gasUsed } = await sendOperation(contract, caseId, operation);
      done.push({ ...operation, result: outcome.result, gas: Number(gasUsed) });
      state = outcome.state;
      expect(sorted((await readCase(contract, caseId)).state)).toEqual(sorted(state));
    }
    expect(new Set(done.map(({ op }) => op)).size).toBe(4);
    expect(refusals.size).toBeGreaterThan(2);
    expect(await readHistory(contract, caseId)).toMatchObject({
      complete: true,
      entries: [{ op: 'create', by: alice, role: BUYER }, ...done],
    });
  });

  test('an acceptance has gas enough when another, mined first, leaves it a wide constraint to check', async () => {
    const wide = readValid(writeLadder(60, (i) => (i === 60 ? ` not in ${allOf(1, 59)} endorsed-by R0 and self` : '')));
    const { address } = await deployPolicy(contract.client, alice, (await compilePolicy(wide, cachedSolc)).bytecode);
    const other = { ...contract, policy: wide, address };
    const { caseId } = await startCase(other, alice);
    await sendOperation(other, caseId, nominate(61, bob));
    const quote = await quoteOperation(other, caseId, { ...nominate(61, bob), op: 'accept' });
    await sendOperation(other, caseId, { op: 'accept', by: bob, as: 0, role: 61, actor: bob });
    const { status, gasUsed } = (await waitUntilMined(other.client, await sendTransaction(other.client, quote)))
      .receipt;
    expect(status).toBe('success');
    expect(gasUsed).toBeGreaterThan(quote.gas + 100_000n);
  });

  test('a refusal is explained when the node gives no revert data', async () => {
    const { caseId } = await startCase(contract, alice);
    const terse = through((call) => ask(call).catch(() => Promise.reject(new Error('execution reverted'))));
    await expect(quoteOperation(terse, caseId, nominate(VENDOR, bob), { nameActor: () => 'Bob' })).rejects.toThrow(
      'Only someone who holds Bidder can be nominated for Vendor, and Bob does not.',
    );
  });

  test('what only a chain can refuse is a sentence too', async () => {
    await expect(quoteOperation(contract, 999, nominate(BIDDER, bob))).rejects.toThrow('has no case 999');
    await expect(readCase(contract, 999)).rejects.toMatchObject({ kind: 'no-case' });
    await expect(quoteOperation(contract, 1, nominate(BIDDER, zeroAddress))).rejects.toThrow('belongs to nobody');
  });

  test('a call to an address with no contract is no success', async () => {
    await expect(startCase({ ...contract, address: dana }, alice)).rejects.toMatchObject({ kind: 'no-contract' });
  });

  test('nothing is sent for a quote of another chain', async () => {
    const quote = { ...(await quoteNewCase(contract, alice)), chainId: 424_242 };
    await expect(sendTransaction(contract.client, quote)).rejects.toMatchObject({ kind: 'wrong-chain' });
  });
});

describe('reading', () => {
  test('a crowded case is read whole, with no logs', async () => {
    const { caseId } = await startCase(contract, alice);
    const bidders = Array.from({ length: 25 }, (_, index) => getAddress(numberToHex(index + 1, { size: 20 })));
    for (const bidder of bidders) await sendOperation(contract, caseId, nominate(BIDDER, bidder));
    const logless = through((call) => (call.method === 'eth_getLogs' ? Promise.reject(new Error('no')) : ask(call)));
    const { state } = await readCase(logless, caseId);
    expect(state.bindings.map(({ actor }) => actor).toSorted()).toEqual([alice, ...bidders].toSorted());
  });

  test('pages cover every case once, and the filter keeps only an account’s own', async () => {
    const own = [];
    for (const creator of [dana, bob, dana, bob, dana]) {
      const { caseId } = await startCase(contract, creator);
      if (creator === dana) own.unshift(caseId);
    }
    async function listAll(account?) {
      const pages = [await listCases(contract, { limit: 2, account })];
      while (pages.at(-1).next) pages.push(await listCases(contract, { limit: 2, account, from: pages.at(-1).next }));
      return pages.flatMap(({ caseIds }) => caseIds);
    }
    expect(await listAll()).toEqual(Array.from({ length: own[0] }, (_, index) => own[0] - index));
    expect(await listAll(dana)).toEqual(own);
  });

  test.each([
    [-32005, 'Too wide.'],
    [-32602, 'Too wide.'],
    [-32000, 'Query timeout exceeded.'],
    [-32002, 'request timed out'],
  ])('history survives a log cap with code %i (%s), and catches up', async (code, message) => {
    const { caseId } = await startCase(contract, alice);
    await node('anvil_mine', '0x50');
    const capped = through((call) =>
      call.method === 'eth_getLogs' && call.params[0].toBlock - call.params[0].fromBlock >= 20
        ? Promise.reject(Object.assign(new Error(message), { code }))
        : ask(call),
    );
    const known = await readHistory(capped, caseId);
    await sendOperation(contract, caseId, nominate(BIDDER, bob));
    const { entries } = await readHistory(capped, caseId, { known });
    expect(entries.map(({ op }) => op)).toEqual(['create', 'nominate']);
  });

  test('history remembers the cap, reads only new blocks, and says when it is behind or logs are off', async () => {
    const { caseId } = await startCase(contract, alice);
    await node('anvil_mine', '0x8');
    let cap = 2;
    let ranges = [];
    const capped = through((call) => {
      if (call.method !== 'eth_getLogs') return ask(call);
      ranges.push(call.params[0].toBlock - call.params[0].fromBlock + 1);
      return ranges.at(-1) > cap ? Promise.reject(new Error('limit exceeded')) : ask(call);
    });
    let known = await readHistory(capped, caseId);
    await sendOperation(contract, caseId, nominate(BIDDER, bob));
    ranges = [];
    known = await readHistory(capped, caseId, { known });
    known = await readHistory(capped, caseId, { known });
    expect(ranges).toEqual([1]);

    await node('anvil_mine', '0x51');
    await sendOperation(contract, caseId, nominate(BIDDER, carl));
    known = await readHistory(capped, caseId, { known });
    expect(known).toMatchObject({ complete: true, behind: true, entries: { length: 2 } });
    while (known.behind) known = await readHistory(capped, caseId, { known });
    expect(known.entries.map(({ actor }) => actor)).toEqual([alice, bob, carl]);
    expect(Math.max(...ranges)).toBeLessThanOrEqual(cap);

    cap = 0;
    await expect(readHistory(capped, caseId)).rejects.toMatchObject({ kind: 'no-logs' });
  });

  test('an inbox with a limit looks only at the newest of the account’s cases', async () => {
    const ids = [];
    for (let count = 0; count < 3; count++) {
      const { caseId } = await startCase(contract, alice);
      for (const role of [BIDDER, VENDOR]) await sendOperation(contract, caseId, nominate(role, dana));
      ids.push(caseId);
    }
    const known = await readInbox(contract, dana, { limit: 2 });
    const list = ({ votes }) => votes.map(({ caseId, as }) => [ids.indexOf(caseId), as]);
    expect([list(known), known.next]).toEqual([
      [
        [1, 0],
        [1, BIDDER],
        [2, 0],
        [2, BIDDER],
      ],
      ids[0],
    ]);
    await sendOperation(contract, ids[1], { ...nominate(VENDOR, dana), op: 'reject', by: dana, as: 0 });
    expect(list(await readInbox(contract, dana, { limit: 2, known }))).toEqual([
      [2, 0],
      [2, BIDDER],
    ]);
  });

  test('history does not go on asking a node that has stopped answering', async () => {
    const asked = [];
    const dying = through((call) =>
      call.method === 'eth_getLogs' && asked.push(call) ? Promise.reject(new Error('Failed to fetch')) : ask(call),
    );
    await expect(readHistory(dying, 1)).rejects.toMatchObject({ kind: 'no-answer' });
    expect(asked).toHaveLength(2);
  });

  test('history forgets what a reorganisation undid', async () => {
    const { caseId } = await startCase(contract, alice);
    const fork = await node('evm_snapshot');
    await sendOperation(contract, caseId, nominate(BIDDER, bob));
    const known = await readHistory(contract, caseId);
    await node('evm_revert', fork);
    await sendOperation(contract, caseId, nominate(BIDDER, carl));
    expect((await readHistory(contract, caseId, { known })).entries.map(({ actor }) => actor)).toEqual([alice, carl]);
  });

  test('an address is told apart as this policy, another contract, or none', async () => {
    expect(await identifyContract(contract.client, contract.address)).toEqual({
      kind: 'policy',
      codeHash: keccak256(artifact.deployedBytecode),
      policyHash: artifact.policyHash,
    });
    expect(await identifyContract(contract.client, bob)).toEqual({ kind: 'none' });
    const address = `0x${'12'.repeat(20)}`;
    const answering = (word) => `0x7f${word.slice(2)}5f5260205ff3`;
    for (const code of [
      '0x00',
      '0x60006000fd',
      '0xfe',
      answering(artifact.policyHash),
      answering(numberToHex(1, { size: 32 })),
    ]) {
      await node('anvil_setCode', address, code);
      expect((await identifyContract(contract.client, address)).kind).toBe('foreign');
    }
  });

  test('only the bytecode proves a deployment, whichever EVM version it was built for', async () => {
    const check = async (address, other = policy) =>
      checkDeployment({ ...contract, address, policy: other }, cachedSolc, ['prague', 'paris']);
    const { bytecode } = await compilePolicy(policy, cachedSolc, { evmVersion: 'paris' });
    const { address } = await deployPolicy(contract.client, alice, bytecode);
    expect(await check(address)).toMatchObject({ status: 'matches', evmVersion: 'paris' });
    expect(await check(address, readValid('A is case-creator'))).toEqual({ status: 'other-policy' });
    expect(await check(bob)).toEqual({ status: 'no-contract' });
    await node('anvil_setCode', address, `${artifact.deployedBytecode}00`);
    expect(await check(address)).toEqual({ status: 'other-code' });
  });

  test('a silent node is no verdict on a contract', async () => {
    const silent = through(() => new Promise(() => {}), { timeout: 10 });
    await expect(identifyContract(silent.client, contract.address)).rejects.toMatchObject({ kind: 'no-answer' });
    await expect(readCase(silent, 1)).rejects.toMatchObject({ kind: 'no-answer' });
  });
});
