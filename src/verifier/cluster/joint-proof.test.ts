import { expect, test } from 'vitest';
import { Meter } from '../meter.ts';
import { remember } from '../remember.ts';
import { indexRules } from '../rules.ts';
import { COMPARED_SHAPES } from '../testing/compare-with-plain.ts';
import { randomPolicy } from '../testing/random-policy.ts';
import { readValid } from '../testing/read-valid.ts';
import { seedRandom } from '../testing/seeded-random.ts';
import { verifyPolicy } from '../verify-policy.ts';
import { JointProof, nameProof } from './joint-proof.ts';

/** Every role is one letter. */
function read(statements) {
  const rules = indexRules(readValid(`A is case-creator; ${statements}`));
  const find = (names) => [...names].map((name) => rules.policy.roles.find((role) => role.name === name).id);
  return { rules, find };
}

test.each([
  ['one cluster waits for the other', 'A nominates B; B nominates C; C nominates Z', 'ABZ C', 'A', true],
  ['each waits for the other', 'A nominates B endorsed-by Z; B nominates Z', 'AB Z', 'A', false],
  ['a caller comes back', 'A nominates B; Z releases B; self releases B; B nominates Z', 'AB Z', 'A', true],
  ['a caller is gone for good', 'A nominates B; self releases A; self releases B; B nominates Z', 'AB Z', '', false],
  [
    'a caller jams a seat and leaves',
    'A nominates Z; A nominates B; self releases B; B nominates Z endorsed-by C; Z nominates C',
    'AB CZ',
    'AB',
    false,
  ],
  [
    'a caller can never come while the seat is vacant',
    'A nominates Z; Z nominates B; B nominates Z endorsed-by C; Z nominates C',
    'AB CZ',
    'A',
    true,
  ],
  ['two holders may differ', 'A nominates B; A nominates C; A nominates Z in B and C', 'AB CZ', 'ABC', false],
  ['two holders may be the same', 'A nominates B; A nominates C in A; A nominates Z in B and C', 'AB CZ', 'ABC', false],
  [
    'a role can be brought to the holder of another',
    'A nominates B; A nominates C; A releases C; A nominates Z in B and C',
    'AB CZ',
    'ABC',
    true,
  ],
  [
    'a holder may have a role that bars it',
    'A nominates B; A nominates C; A nominates D not in B; A releases D; A nominates Z in C and D',
    'AB CDZ',
    'ABCD',
    false,
  ],
  [
    'a holder can be rid of the role that bars it',
    'A nominates B; A releases B; A nominates C; A nominates D not in B; A releases D; A nominates Z in C and D',
    'AB CDZ',
    'ABCD',
    true,
  ],
  [
    'one of a crowd may have a role that bars it',
    'A nominates B; B is multi-instance; A nominates C; A nominates D not in B; A releases D; A nominates Z in C and D',
    'AB CDZ',
    'ABCD',
    false,
  ],
  [
    'a holder may be jammed in the other cluster',
    'A nominates B endorsed-by A or Z; B is multi-instance; A nominates C; A nominates Z in B and C',
    'AB CZ',
    'ABC',
    false,
  ],
  [
    'mending must leave the safe roles held',
    'B is case-creator; A releases B; A nominates D not in B; A releases D; A nominates Z in A and D',
    'AB DZ',
    'ABD',
    false,
  ],
])('%s', (_, statements, clusters, safe, isProved) => {
  const { rules, find } = read(statements);
  const proof = new JointProof(rules, new Set(find(safe)), clusters.split(' ').map(find), new Meter(10_000));
  expect(proof.findDoubt(find('Z')[0]) === undefined).toBe(isProved);
});

/** The roles that proofs on these divisions add, if each is kept by its name and is first cut off by the meter. */
function findSafe(rules, divisions) {
  const safe = new Set();
  const meter = new Meter(30_000);
  const proofs = new Map();
  for (const role of rules.roles.flatMap(() => rules.roles)) {
    for (const clusters of divisions.filter((each) => each.flat().includes(role))) {
      if (safe.has(role)) break;
      const proof = remember(
        proofs,
        nameProof(rules, safe, clusters),
        () => new JointProof(rules, safe, clusters, meter),
      );
      const prove = () => !proof.findDoubt(role);
      if (meter.attempt(prove, 10) ?? meter.attempt(prove, 8000)) safe.add(role);
    }
  }
  return safe;
}

test('an endorser that is proved safe later may have voted already', () => {
  const { rules, find } = read('A nominates Z endorsed-by B or C; A nominates B; Z nominates C');
  const divisions = [[find('Z')], [find('A'), find('B')]];
  expect(findSafe(rules, divisions)).toEqual(new Set(find('AB')));
});

test('random divisions prove most consistent policies, and none that can deadlock', () => {
  const count = { consistent: 0, inconsistent: 0, proved: 0 };
  for (let seed = 0; seed < 80; seed++) {
    const text = randomPolicy(seed, { ...COMPARED_SHAPES['dense in releases'], roles: [4, 5], multi: 0.2 });
    const rules = indexRules(readValid(text));
    const { kind, completable } = verifyPolicy(rules.policy, { maxStates: 2000 });
    if (kind === 'undecided' || !completable) continue;
    count[kind]++;
    const random = seedRandom(seed);
    // Roles that draw -1 stay outside.
    const divisions = [0, 0, -1].map((least) => {
      const homes = rules.roles.map(() => random.between(least, 2));
      return [0, 1, 2].map((home) => rules.roles.filter((_, at) => homes[at] === home)).filter(({ length }) => length);
    });
    if (findSafe(rules, divisions).size < rules.roles.length) continue;
    count.proved++;
    expect(kind, text).toBe('consistent');
  }
  expect(count.inconsistent).toBeGreaterThan(10);
  expect(count.proved).toBeGreaterThan(0.9 * count.consistent);
});
