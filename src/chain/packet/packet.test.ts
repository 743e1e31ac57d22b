import { beforeEach, describe, expect, test } from 'vitest';
import { stateOf } from '../../lifecycle/case-state.ts';
import { createChainClient } from '../chain-client.ts';
import { moveClock } from '../move-clock.ts';
import { readCase } from '../read-case.ts';
import { createSandbox } from '../sandbox/create-sandbox.ts';
import { deployToNewSandbox } from '../sandbox/deploy-to-new-sandbox.ts';
import { sandboxAccount } from '../sandbox/sandbox-account.ts';
import { deployPolicy, sendOperation, startCase } from '../send-operation.ts';
import { CHAIR, CLERK, compileGuild, guild, MEMBER } from '../testing/guild.ts';
import { inspectPacket } from './inspect-packet.ts';
import { readPacket, writePacket, writePacketCode } from './packet-format.ts';
import sampleFile from './samples/packet-v1.json?raw';
import sampleCode from './samples/packet-v1.txt?raw';
import { submitPacket, voidSignatures } from './send-packet.ts';
import { signSteps } from './sign-steps.ts';

const accounts = ['alice', 'bob', 'carl'].map(sandboxAccount);
const [alice, bob, carl] = accounts.map(({ address }) => address);
const nameActor = (actor) => accounts.find(({ address }) => address === actor).name;
const nomination = { op: 'nominate', by: alice, as: CHAIR, role: CLERK, actor: bob };
const consent = { ...nomination, op: 'accept', by: bob, as: 0 };

const { bytecode } = await compileGuild();
const contract = await deployToNewSandbox(guild, bytecode);
const inspect = (packet) => inspectPacket(contract, packet, { nameActor });
const through = (request) => ({ ...contract, client: createChainClient({ request }) });

let caseId: number;
/** alice nominates bob and accepts him. */
let half: Awaited<ReturnType<typeof signSteps>>;
/** And bob agrees. */
let whole: typeof half;

beforeEach(async () => {
  ({ caseId } = await startCase(contract, alice));
  half = await signSteps(contract, caseId, [nomination, { ...nomination, op: 'accept' }]);
  whole = await signSteps(contract, half, [consent], { validity: 600 });
});

test('says what it holds and needs, and anyone sends it as one transaction, once', async () => {
  expect(await inspect(half)).toMatchObject({
    status: 'ready',
    signatures: [
      {
        steps: [
          { text: 'alice, as Chair, nominates bob for Clerk' },
          { text: 'alice, as Chair, accepts bob for Clerk' },
        ],
      },
    ],
    needs: ['More votes are needed on the nomination of bob for Clerk. The vote of bob settles it.'],
  });
  expect(await inspect(whole)).toMatchObject({ status: 'ready', needs: [], rest: whole });
  await submitPacket(contract, carl, whole);
  expect(stateOf((await readCase(contract, caseId)).state, CLERK, bob)).toBe('bound');
  await expect(submitPacket(contract, carl, whole, { nameActor })).rejects.toMatchObject({
    kind: 'refused',
    message: 'Nothing in this packet is left to send. The signature of alice has been used already.',
  });
});

test('leaves out the signatures that have been applied, with or without the node’s events', async () => {
  await submitPacket(contract, carl, half);
  const logless = through((call) =>
    call.method === 'eth_getLogs' ? Promise.reject(new Error('off')) : contract.client.request(call),
  );
  for (const each of [contract, logless]) {
    const { signatures, rest } = await inspectPacket(each, whole);
    expect(signatures.map(({ status }) => status)).toEqual(['used', 'usable']);
    expect(rest).toMatchObject({ steps: [{ signature: 0, op: 'accept' }], signatures: [{ signer: bob }] });
  }
  await submitPacket(contract, carl, whole);
  expect(stateOf((await readCase(contract, caseId)).state, CLERK, bob)).toBe('bound');
});

const withStep = (index, change) => ({
  ...whole,
  steps: whole.steps.with(index, { ...whole.steps[index], ...change }),
});
const after = (event) => async () => {
  await event();
  return whole;
};

test.each([
  ['altered', 'a changed vote', () => withStep(2, { op: 'reject' }), /bob does not fit its steps/],
  ['altered', 'a dropped step', () => ({ ...whole, steps: whole.steps.toSpliced(1, 1) }), /alice does not fit/],
  ['altered', 'an unknown role', () => withStep(0, { role: 9 }), /a role that the policy does not have/],
  ['foreign', 'another chain', () => ({ ...whole, chainId: 1 }), /is for chain 1,/],
  ['foreign', 'another contract', () => ({ ...whole, contract: carl }), /is for the contract at/],
  ['late', 'its last second', after(() => moveClock(contract.client, 600)), /bob is late: it worked until 2/],
  ['voided', 'a void', after(() => voidSignatures(contract, bob)), /bob has been voided/],
  [
    'overtaken',
    'another nomination',
    after(() => sendOperation(contract, caseId, { ...nomination, actor: carl })),
    /alice can no longer be used/,
  ],
  [
    'refused',
    'a vote without its request',
    () => ({ ...whole, steps: [{ ...whole.steps[2], signature: 0 }], signatures: [whole.signatures[1]] }),
    /No request about bob and Clerk/,
  ],
])('is %s after %s, and is neither sent nor added to', async (status, _, spoil, problem) => {
  const packet = await spoil();
  expect(await inspect(packet)).toMatchObject({ status, problem: expect.stringMatching(problem) });
  await expect(submitPacket(contract, carl, packet)).rejects.toMatchObject({ kind: 'refused' });
  const more = [{ ...nomination, role: MEMBER }];
  await expect(signSteps(contract, packet, more)).rejects.toMatchObject({ kind: 'refused' });
});

test('a step that the policy refuses is never put to the wallet', async () => {
  const walletless = through((call) =>
    call.method.includes('sign') ? Promise.reject(new Error('asked')) : contract.client.request(call),
  );
  await expect(signSteps(walletless, half, [{ ...nomination, op: 'accept' }], { nameActor })).rejects.toThrow(
    'Step 3 is refused. Chair has already voted on this request.',
  );
});

test('a wallet’s signature is mended if it ends in 0, and refused if it is another’s', async () => {
  const signing = (change) =>
    through(async (call) => {
      const answer = await contract.client.request(call);
      return call.method.includes('sign') ? change(answer) : answer;
    });
  const hardware = signing((data) => data.replace(/1b$/, '00'));
  expect(await signSteps(hardware, half, [consent], { validity: 600 })).toEqual(whole);
  const wrong = signing(() => half.signatures[0].data);
  await expect(signSteps(wrong, half, [consent])).rejects.toThrow(/does not take what the wallet gave/);
});

describe('as text', () => {
  test.each([sampleFile, sampleCode])('a version 1 packet still works where it was signed (%#)', async (text) => {
    const { packet } = readPacket(text);
    const client = createChainClient(createSandbox({ clock: () => (packet.signatures[0].expiry - 1) * 1000 }));
    const first = { client, policy: guild, address: (await deployPolicy(client, alice, bytecode)).address };
    await startCase(first, alice);
    await submitPacket(first, carl, packet);
    expect(stateOf((await readCase(first, 1)).state, CLERK, bob)).toBe('bound');
  });

  test('both forms read back, also from Windows or a mail reply', () => {
    const code = writePacketCode(whole);
    expect(code).toMatch(/^[\w.-]{100,700}$/);
    const mailed = code.replace(/.{60}/g, '> $&\r\n');
    for (const text of [writePacket(whole), `\uFEFF${writePacket(whole).replaceAll('\n', '\r\n')}`, code, mailed]) {
      expect(readPacket(text)).toEqual({ packet: whole });
    }
  });

  test.each([
    [() => '', /not a packet/],
    [() => '{"format":"rolebind-project"}', /not a packet/],
    [() => writePacket(whole).slice(0, -40), /not whole JSON/],
    [() => writePacket(whole).replace('"version": 1', '"version": 2'), /newer release/],
    [() => writePacket(whole).replace('"turn": 1', '"turn": "1"'), /damaged at "steps.0.turn"/],
    [() => writePacket(withStep(2, { signature: 2 })), /do not pair up/],
    [() => writePacket(withStep(0, { op: 'release' })), /another request than the one that it names/],
    [() => writePacketCode(whole).slice(0, 200), /cut short or altered/],
    [() => `2${writePacketCode(whole).slice(1)}`, /newer release/],
  ])('fault %# is named', (write, error) => expect(readPacket(write()).error).toMatch(error));
});
