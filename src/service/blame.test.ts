import { expect, test } from 'vitest';
import { readValid } from '../verifier/testing/read-valid.ts';
import { verifyPolicy } from '../verifier/verify-policy.ts';
import { blameVerdict } from './blame.ts';

function blame(text, verdict) {
  const policy = readValid(text);
  const problems = blameVerdict(policy, verdict ?? verifyPolicy(policy));
  return problems.map(({ severity, code, from, to }) => `${severity} ${code}: ${text.slice(from, to)}`);
}

test('a deadlock is marked on the statements to blame, and a sound policy nowhere', () => {
  expect(blame('J is case-creator; J nominates M; J nominates K endorsed-by L; J nominates L endorsed-by K')).toEqual([
    'error deadlock: J nominates K endorsed-by L',
    'error deadlock: J nominates L endorsed-by K',
  ]);
  expect(blame('A is case-creator; A nominates B')).toEqual([]);
});

test('what is undecided is never left unmarked', () => {
  const verdict = { kind: 'undecided', completable: null, roles: [2], maxStates: 1, assertions: [{ holds: null }] };
  expect(blame('A is case-creator; A nominates B; assert B never in A', verdict)).toEqual([
    'warning undecided: A nominates B',
    'warning undecided: assert B never in A',
  ]);
});
