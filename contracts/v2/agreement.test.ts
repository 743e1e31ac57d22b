import { expect, test } from 'vitest';
import { WORKLOADS } from '../../src/solidity/testing/workloads.ts';
import { readValid } from '../../src/verifier/testing/read-valid.ts';
import { deployPolicy, deployText } from '../testing/deploy-text.ts';
import { exploreRoles } from '../testing/explore-policy.ts';
import { joinPolicies } from '../testing/join-policies.ts';
import { runRandomExtensions } from '../testing/run-random-extensions.ts';
import { startSimulation } from '../testing/simulation.ts';
import { SMALL_POLICIES } from '../testing/small-policies.ts';
import { useTestChain } from '../testing/use-test-chain.ts';

const chain = await useTestChain();

test('the contract and the lifecycle agree on random policies, directly and in packets, as time passes', async () => {
  const tally = {};
  await runRandomExtensions(chain, 1, 3000, tally);
  // A sample that missed any of these would prove too little.
  const refusals = ['not-admitted', 'already-voted', 'no-deadline', 'not-requester', 'has-votes', 'stale-request'];
  expect(Object.keys(tally)).toEqual(
    expect.arrayContaining([
      ...['direct', 'in packets', 'expiry', 'gave way', 'replace: bound', 'accept (replace): bound'],
      ...['reject (replace): unbound', 'withdraw (release): bound', 'accept (release): bound'],
      ...refusals.map((refusal) => `refused: ${refusal}`),
    ]),
  );
});

// The agreement benchmark explores all twenty.
test('they agree on every operation in every state of three small policies', async () => {
  const { policy, parts } = joinPolicies(
    [3, 6, 12].map((index) => readValid(SMALL_POLICIES[index])),
    2,
  );
  const deployed = await deployPolicy(chain, policy);
  for (const { roles } of parts) expect((await exploreRoles(deployed, roles)).states).toBeGreaterThan(10);
});

test('13 of 25: the votes that overflow the word are counted once, and not for the next request', async () => {
  const simulation = await startSimulation(await deployText(chain, WORKLOADS.board()));
  const board = simulation.openCase('ann');
  const SECRETARY = 27;
  const act = (op, as, role = SECRETARY) => {
    const outcome = board.send({ op, by: 'ann', as, role, actor: 'ann' });
    board.checkState();
    return outcome;
  };
  const vote = (op, first, count) => Array.from({ length: count }, (_, i) => act(op, first + i)).at(-1);
  const state = () => board.state().bindings.find(({ role }) => role === SECRETARY)?.state ?? 'unbound';
  for (let role = 2; role <= 26; role++)
    expect([act('nominate', 1, role), act('accept', 0, role)]).toEqual(['allowed', 'allowed']);

  act('nominate', 1);
  expect([vote('accept', 15, 12), vote('reject', 2, 12), state()]).toEqual(['allowed', 'allowed', 'nominated']);
  expect([act('reject', 24), act('accept', 13), act('reject', 14), state()]).toEqual([
    'already-voted',
    'already-voted',
    'allowed',
    'unbound',
  ]);
  act('nominate', 1);
  expect([act('accept', 20), vote('accept', 2, 11), state()]).toEqual(['allowed', 'allowed', 'nominated']);
  expect([act('accept', 24), state()]).toEqual(['allowed', 'bound']);
  await simulation.run();
});
