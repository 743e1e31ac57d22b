import { expect, test } from 'vitest';
import { labelRole } from '../language/policy.ts';
import { readValid } from '../verifier/testing/read-valid.ts';
import { describeBallot } from './describe-ballot.ts';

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
