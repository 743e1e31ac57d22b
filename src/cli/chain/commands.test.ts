import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { keccak256, numberToHex, stringToBytes } from 'viem';
import { privateKeyToAccount } from 'viem/accounts';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { startAnvil } from '../../../e2e/support/anvil.ts';
import { callNode } from '../../../e2e/support/test-wallet.ts';
import { readCase } from '../../chain/read-case.ts';
import { deployPolicy, sendOperation, startCase } from '../../chain/send-operation.ts';
import { CHAIR, CLERK, compileGuild, GUILD, guild } from '../../chain/testing/guild.ts';
import { SOLC_CACHE } from '../testing/cached-solc.ts';
import { ROLEBIND } from '../testing/run-rolebind.ts';
import { startProxy } from '../testing/start-proxy.ts';
import { connect } from './connect.ts';

const keys = { alice: keccak256(stringToBytes('alice')), bob: keccak256(stringToBytes('bob')) };
const [alice, bob] = Object.values(keys).map((key) => privateKeyToAccount(key).address);
const anvil = await startAnvil();
const proxy = await startProxy(anvil.url);
const node = (method, ...params) => callNode(anvil.url, method, params);
const folder = mkdtempSync(join(tmpdir(), 'rolebind-'));
const contract = { client: connect(anvil.url, privateKeyToAccount(keys.alice)), policy: guild, address: undefined };
const nominateBob = `as Chair nominates ${bob} for Clerk`;
const addRequest = (id) =>
  sendOperation(contract, id, { op: 'nominate', by: alice, as: CHAIR, role: CLERK, actor: bob });
let caseId: number;

function launch(key, words) {
  const env = { ...process.env, XDG_CACHE_HOME: folder, ROLEBIND_PRIVATE_KEY: key };
  const child = spawn(process.execPath, [ROLEBIND, ...words, '--rpc', proxy.url], { cwd: folder, env });
  const run = { child, stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (chunk) => (run[stream] += chunk));
  return run;
}

async function rolebind(key, ...words) {
  const run = launch(key, words);
  const [status] = await once(run.child, 'close');
  if (key) expect(run.stdout + run.stderr).not.toContain(key.slice(2, 30));
  return { status, stdout: run.stdout, stderr: run.stderr };
}

const on = (key, command, ...words) => rolebind(key, command, 'guild.policy', '--contract', contract.address, ...words);
const inCase = (key, command, ...words) => on(key, command, '--case', `${caseId}`, ...words);
const countSent = () => proxy.calls.filter((method) => method === 'eth_sendRawTransaction').length;

beforeAll(async () => {
  mkdirSync(SOLC_CACHE, { recursive: true });
  symlinkSync(resolve(SOLC_CACHE), join(folder, 'rolebind'));
  writeFileSync(join(folder, 'guild.policy'), GUILD);
  writeFileSync(
    join(folder, 'sale.policy'),
    'Buyer is case-creator; Buyer nominates Vendor endorsed-by self and Buyer',
  );
  // bob has no ether.
  await node('anvil_setBalance', alice, numberToHex(10n ** 20n));
  contract.address = (await deployPolicy(contract.client, alice, (await compileGuild()).bytecode)).address;
});

beforeEach(async () => {
  Object.assign(proxy, { logCap: Number.POSITIVE_INFINITY, state: 'up', calls: [] });
  ({ caseId } = await startCase(contract, alice));
});

afterAll(async () => {
  proxy.stop();
  await anvil.stop();
  rmSync(folder, { recursive: true });
});

test('steps are one transaction, and a party with no ether signs for another to send', async () => {
  expect(await inCase(keys.alice, 'act', nominateBob, `as Chair accepts ${bob} for Clerk`)).toMatchObject({
    status: 0,
  });
  expect(countSent()).toBe(1);
  const consent = `as self accepts ${bob.toLowerCase()} for Clerk`;
  expect(await inCase(keys.bob, 'act', consent, '--sign', 'p.json', '--valid-for', '1 hour')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`  ${bob}, as self, accepts ${bob} for Clerk.`),
  });
  await inCase(keys.alice, 'act', `as Chair nominates ${bob} for Member`, '--sign', 'p.json');
  expect(countSent()).toBe(1);
  expect(await on(keys.alice, 'submit', 'p.json')).toMatchObject({ status: 0 });
  expect((await readCase(contract, caseId)).state.bindings.map(({ actor, state }) => `${actor} ${state}`)).toEqual(
    [alice, bob, bob].map((actor) => `${actor} bound`),
  );
  expect(await on(keys.alice, 'submit', 'p.json')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/used already/),
  });
  for (const file of readdirSync(folder).filter((name) => name.includes('.'))) {
    expect(readFileSync(join(folder, file), 'utf8')).not.toContain(keys.bob.slice(2));
  }
});

test('on interface 1, nothing is sent if a later step would be refused', async () => {
  const { stdout } = await rolebind(keys.alice, 'deploy', 'sale.policy');
  expect(stdout).toMatch(/^0x\w{40}\n$/);
  const address = stdout.trim();
  const run = (command, ...words) => rolebind(keys.alice, command, 'sale.policy', '--contract', address, ...words);
  expect((await run('start')).stdout).toBe('1\n');
  const steps = [`as Buyer nominates ${bob} for Vendor`, `as Buyer accepts ${bob} for Vendor`];
  expect(await run('act', '--case', '1', ...steps, steps[1])).toEqual({
    status: 1,
    stdout: '',
    stderr: 'rolebind: error: Step 3 is refused. Buyer has already voted on this request.\n',
  });
  expect(countSent()).toBe(2);
  await run('act', '--case', '1', ...steps);
  expect(JSON.parse((await run('inbox', '--account', bob, '--json')).stdout)).toEqual({
    case: 1,
    verb: 'nominate',
    role: 'Vendor',
    actor: bob,
    as: 'self',
    deadline: null,
  });
});

test('show gives the holders at an earlier time through a log cap, and says so if logs are off', async () => {
  const { blockNumber } = await addRequest(caseId);
  const { timestamp } = await node('eth_getBlockByNumber', numberToHex(blockNumber), false);
  await node('anvil_mine', '0x64', '0x3c');
  proxy.logCap = 2;
  const at = ['--at', new Date(Number(timestamp) * 1000).toISOString()];
  const chair = { role: 'Chair', actor: alice, state: 'bound' };
  expect(JSON.parse((await inCase('', 'show', '--json', ...at)).stdout)).toEqual({
    case: caseId,
    bindings: [chair, { role: 'Clerk', actor: bob, state: 'nominated' }],
  });
  proxy.logCap = 0;
  expect(JSON.parse((await inCase('', 'show', '--json')).stdout).bindings).toEqual([chair]);
  expect(await inCase('', 'show', ...at)).toMatchObject({ status: 4, stderr: expect.stringMatching(/events/) });
});

test('inbox --watch outlasts outages, caps and logs turned off, and repeats nothing', async () => {
  await addRequest(caseId);
  const watch = launch('', [
    'inbox',
    'guild.policy',
    '--contract',
    contract.address,
    '--account',
    bob,
    '--watch',
    '--json',
  ]);
  onTestFinished(() => void watch.child.kill());
  const expected = [caseId];
  const until = (check) => vi.waitFor(check, { timeout: 30_000 });
  const seeAll = () =>
    until(() =>
      expect(
        watch.stdout
          .trim()
          .split('\n')
          .map((line) => JSON.parse(line).case),
      ).toEqual(expected),
    );
  await seeAll();
  for (const [state, logCap] of [
    ['503', 2],
    ['closed', 0],
  ]) {
    watch.stderr = '';
    Object.assign(proxy, { state, logCap });
    await until(() => expect(watch.stderr).toMatch(/warning: The network is not answering/));
    expected.push((await startCase(contract, alice)).caseId);
    await addRequest(expected.at(-1));
    await node('anvil_mine', '0x8');
    proxy.state = 'up';
    await seeAll();
  }
});

test('--safe needs no key and sends nothing', async () => {
  const { stdout } = await inCase('', 'act', nominateBob, '--safe', alice);
  expect(JSON.parse(stdout)).toMatchObject({ chainId: '31337', transactions: [{ to: contract.address, value: '0' }] });
  expect(countSent()).toBe(0);
});

test.each([
  [2, /Set ROLEBIND_PRIVATE_KEY/, () => on('', 'start')],
  [2, /is not a private key/, () => on(`0x${'f'.repeat(64)}`, 'start')],
  [2, /Step 1: An address starts with 0x/, () => inCase(keys.alice, 'act', 'as Chair nominates bob for Clerk')],
  [2, /Step 2: There is no role/, () => inCase(keys.alice, 'act', nominateBob, `${nominateBob}s`)],
  [2, /one quoted argument/, () => inCase(keys.alice, 'act', `${nominateBob}; wait 1 day`)],
  [2, /runs another policy/, () => rolebind(keys.alice, 'start', 'sale.policy', '--contract', contract.address)],
  [2, /has no case 999/, () => on('', 'show', '--case', '999')],
  [2, /such as 2026-03-31/, () => inCase('', 'show', '--at', '2026-02-30')],
  [2, /guild.policy: This is not a packet/, () => on(keys.alice, 'submit', 'guild.policy')],
  [1, /does not hold Chair/, () => inCase(keys.bob, 'act', nominateBob)],
  [4, /HTTP status 503/, () => Object.assign(proxy, { state: '503' }) && on(keys.alice, 'start')],
])('status %i for %s, with nothing sent', async (status, message, run) => {
  expect(await run()).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(countSent()).toBe(0);
});
