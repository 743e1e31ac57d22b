import { expect, test } from 'vitest';
import { describeObjection, describeSteps } from './describe-verdict.ts';
import { readValid } from './testing/read-valid.ts';
import { getOverallKind } from './verdict.ts';
import { verifyPolicy } from './verify-policy.ts';

function check(statements) {
  const text = `A is case-creator; ${statements}`;
  const policy = readValid(text);
  const verdict = verifyPolicy(policy);
  const { holds, trace } = verdict.assertions[0];
  const quote = (index) => text.slice(policy.statements[index].range.from, policy.statements[index].range.to);
  return {
    holds,
    overall: getOverallKind(verdict),
    objection: describeObjection(policy, verdict),
    ...(trace && {
      steps: describeSteps(policy, trace).slice(1),
      explanation: trace.explanation,
      blamed: trace.blamed.map(quote),
    }),
  };
}

test('a separation that works one way is broken in the other, with no step to spare', () => {
  expect(check('A nominates X; X nominates Y; A nominates B; A nominates C not in B; assert C never in B')).toEqual({
    holds: false,
    overall: 'inconsistent',
    objection: 'A case can break the assertion “C never in B”.',
    steps: ['alice, as A, nominates bob for C', 'alice, as A, nominates bob for B'],
    explanation: ['In the end, bob holds C and B.'],
    blamed: ['A nominates B', 'A nominates C not in B'],
  });
});

test('a role that is lost afterwards breaks an always, and the vote is told as one on a release', () => {
  expect(check('A nominates B; A nominates C in B; A releases B endorsed-by self; assert C always in B')).toMatchObject(
    {
      steps: [
        expect.anything(),
        expect.anything(),
        'alice, as A, releases bob from B',
        'bob, as self, accepts the release of bob from B',
      ],
      explanation: ['In the end, bob holds C, but not B.'],
      blamed: ['A nominates B', 'A nominates C in B', 'A releases B endorsed-by self'],
    },
  );
});

test('the creation of a case can break an assertion', () => {
  expect(check('B is case-creator; assert A never in B')).toMatchObject({ holds: false, steps: [], blamed: [] });
});

test('the separation of a board of 25 is proved', () => {
  const members = Array.from({ length: 25 }, (_, i) => `M${i}`);
  const seats = members.map((member) => `A nominates ${member}; A releases ${member};`).join(' ');
  const claim = `assert M0 never in ${members.slice(1).join(' or ')}`;
  expect(check(`${seats} ${members.join(', ')} are separate; ${claim}`)).toEqual({
    holds: true,
    overall: 'consistent',
  });
});
