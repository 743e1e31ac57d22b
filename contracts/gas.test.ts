import { expect, test } from 'vitest';
import { WORKLOADS, writeLadder } from '../src/solidity/testing/workloads.ts';
import { TARGETS, TARGETS_V2 } from './testing/gas-targets.ts';
import { measureExtensions } from './testing/measure-extensions.ts';
import { mean, measureLadder, measureOrderToCash, sum } from './testing/measure-workload.ts';
import { useTestChain } from './testing/use-test-chain.ts';

const chain = await useTestChain();
const spread = (values) => Math.max(...values) - Math.min(...values);

test('E1: starting a case and nominating', async () => {
  const { create, nominate } = await measureLadder(chain, WORKLOADS.E1(40));
  expect(create).toBeLessThanOrEqual(TARGETS.create);
  expect(nominate).toHaveLength(40);
  expect(mean(nominate)).toBeLessThanOrEqual(TARGETS.nominateE1);
  expect(spread(nominate)).toBeLessThanOrEqual(TARGETS.spread);
});

test('E5: voting', async () => {
  const { vote } = await measureLadder(chain, WORKLOADS.E5());
  expect(vote).toHaveLength(40);
  expect(mean(vote)).toBeLessThanOrEqual(TARGETS.vote);
});

test('E6: deploying, nominating and voting', async () => {
  const { deploy, nominate, vote } = await measureLadder(chain, WORKLOADS.E6());
  expect(deploy).toBeLessThanOrEqual(TARGETS.deployE6);
  expect(mean(nominate)).toBeLessThanOrEqual(TARGETS.nominateE6);
  expect(vote).toHaveLength(820);
  expect(mean(vote)).toBeLessThanOrEqual(TARGETS.vote);
});

test.each([1, 40])('E7: canPerform among %i tasks', async (tasks) => {
  const { canPerform } = await measureLadder(chain, WORKLOADS.E7(tasks));
  expect(canPerform).toHaveLength(tasks);
  expect(Math.max(...canPerform)).toBeLessThanOrEqual(TARGETS.canPerform);
});

test('order to cash: deploying, and one whole case', async () => {
  const { deploy, create, nominate, vote } = await measureOrderToCash(chain);
  expect(deploy).toBeLessThanOrEqual(TARGETS.deployOrderToCash);
  expect([nominate.length, vote.length]).toEqual([8, 6]);
  expect(create + sum(nominate) + sum(vote)).toBeLessThanOrEqual(TARGETS.orderToCashCase);
});

test('255 roles, each with an endorser, a release and a task, compile and run, the last at the cost of the first', async () => {
  const { nominate, vote, release, canPerform } = await measureLadder(chain, WORKLOADS.largest());
  for (const values of [nominate, vote, release, canPerform]) {
    expect(values).toHaveLength(254);
    expect(spread(values)).toBeLessThanOrEqual(TARGETS.spread);
  }
  expect(Math.max(...release)).toBeLessThanOrEqual(TARGETS.release);
});

test('nor does the place of a statement with a constraint and alternative endorsers matter', async () => {
  const ending = (i) => (i < 3 ? '' : ` in R${i - 1} or R${i - 2} endorsed-by R0 or R${i - 1}`);
  const { nominate, vote } = await measureLadder(chain, writeLadder(60, ending));
  expect(spread(nominate.slice(2))).toBeLessThanOrEqual(TARGETS.spread);
  expect(spread(vote)).toBeLessThanOrEqual(TARGETS.spread);
});

test('interface 2: order to cash with deadlines, a quorum, and packets', async () => {
  const gas = await measureExtensions(chain);
  const missed = Object.keys(TARGETS_V2).filter((work) => gas[work] > TARGETS_V2[work]);
  // The gas benchmark says why this one is missed. It must get no dearer.
  expect(missed).toEqual(['smallPacket']);
  expect(gas.smallPacket).toBeLessThan(108_000);
});

test('interface 2: 100 roles, each with an endorser, a deadline and a release, fit and run', async () => {
  const { nominate, vote, release } = await measureLadder(chain, WORKLOADS.hundred());
  expect([nominate.length, vote.length, release.length]).toEqual([99, 99, 99]);
  expect(Math.max(...nominate)).toBeLessThanOrEqual(TARGETS_V2.nominate);
  expect(Math.max(...vote)).toBeLessThanOrEqual(TARGETS_V2.vote);
});
