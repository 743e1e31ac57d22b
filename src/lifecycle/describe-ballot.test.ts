import { expect, test } from 'vitest';
import { labelRole } from '../language/policy.ts';
import { readValid } from '../verifier/testing/read-valid.ts';
import { countQuorums, countThreshold, describeBallot } from './describe-ballot.ts';

const policy = readValid(`
  A is case-creator; B is case-creator; C is case-creator;
  A nominates D endorsed-by A and (B or C);
`);

test.each([
  [[], [], 'It passes if accepted by A and (B or C), and fails if rejected by A or B and C.'],
  [[1], [], 'It passes if accepted by B or C, and fails if rejected by B and C.'],
  [[], [2], 'It passes if accepted by A and C, and fails if rejected by A or C.'],
  [[2], [], 'The vote of A settles it.'],
  [[1], [3], 'The vote of B settles it.'],
])('after acceptances %j and rejections %j', (accepted, rejected, sentence) => {
  const label = (party) => labelRole(policy, party);
  expect(describeBallot(policy, { bindings: [] }, { statement: 0, accepted, rejected }, label)).toBe(sentence);
});

test('a quorum counts the votes of those who still hold its role', () => {
  const council = readValid(`A is case-creator; M is multi-instance; A nominates M;
    A nominates B endorsed-by 3 of M and 2 of (A, M, self) within 1 day`);
  const state = { bindings: ['bo', 'cy'].map((actor) => ({ role: 2, actor, state: 'bound' })) };
  const quorumVotes = [
    ['bo', true],
    ['gone', true],
    ['cy', false],
  ].map(([by, accept]) => ({ as: 2, by, accept }));
  const request = { statement: 1, accepted: [], rejected: [], quorumVotes };
  expect(countQuorums(council, state, request)).toEqual([{ role: 2, needed: 3, accepted: ['bo'], rejected: ['cy'] }]);
  expect(describeBallot(council, state, request, (party) => ['self', 'A', 'M'][party])).toBe(
    'It passes if accepted by 2 of M and (A or self), and fails if rejected by 2 of M or A or self.',
  );
});

test('a threshold counts the operands that are met', () => {
  const board = readValid(`
    A is case-creator; B is case-creator; C is case-creator; D is case-creator;
    A nominates E endorsed-by 2 of (A, B, C and D);
  `);
  const count = (within, accepted) =>
    countThreshold(within, { bindings: [] }, { statement: 0, accepted, rejected: [] });
  expect(count(board, [3])).toEqual({ accepted: 0, needed: 2 });
  expect(count(board, [3, 4])).toEqual({ accepted: 1, needed: 2 });
  expect(count(policy, [1])).toBeUndefined();
});
