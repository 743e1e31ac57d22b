import { expect, test } from 'vitest';
import { applyOperation } from '../lifecycle/apply-operation.ts';
import { createCase, listHolders } from '../lifecycle/case-state.ts';
import { listOperations } from '../lifecycle/list-operations.ts';
import { randomPolicy } from '../verifier/testing/random-policy.ts';
import { seedRandom } from '../verifier/testing/seeded-random.ts';
import { describeEnding, findLostRoles } from './describe-ending.ts';
import { readValidPolicy, runText } from './testing/run-text.ts';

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
  const policy = readValidPolicy('A is case-creator; A nominates B endorsed-by A or C; B nominates C');
  const [{ state }] = await runText(policy, `scenario s { a creates the case; ${steps} }`);
  expect(describeEnding(policy, state)).toEqual({ kind, sentence });
});

test('on random walks, no role that was called lost is ever held', () => {
  let walksWithLosses = 0;
  for (let seed = 0; seed < 400; seed++) {
    const policy = readValidPolicy(randomPolicy(seed));
    const random = seedRandom(seed);
    const lost = new Set();
    let state = createCase(policy, 'a');
    for (let step = 0; step < 40; step++) {
      for (const role of findLostRoles(policy, state)) lost.add(role);
      const operations = listOperations(policy, state, ['a', 'b', 'c']);
      if (operations.length === 0) break;
      state = applyOperation(policy, state, random.pick(operations)).state;
      expect(
        [...lost].flatMap((role) => listHolders(state, role)),
        `seed ${seed}`,
      ).toEqual([]);
    }
    if (lost.size > 0) walksWithLosses++;
  }
  expect(walksWithLosses).toBeGreaterThan(30);
});
