import { expect, test } from 'vitest';
import { readValid } from '../verifier/testing/read-valid.ts';
import { describeEnding } from './describe-ending.ts';
import { runText } from './testing/run-text.ts';

test.each([
  ['', 'open', 'Nobody is bound to B or C.'],
  [
    'a as A nominates b for B; a as A rejects b for B',
    'stuck',
    'Whatever anyone does now, nobody can ever hold B or C.',
  ],
  [
    'a as A nominates b for B; a as A accepts b for B; b as B nominates c for C',
    'complete',
    'Every role has its actor.',
  ],
])('after %j the case is %s', async (steps, kind, sentence) => {
  const policy = readValid('A is case-creator; A nominates B endorsed-by A or C; B nominates C');
  const [{ state }] = await runText(policy, `scenario s { a creates the case; ${steps} }`);
  expect(describeEnding(policy, state)).toEqual({ kind, sentence });
});

test.each([
  ['b', 'open'],
  ['c', 'stuck'],
])('who holds what counts: with C given to %s, the case is %s', async (actor, kind) => {
  const policy = readValid('A is case-creator; A nominates B; A nominates C; A nominates D in B and C');
  const steps = `a creates the case; a as A nominates b for B; a as A nominates ${actor} for C`;
  const [{ state }] = await runText(policy, `scenario s { ${steps} }`);
  expect(describeEnding(policy, state).kind).toBe(kind);
});
