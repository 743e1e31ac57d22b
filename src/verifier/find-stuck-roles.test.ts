import { expect, test } from 'vitest';
import { applyOperation } from '../lifecycle/apply-operation.ts';
import { createCase } from '../lifecycle/case-state.ts';
import { listOperations } from '../lifecycle/list-operations.ts';
import { findStuckRoles } from './find-stuck-roles.ts';
import { COMPARED_SHAPES } from './testing/compare-with-plain.ts';
import { extendedPolicy, QUORUM_SHAPE } from './testing/extended-policy.ts';
import { countCrowd, searchPlainly } from './testing/plain-search.ts';
import { readValid } from './testing/read-valid.ts';
import { seedRandom } from './testing/seeded-random.ts';

test('the stuck roles of a case depend on who holds what', () => {
  const policy = readValid('A is case-creator; A nominates B; A nominates C; A nominates D in B and C; D nominates E');
  const holding = (...actors) => ({ bindings: actors.map((actor, i) => ({ role: i + 1, actor, state: 'bound' })) });
  const [one, two] = [`0x${'1'.repeat(40)}`, `0x${'2'.repeat(40)}`];
  expect(findStuckRoles(policy, holding(one, two))).toEqual([]);
  expect(findStuckRoles(policy, holding(one, two, two))).toEqual([]);
  expect(findStuckRoles(policy, holding(one, two, one))).toEqual([4, 5]);
});

test('in the midst of random cases, with votes and deadlines pending, they are those that plain search finds', () => {
  let withStuck = 0;
  for (let seed = 0; seed < 150; seed++) {
    const hasQuorum = seed % 2 === 0;
    const text = extendedPolicy(seed, hasQuorum ? QUORUM_SHAPE : COMPARED_SHAPES['dense in releases'], hasQuorum);
    const policy = readValid(text);
    const random = seedRandom(seed);
    let state = createCase(policy, 'a');
    for (let step = random.between(2, 12); step > 0; step--) {
      const operations = listOperations(policy, state, ['a', 'b', 'c']);
      if (operations.length > 0) state = applyOperation(policy, state, random.pick(operations)).state;
    }
    const plain = searchPlainly(
      policy,
      { maxStates: 200, holders: Math.max(2, countCrowd(policy, state)), spare: 1 },
      state,
    );
    if (!plain) continue;
    const stuck = policy.roles.filter(({ id, optional }) => !optional && !plain.obtainable.has(id)).map(({ id }) => id);
    expect(findStuckRoles(policy, state), text).toEqual(stuck);
    if (stuck.length > 0) withStuck++;
  }
  expect(withStuck).toBeGreaterThan(20);
});
