import { expect, test } from 'vitest';
import { findStuckRoles } from './find-stuck-roles.ts';
import { readValid } from './testing/read-valid.ts';

test('the stuck roles of a case depend on who holds what', () => {
  const policy = readValid('A is case-creator; A nominates B; A nominates C; A nominates D in B and C; D nominates E');
  const holding = (...actors) => ({ bindings: actors.map((actor, i) => ({ role: i + 1, actor, state: 'bound' })) });
  const [one, two] = [`0x${'1'.repeat(40)}`, `0x${'2'.repeat(40)}`];
  expect(findStuckRoles(policy, holding(one, two))).toEqual([]);
  expect(findStuckRoles(policy, holding(one, two, two))).toEqual([]);
  expect(findStuckRoles(policy, holding(one, two, one))).toEqual([4, 5]);
});
