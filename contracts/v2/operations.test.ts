import { encodeErrorResult, keccak256, maxUint256, stringToBytes, toHex, zeroAddress } from 'viem';
import { describe, expect, test } from 'vitest';
import { stateOf } from '../../src/lifecycle/case-state.ts';
import { STATES } from '../../src/solidity/abi.ts';
import { abiV2 } from '../../src/solidity/abi-v2.ts';
import { deployText, encodeCall, readRefusal } from '../testing/deploy-text.ts';
import { FIRM, parseOperation } from '../testing/firm.ts';
import { toBitmap } from '../testing/follow-model.ts';
import { listOpcodes } from '../testing/list-opcodes.ts';
import { startSimulation } from '../testing/simulation.ts';
import { addressOf } from '../testing/test-chain.ts';
import { useTestChain } from '../testing/use-test-chain.ts';

const chain = await useTestChain();
const deployed = await deployText(chain, FIRM);
const { read, address: to } = deployed;
const [SELF, OWNER, AUDITOR, VENDOR, MEMBER, CHAIR] = [0, 1, 2, 3, 4, 5];
const DAY = 86_400;
const HIRE = ['olga Owner nominate Vendor vic', 'ann Auditor accept Vendor vic', 'vic self accept Vendor vic'];

/** Plays steps and waits on the contract and the lifecycle alike, and gives each step's refusal or its actor's state. */
async function play(...steps) {
  const simulation = await startSimulation(deployed);
  const simulated = simulation.openCase('olga');
  const results = ['olga Owner nominate Auditor ann', ...steps].map((words) => {
    if (typeof words === 'number') simulation.wait(words);
    const operation = typeof words === 'string' && parseOperation(deployed, words);
    const outcome = operation && simulated.send(operation);
    simulated.checkState();
    for (const actor of ['vic', 'wes', 'mo']) simulated.checkAccount(actor, [VENDOR, MEMBER, CHAIR]);
    return outcome === 'allowed' ? stateOf(simulated.state(), operation.role, operation.actor) : outcome;
  });
  await simulation.run();
  return results;
}

const last = async (...steps) => (await play(...steps)).at(-1);

/** A mined case, for the views. */
async function mineCase(...steps) {
  const { caseId } = await deployed.createCase('olga');
  for (const words of ['olga Owner nominate Auditor ann', ...steps]) {
    expect((await deployed.perform(caseId, parseOperation(deployed, words))).refusal).toBeUndefined();
  }
  return caseId;
}

describe('the second before a deadline, and the deadline itself', () => {
  const handOver = [...HIRE, 'vic Vendor replace Vendor wes'];
  test.each([
    ['a vote', HIRE.slice(0, 2), DAY, HIRE[2], 'bound', 'no-request'],
    ['a withdrawal', HIRE.slice(0, 1), DAY, 'olga Owner withdraw Vendor vic', 'unbound', 'no-request'],
    ['a rival nomination', HIRE.slice(0, 2), DAY, 'olga Owner nominate Vendor wes', 'occupied', 'nominated'],
    ['a successor’s consent', handOver, 2 * DAY, 'wes self accept Vendor wes', 'bound', 'no-request'],
    ['a second handover', handOver, 2 * DAY, 'vic Vendor replace Vendor mo', 'not-bound', 'nominated'],
  ])('%s', async (_, earlier, duration, step, before, at) => {
    expect([await last(...earlier, duration - 1, step), await last(...earlier, duration, step)]).toEqual([before, at]);
  });

  test('an expired request leaves no vote for the next', async () => {
    expect(await last(...HIRE.slice(0, 2), DAY, HIRE[0], HIRE[2])).toBe('nominated');
  });

  test('a request with no deadline neither expires nor is withdrawn', async () => {
    const waiting = [...HIRE, 'ann Auditor release Vendor vic', 10_000 * DAY];
    expect(await last(...waiting, 'ann Auditor withdraw Vendor vic')).toBe('no-deadline');
  });
});

test.each(['vic self release Vendor vic', 'vic Vendor replace Vendor wes'])('“%s” is no shield', async (own) => {
  expect(await last(...HIRE, own, 'olga Owner release Vendor vic')).toBe('unbound');
  expect(await last(...HIRE, own, 'olga Owner replace Vendor mo')).toBe('nominated');
  // A request that is refused anyway leaves the holder's own in place.
  expect((await play(...HIRE, own, 'olga Owner replace Vendor vic', own)).slice(-2)).toEqual(['occupied', 'not-bound']);
  expect(await last(...HIRE, 'olga Owner replace Vendor mo', own)).toBe('not-bound');
});

describe('a quorum', () => {
  const SEATED = ['mo', 'max', 'mia', 'meg'].map((name) => `olga Owner nominate Member ${name}`);
  const PROPOSED = [...SEATED, 'mo Member nominate Chair mo'];
  const votes = (op, ...names) => names.map((name) => `${name} Member ${op} Chair mo`);

  test('counts a vote only while its voter holds the role', async () => {
    const left = [...PROPOSED, ...votes('accept', 'max', 'mia'), 'olga Owner release Member max'];
    expect(await last(...left, ...votes('accept', 'meg'))).toBe('nominated');
    expect(await last(...left, SEATED[1], ...votes('accept', 'meg'))).toBe('bound');
  });

  test('takes as many to reject as to accept', async () => {
    const results = await play(...PROPOSED, ...votes('accept', 'mo'), ...votes('reject', 'max', 'mia', 'mia', 'meg'));
    expect(results.slice(-4)).toEqual(['nominated', 'nominated', 'already-voted', 'unbound']);
  });

  test('forgets the votes on an earlier request, however many more they were', async () => {
    const earlier = [...PROPOSED, ...votes('accept', 'mo', 'max'), ...votes('reject', 'mia'), 7 * DAY];
    const results = await play(...earlier, PROPOSED.at(-1), ...votes('accept', 'mia', 'max', 'meg'));
    expect(results.slice(-3)).toEqual(['nominated', 'nominated', 'bound']);
  });

  test('costs up to 6,000 gas more for each earlier vote, as the manual says', async () => {
    const caseId = await mineCase(...PROPOSED);
    const used = [];
    for (const words of votes('accept', 'max', 'mia'))
      used.push((await deployed.perform(caseId, parseOperation(deployed, words))).gas);
    expect(used[1] - used[0]).toBeLessThanOrEqual(6000);
  });

  test('lets only the member who asked withdraw, and only before any vote', async () => {
    expect(await last(...PROPOSED, ...votes('withdraw', 'max'))).toBe('not-requester');
    expect(await last(...PROPOSED, ...votes('reject', 'max'), ...votes('withdraw', 'mo'))).toBe('has-votes');
    expect(await last(...PROPOSED, ...votes('withdraw', 'mo'))).toBe('unbound');
  });
});

test('pages of any size give the same places, in one case and across cases', async () => {
  const members = ['mo', 'max', 'mia'].map((name) => `olga Owner nominate Member ${name}`);
  const first = await mineCase(...members, 'olga Owner release Member max', 'mo Member nominate Chair mia');
  await mineCase(HIRE[0]);
  await mineCase('olga Owner nominate Vendor mo');
  const readAll = async (name, limit, ...args) => {
    const rows = [];
    let cursor = 0n;
    do {
      const [page, next] = await read(name, ...args, cursor, limit);
      rows.push(...page.map(({ caseId, role, state }) => `${caseId - first} ${role} ${STATES[state]}`));
      cursor = next;
    } while (cursor !== 0n);
    return rows.join(', ');
  };
  for (const limit of [1n, 4n, 100n]) {
    expect(await readAll('placesOf', limit, first)).toBe(
      '0 1 bound, 0 2 bound, 0 4 bound, 0 4 unbound, 0 4 bound, 0 5 nominated',
    );
    expect(await readAll('placesFor', limit, addressOf('mo'), first, maxUint256)).toBe(
      '0 4 bound, 0 5 nominated, 2 3 nominated',
    );
    expect(await readAll('placesFor', limit, addressOf('ann'), first + 1n, 1n)).toBe('1 2 bound, 1 3 nominated');
  }
  expect(await read('holdersOf', MEMBER, first, 2n)).toEqual([addressOf('mia'), zeroAddress]);
});

test('no id reaches a case that it does not name', async () => {
  const caseId = await mineCase();
  const aliases = [8n, 64n, 88n, 96n, 160n, 168n, 255n].map((bit) => caseId + (1n << bit));
  for (const unknown of [0n, caseId + 1n, maxUint256, ...aliases]) {
    for (const words of [HIRE[0], 'vic self release Vendor vic']) {
      expect((await deployed.perform(unknown, parseOperation(deployed, words))).refusal).toBe('unknown-case');
    }
    expect(await read('canPerform', unknown, 2n, addressOf('ann'))).toBe(false);
    await expect(read('placesOf', unknown, 0n, 9n)).rejects.toThrow('unknown-case');
  }
});

test('a task is open to each of its roles, and an unknown task or key to nobody', async () => {
  const members = ['mo', 'max', 'mia'];
  const caseId = await mineCase(
    ...HIRE,
    ...members.map((name) => `olga Owner nominate Member ${name}`),
    'mo Member nominate Chair mo',
    ...members.map((name) => `${name} Member accept Chair mo`),
  );
  const key = keccak256(stringToBytes('["deliver"]'));
  expect(deployed.artifact.tasks[0]).toMatchObject({ role: VENDOR, roles: [VENDOR, CHAIR], key });
  const ask = (name, task, actors) => Promise.all(actors.map((actor) => read(name, caseId, task, actor)));
  const actors = [...['vic', 'mo', 'max'].map(addressOf), zeroAddress];
  expect(await ask('canPerformTask', key, actors)).toEqual([true, true, false, false]);
  for (const task of [0n, 3n, 257n, maxUint256]) expect(await ask('canPerform', task, actors)).not.toContain(true);
  for (const unknown of [0n, 1n, BigInt(key) ^ 1n]) {
    expect(await ask('canPerformTask', toHex(unknown, { size: 32 }), actors)).not.toContain(true);
  }
});

test('the paper’s queries answer, but not about the votes of a quorum', async () => {
  expect([await read('canNominate', OWNER, VENDOR), await read('canRelease', VENDOR, VENDOR)]).toEqual([true, false]);
  const admits = (...roles) => read('assertNConstraint', MEMBER, CHAIR, toBitmap(roles));
  expect([await admits(MEMBER), await admits(MEMBER, AUDITOR), await admits()]).toEqual([true, false, false]);
  const after = async (name, requester, voter, accepted, accept) =>
    STATES[await read(name, requester, VENDOR, voter, toBitmap(accepted), 0n, accept)];
  for (const [name, requester, voter, states] of [
    ['assertNVote', OWNER, AUDITOR, ['nominated', 'bound', 'unbound']],
    ['assertRVote', AUDITOR, OWNER, ['releasing', 'unbound', 'bound']],
  ]) {
    const votes = [
      [[], true],
      [[SELF], true],
      [[SELF], false],
    ];
    expect(await Promise.all(votes.map((vote) => after(name, requester, voter, ...vote)))).toEqual(states);
  }
  const { output } = await chain.call({ to, data: encodeCall('assertNVote', MEMBER, CHAIR, MEMBER, 0, 0, true) });
  expect(output).toBe(encodeErrorResult({ abi: abiV2, errorName: 'HasQuorum' }));
});

test('a turn or a deadline that does not fit its field is refused, and does not wrap round', async () => {
  const caseId = await mineCase();
  const call = await deployed.encode(caseId, parseOperation(deployed, HIRE[0]));
  const outOfRange = encodeErrorResult({ abi: abiV2, errorName: 'OutOfRange' });
  const at = async (time) => (await chain.simulate([{ time, calls: [call] }]))[0].output;
  expect([await at(2 ** 36 - 1 - DAY), await at(2 ** 36 - DAY)]).toEqual(['0x', outOfRange]);

  // The storage is laid out as Cases.sol and Words.sol say.
  const slotOf = (key, mapping) => BigInt(keccak256(toHex((key << 256n) | mapping, { size: 64 })));
  const slot = toHex(slotOf(BigInt(VENDOR) << 160n, slotOf(caseId, 1n)), { size: 32 });
  await chain.rpc('anvil_setStorageAt', to, slot, toHex(0xffffffffn << 10n, { size: 32 }));
  expect([await read('turnOf', caseId, VENDOR, zeroAddress), (await chain.call(call)).output]).toEqual([
    2 ** 32 - 1,
    outOfRange,
  ]);
});

test('the zero address and ether are refused', async () => {
  const from = addressOf('olga');
  const data = encodeCall('nominate', await mineCase(), OWNER, MEMBER, zeroAddress);
  expect(readRefusal((await chain.call({ from, to, data })).output)).toBe('zero-address');
  await chain.rpc('anvil_setBalance', from, '0xffff');
  for (const each of ['0x', encodeCall('createCase')]) {
    expect((await chain.send({ from, to, data: each, value: '0x1' })).succeeded).toBe(false);
  }
});

test('the code’s only outside calls are static, and it cannot create or destroy', () => {
  expect(listOpcodes(deployed.artifact.deployedBytecode)).toEqual(['CALLER', 'STATICCALL']);
});
