import { expect, test } from 'vitest';
import { indexRules } from '../rules.ts';
import { readValid } from '../testing/read-valid.ts';
import { tangledGroup } from '../testing/tangled-group.ts';
import { verifyPolicy } from '../verify-policy.ts';
import { Clusters } from './clusters.ts';

/** Two dense groups, B and C, each from its seed and `multi`. */
function link(links, ...groups) {
  const statements = groups.flatMap(([seed, multi], index) => {
    const roles = [1, 2, 3, 4, 5].map((number) => `${'BC'[index]}${number}`);
    return tangledGroup(seed, multi, roles);
  });
  return readValid(['A is case-creator', links, ...statements].join(';'));
}

const RELEASED = link(
  'A nominates B1 endorsed-by A and self; C4 releases B3; B5 nominates C1 endorsed-by B1',
  [6_032_576, 0.2],
  [6_054_240, 0.45],
);

test('two groups that name each other are two clusters', () => {
  const rules = indexRules(RELEASED);
  const name = (cluster) => cluster.map((role) => RELEASED.roles[role - 1].name).sort();
  expect(new Clusters(rules).around(rules.roles).map(name).sort()).toEqual([
    ['B1', 'B2', 'B3', 'B4', 'B5'],
    ['C1', 'C2', 'C3', 'C4', 'C5'],
  ]);
});

test.each([
  ['one releases a role of the other', 'consistent', RELEASED],
  [
    'a release from outside leaves a jam',
    'inconsistent',
    link(
      'A nominates B1 endorsed-by A or A; C4 releases B4; B2 nominates C1 endorsed-by B1',
      [6_087_719, 0.7],
      [6_097_940, 0.7],
    ),
  ],
  [
    'one has to come, help, and leave again',
    'inconsistent',
    link('A nominates B1 endorsed-by A; C2 nominates B3 not in C2; B1 nominates C1', [6_014_572, 0], [6_057_705, 0.45]),
  ],
])('dense groups that depend on each other are decided: %s', (_, kind, policy) => {
  expect(verifyPolicy(policy)).toMatchObject({ kind, completable: true });
});
