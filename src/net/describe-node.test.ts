import { expect, test } from 'vitest';
import { describeArcs, describeTransition } from './describe-node.ts';
import { readNet } from './testing/sample-nets.ts';
import { unfoldFew } from './unfold.ts';

function describeAll(statement: string, describe: typeof describeTransition) {
  const { policy, families } = readNet(`A is case-creator; B is case-creator; C is case-creator; ${statement};`);
  return families.flatMap((family) => unfoldFew(family)).map((transition) => describe(policy, transition));
}

test.each([
  ['self nominates D not in A', ['An actor who does not hold A applies for D.', 'The nomination for D passes.']],
  ['A releases A', ['An actor resigns from A.']],
  [
    'A releases B in C endorsed-by self and C',
    [
      'A releases an actor who holds C from B.',
      'The release from B is endorsed by the actor concerned and C.',
      'The release from B passes.',
    ],
  ],
  [
    'A replaces B in C and not in A endorsed-by 1 of (B, C) within 2 weeks',
    [
      'A replaces the holder of B with an actor who holds C and does not hold A.',
      'The replacement of B is accepted by B, which counts once.',
      'The replacement of B is accepted by C, which counts once.',
      'The replacement of B is endorsed by 1 of (B, C).',
      'The replacement of B passes.',
      'The replacement of B expires after 14 days, or is withdrawn.',
    ],
  ],
])('puts "%s" in words', (statement, sentences) => {
  expect(describeAll(statement, describeTransition)).toEqual(sentences);
});

test('gives the arcs of a large family as its expression', () => {
  expect(
    describeAll('A nominates D endorsed-by (A or B or C) and (self or A)', (_, each) => describeArcs(each))[1],
  ).toBe('Takes from disj_D; puts in eex_D; reads any one set of (b_A or b_B or b_C) and (self or b_A).');
});
