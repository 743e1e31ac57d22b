import { decodeErrorResult, decodeFunctionResult, encodeDeployData, encodeFunctionData } from 'viem';
import { expect, test } from 'vitest';
import { cachedSolc } from '../../src/cli/testing/cached-solc.ts';
import { generateSources } from '../../src/solidity/generate-sources.ts';
import { runSolc } from '../../src/solidity/run-solc.ts';
import { writeStandardInput } from '../../src/solidity/standard-input.ts';
import { verifyPolicy } from '../../src/verifier/verify-policy.ts';
import { deployText } from '../testing/deploy-text.ts';
import { addressOf } from '../testing/test-chain.ts';
import { useTestChain } from '../testing/use-test-chain.ts';
import source from './Worklist.sol?raw';
import text from './worklist.policy?raw';

const [SELF, PROCESS, BUYER, SELLER] = [0, 1, 2, 3];
const chain = await useTestChain();
const policy = await deployText(chain, text);
const build = (text) =>
  runSolc(
    cachedSolc,
    writeStandardInput({ ...generateSources(policy.policy), 'Worklist.sol': text }, 'prague', 'Worklist'),
    'Worklist',
  );
const worklist = await build(source);

async function deployWorklist({ abi, bytecode } = worklist, { address } = policy) {
  const { created: to } = await chain.send({ data: encodeDeployData({ abi, bytecode, args: [address] }) });
  const encode = (functionName, ...args) => ({ to, data: encodeFunctionData({ abi, functionName, args }) });
  return {
    async send(by, ...words) {
      const call = { from: addressOf(by), ...encode(...words) };
      if ((await chain.send(call)).succeeded) return 'done';
      return decodeErrorResult({ abi, data: (await chain.call(call)).output }).errorName;
    },
    async caseOf(orderId) {
      const { output } = await chain.call(encode('orders', orderId));
      return decodeFunctionResult({ abi, functionName: 'orders', data: output })[0];
    },
  };
}

async function hire(caseId, buyer, seller, { perform } = policy) {
  await perform(caseId, { op: 'nominate', by: buyer, as: BUYER, role: SELLER, actor: seller });
  await perform(caseId, { op: 'accept', by: seller, as: SELF, role: SELLER, actor: seller });
}

test('the example is consistent, and compiles without a warning', () => {
  expect([verifyPolicy(policy.policy).kind, worklist.warnings]).toEqual(['consistent', []]);
});

test('each task is open to its role’s present holder alone, in its turn', async () => {
  const { send, caseOf } = await deployWorklist();
  expect(await send('bea', 'place', 1n)).toBe('WrongStage');
  await send('bea', 'open');
  const caseId = await caseOf(1n);
  expect(await send('bea', 'place', 1n)).toBe('done');
  expect(await send('bea', 'ship', 1n)).toBe('NotPerformer');

  await hire(caseId, 'bea', 'sam');
  await policy.perform(caseId, { op: 'release', by: 'bea', as: BUYER, role: SELLER, actor: 'sam' });
  expect(await send('sam', 'ship', 1n)).toBe('NotPerformer');
  await policy.perform(caseId, { op: 'nominate', by: 'bea', as: BUYER, role: SELLER, actor: 'sue' });
  expect(await send('sue', 'ship', 1n)).toBe('NotPerformer');
  await policy.perform(caseId, { op: 'accept', by: 'sue', as: SELF, role: SELLER, actor: 'sue' });
  expect(await send('bea', 'confirm', 1n)).toBe('WrongStage');
  expect(await send('sue', 'ship', 1n)).toBe('done');
  expect(await send('bea', 'confirm', 1n)).toBe('done');
});

test('a stranger’s own case does not get past it', async () => {
  const { send, caseOf } = await deployWorklist();
  const { caseId: own } = await policy.createCase('eve');
  await policy.perform(own, { op: 'nominate', by: 'eve', as: PROCESS, role: BUYER, actor: 'eve' });
  await hire(own, 'eve', 'eve');
  for (const task of [1n, 2n, 3n]) expect(await policy.read('canPerform', own, task, addressOf('eve'))).toBe(true);

  // Bea's order gets the very number of Eve's case, and Eve has orders of her own before it.
  for (let order = 1n; order < own; order++) await send('eve', 'open');
  await send('bea', 'open');
  expect(await caseOf(own)).not.toBe(own);
  expect(await send('eve', 'place', own)).toBe('NotPerformer');
  expect(await send('bea', 'place', own)).toBe('done');
  expect(await send('eve', 'ship', own)).toBe('NotPerformer');
});

test('pointed at a policy with reordered tasks, it gives nobody another’s task, as asking by number would', async () => {
  const [place, ship] = ['Buyer performs "Place order";', 'Seller performs "Ship goods";'];
  const revised = await deployText(chain, text.replace(`${place}\n${ship}`, `${ship.toUpperCase()}\n${place}`));
  expect(revised.artifact.tasks.map(({ name }) => name)).toEqual(['SHIP GOODS', 'Place order', 'Confirm receipt']);
  const byNumber = source
    .replaceAll('TaskKeys', 'Tasks')
    .replaceAll('bytes32 task', 'uint256 task')
    .replace('canPerformTask', 'canPerform');

  async function whoPerforms(built) {
    const { send, caseOf } = await deployWorklist(built, revised);
    await send('bea', 'open');
    await hire(await caseOf(1n), 'bea', 'sam', revised);
    const performers = [];
    for (const task of ['place', 'ship']) {
      for (const by of ['bea', 'sam']) if ((await send(by, task, 1n)) === 'done') performers.push(`${by} ${task}`);
    }
    return performers;
  }
  expect(await whoPerforms(worklist)).toEqual(['bea place', 'sam ship']);
  expect(await whoPerforms(await build(byNumber))).toEqual(['sam place', 'bea ship']);
});
