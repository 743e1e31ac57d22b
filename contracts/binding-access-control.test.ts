import { encodeFunctionData, maxUint256, zeroAddress } from 'viem';
import { describe, expect, test } from 'vitest';
import { readPolicy } from '../src/language/read-policy.ts';
import { abi, STATES } from '../src/solidity/abi.ts';
import { readValid } from '../src/verifier/testing/read-valid.ts';
import { verifyPolicy } from '../src/verifier/verify-policy.ts';
import { deployText, readRefusal } from './testing/deploy-text.ts';
import { openTwinCase, toBitmap } from './testing/follow-model.ts';
import { listOpcodes } from './testing/list-opcodes.ts';
import { addressOf } from './testing/test-chain.ts';
import { useTestChain } from './testing/use-test-chain.ts';

const POLICY = `Owner is case-creator;
Owner nominates A; Owner nominates B; Owner nominates C;
Owner releases A;
Owner nominates Guarded;
Owner releases Guarded endorsed-by A and (B or C);
Owner nominates Twice, endorsed-by A, endorsed-by B;
Owner releases Twice endorsed-by A and B;
B nominates Twice endorsed-by A;
Under North, A nominates Agent;
Under South, B nominates Agent;
Owner nominates Left; Owner nominates Right;
Left nominates Right endorsed-by A;
Right nominates Left endorsed-by B;
Owner nominates Pool endorsed-by A; Pool is multi-instance; Owner releases Pool;
Owner nominates Maker not in Checker endorsed-by A;
Owner nominates Checker not in Maker endorsed-by A;
Owner releases Maker not in Pool endorsed-by A;
self nominates Volunteer;
A performs Sign; Pool performs Bid;`;

const chain = await useTestChain();
const deployed = await deployText(chain, POLICY);
const { read } = deployed;
const id = (path) => (path === 'self' ? 0 : deployed.artifact.roles.find(({ name }) => name === path).id);

/** "olga Owner nominate A ann" */
function parse(words) {
  const [by, as, op, role, actor] = words.split(' ');
  return { by, as: id(as), op, role: id(role), actor };
}

/** A case in which A, B and C are held. `run` gives the contract's own word on the actor's state, or its refusal. */
async function openCase() {
  const twin = await openTwinCase(deployed, 'olga');
  const run = async (words) => {
    const operation = parse(words);
    const outcome = await twin.perform(operation);
    return outcome === 'allowed'
      ? STATES[await read('stateOf', twin.caseId, operation.role, addressOf(operation.actor))]
      : outcome;
  };
  for (const words of ['A ann', 'B bob', 'C cy']) await run(`olga Owner nominate ${words}`);
  return { ...twin, run };
}

describe('the faults of Caterpillar 2.1', () => {
  test('1: nobody can act as someone else', async () => {
    const { run } = await openCase();
    expect(await run('eve Owner nominate Guarded eve')).toBe('not-holder');
    expect(await run('eve Owner release A ann')).toBe('not-holder');
    expect(await run('eve self nominate Volunteer ann')).toBe('not-holder');
    await run('olga Owner nominate Twice tom');
    expect(await run('eve A accept Twice tom')).toBe('not-holder');
    expect(await run('tom Twice nominate Guarded tom')).toBe('not-holder');
  });

  test('2: an endorsement after a comma counts', async () => {
    const { run } = await openCase();
    expect(await run('olga Owner nominate Twice tom')).toBe('nominated');
    expect(await run('ann A accept Twice tom')).toBe('nominated');
    expect(await run('bob B accept Twice tom')).toBe('bound');
    const circular = 'J is case-creator; J nominates K, endorsed-by L; J nominates L, endorsed-by K;';
    expect(verifyPolicy(readValid(circular)).kind).toBe('inconsistent');
    expect(readPolicy('J is case-creator; J nominates K,, endorsed-by J;').policy).toBeUndefined();
  });

  test('3: A alone does not pass `A and (B or C)`', async () => {
    const { run } = await openCase();
    await run('olga Owner nominate Guarded gil');
    await run('olga Owner release Guarded gil');
    expect(await run('ann A accept Guarded gil')).toBe('releasing');
    expect(await run('bob B reject Guarded gil')).toBe('releasing');
    expect(await run('cy C accept Guarded gil')).toBe('unbound');
  });

  test('4: a statement for one sub-process does nothing in another', async () => {
    const { run } = await openCase();
    expect(await run('ann A nominate South.Agent al')).toBe('no-statement');
    expect(await run('ann A nominate North.Agent al')).toBe('bound');
    expect(await run('bob B nominate South.Agent sue')).toBe('bound');
  });

  test.each([
    ['Left', 'Right', 'ann A', 'bob B'],
    ['Right', 'Left', 'bob B', 'ann A'],
  ])('5: `%s nominates %s` has its own endorsers', async (requester, role, endorser, other) => {
    const { run } = await openCase();
    await run(`olga Owner nominate ${requester} rae`);
    await run(`rae ${requester} nominate ${role} ned`);
    expect(await run(`${other} accept ${role} ned`)).toBe('not-endorser');
    expect(await run(`${endorser} accept ${role} ned`)).toBe('bound');
  });

  test('6: the first vote on a release with two endorsers leaves it releasing', async () => {
    const { run } = await openCase();
    await run('bob B nominate Twice tom');
    await run('ann A accept Twice tom');
    await run('olga Owner release Twice tom');
    expect(await run('ann A accept Twice tom')).toBe('releasing');
    expect(await run('bob B accept Twice tom')).toBe('unbound');
  });

  test('7: a vote is judged by the statement that the request was made under', async () => {
    const { run, caseId } = await openCase();
    await run('olga Owner nominate Twice tom');
    // A alone would pass it under `B nominates Twice`, and the low byte of an id is the requester.
    const pending = await read('requestOf', caseId, id('Twice'), addressOf('tom'));
    const other = (pending & ~0xffn) | BigInt(id('B'));
    expect((await deployed.perform(caseId, parse('ann A accept Twice tom'), other)).refusal).toBe('stale-request');
    expect(await run('ann A accept Twice tom')).toBe('nominated');
  });

  // 8, a policy of 255 statements, is in gas.test.ts and, for a browser, in e2e/contract.spec.ts.
});

test('a constraint is checked again when the request passes', async () => {
  const { run } = await openCase();
  await run('olga Owner nominate Maker max');
  await run('olga Owner nominate Checker max');
  expect(await run('ann A accept Maker max')).toBe('bound');
  expect(await run('ann A accept Checker max')).toBe('unbound');
  await run('olga Owner release Maker max');
  await run('olga Owner nominate Pool max');
  await run('ann A accept Pool max');
  expect(await run('ann A accept Maker max')).toBe('bound');
});

test('a vote stands when its role changes hands', async () => {
  const { run } = await openCase();
  await run('olga Owner nominate Twice tom');
  await run('ann A accept Twice tom');
  await run('olga Owner release A ann');
  await run('olga Owner nominate A amy');
  expect(await run('amy A reject Twice tom')).toBe('already-voted');
  expect(await run('bob B accept Twice tom')).toBe('bound');
});

test.each(['Maker', 'Pool'])(
  'a late vote for %s misses a new request that was made in the same block',
  async (role) => {
    const { caseId } = await openCase();
    const request = await deployed.encode(caseId, parse(`olga Owner nominate ${role} max`));
    const snapshot = await chain.rpc('evm_snapshot');
    await chain.send(request);
    const [reject, accept] = await Promise.all(
      ['reject', 'accept'].map((op) => deployed.encode(caseId, parse(`ann A ${op} ${role} max`))),
    );
    await chain.rpc('evm_revert', snapshot);

    const receipts = await chain.sendTogether([request, reject, request, accept]);
    expect(receipts.map(({ succeeded }) => succeeded)).toEqual([true, true, true, false]);
    expect(readRefusal((await chain.call(accept)).output)).toBe('stale-request');

    // That request took the next block's stamp, so one that is made in the next block must not.
    const [rejectSecond, acceptSecond] = await Promise.all(
      ['reject', 'accept'].map((op) => deployed.encode(caseId, parse(`ann A ${op} ${role} max`))),
    );
    const later = await chain.sendTogether([rejectSecond, request, acceptSecond]);
    expect(later.map(({ succeeded }) => succeeded)).toEqual([true, true, false]);
  },
);

test('no id reaches a case that it does not name', async () => {
  const { caseId } = await openCase();
  expect(await read('caseCount')).toBe(caseId);
  const aliases = [8n, 32n, 64n, 88n, 96n, 128n, 160n, 168n, 248n, 255n].map((bit) => caseId + (1n << bit));
  for (const unknown of [0n, caseId + 1n, maxUint256, ...aliases]) {
    for (const words of [
      'olga Owner nominate Guarded gil',
      'eve self nominate Volunteer eve',
      'ann A accept Twice tom',
    ]) {
      expect((await deployed.perform(unknown, parse(words))).refusal).toBe('unknown-case');
    }
    expect(await read('canPerform', unknown, 1n, addressOf('ann'))).toBe(false);
    await expect(read('bindingsOf', unknown, 0n, 9n)).rejects.toThrow('unknown-case');
  }
});

test('canPerform is false for an unknown task, and for the zero address in a vacant role', async () => {
  const { caseId } = await openCase();
  expect(await read('canPerform', caseId, 1n, addressOf('ann'))).toBe(true);
  for (const task of [0n, 3n, 33n, 257n, (1n << 255n) + 1n, maxUint256]) {
    expect(await read('canPerform', caseId, task, addressOf('ann'))).toBe(false);
    expect(await read('getRoleFromTask', task)).toBe(0);
  }
  expect(await read('canPerform', caseId, 2n, zeroAddress)).toBe(false);
});

test('the zero address and ether are refused', async () => {
  const { caseId } = await openCase();
  const call = { from: addressOf('olga'), to: deployed.address };
  const data = encodeFunctionData({ abi, functionName: 'nominate', args: [caseId, 1, id('Pool'), zeroAddress] });
  expect(readRefusal((await chain.call({ ...call, data })).output)).toBe('zero-address');
  await chain.rpc('anvil_setBalance', call.from, '0xffff');
  for (const data of ['0x', encodeFunctionData({ abi, functionName: 'createCase' })]) {
    expect((await chain.send({ ...call, data, value: '0x1' })).succeeded).toBe(false);
  }
});

test('a multi-instance role lists each actor once, in pages of any size, after actors leave and return', async () => {
  const { run, checkState, checkAccount } = await openCase();
  for (const actor of ['p', 'q', 'r', 's']) await run(`olga Owner nominate Pool ${actor}`);
  for (const words of ['accept Pool p', 'reject Pool q', 'accept Pool s']) await run(`ann A ${words}`);
  expect(await run('olga Owner release Pool s')).toBe('unbound');
  expect(await run('olga Owner nominate Pool q')).toBe('nominated');
  expect(await run('olga Owner nominate Pool p')).toBe('occupied');
  for (const pageSize of [1n, 2n, 3n]) await checkState(pageSize);
  for (const actor of ['p', 'q', 's']) await checkAccount(actor);
});

test('the views over a range of cases answer for each, and past the last', async () => {
  const first = await openCase();
  await deployed.createCase('ann');
  await first.run('olga Owner nominate Pool ann');
  expect(await read('rolesOf', addressOf('ann'), first.caseId, 3n)).toEqual([
    [toBitmap([id('A')]), toBitmap([id('Owner')]), 0n],
    [toBitmap([id('Pool')]), 0n, 0n],
  ]);
  expect(await read('holdersOf', id('Owner'), first.caseId, 3n)).toEqual([
    addressOf('olga'),
    addressOf('ann'),
    zeroAddress,
  ]);
});

test('the code cannot call out, create, or destroy itself', () => {
  expect(listOpcodes(deployed.artifact.deployedBytecode)).toEqual(['CALLER']);
});
