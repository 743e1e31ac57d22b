import { expect, test } from 'vitest';
import { runRandomPolicies } from './testing/run-random-policy.ts';
import { useTestChain } from './testing/use-test-chain.ts';

const chain = await useTestChain();

test('the contract and the lifecycle agree on random policies, with role numbers up to 255', {
  timeout: 600_000,
}, async () => {
  const tally = {};
  for (const seed of [1, 2]) await runRandomPolicies(chain, seed, 45, tally);
  // A sample that missed any of these would prove too little.
  expect(Object.keys(tally)).toEqual(
    expect.arrayContaining([
      'nominate: unbound → bound',
      'nominate: unbound → nominated',
      'accept: nominated → nominated',
      'accept: nominated → bound',
      'reject: nominated → nominated',
      'reject: nominated → unbound',
      'release: bound → unbound',
      'release: bound → releasing',
      'accept: releasing → releasing',
      'accept: releasing → unbound',
      'reject: releasing → releasing',
      'reject: releasing → bound',
      'refused: not-holder',
      'refused: no-statement',
      'refused: occupied',
      'refused: not-bound',
      'refused: not-admitted',
      'refused: no-request',
      'refused: stale-request',
      'refused: not-endorser',
      'refused: already-voted',
    ]),
  );
});
