import { expect, test } from 'vitest';
import { advanceAll, startHoldings } from './holdings.ts';
import { huntWithFewActors } from './hunt-with-few-actors.ts';
import { Meter } from './meter.ts';
import { indexRules } from './rules.ts';
import { COMPARED_SHAPES } from './testing/compare-with-plain.ts';
import { searchPlainly } from './testing/plain-search.ts';
import { randomPolicy } from './testing/random-policy.ts';
import { readValid } from './testing/read-valid.ts';
import { verifyPolicy } from './verify-policy.ts';

test.each([
  [
    'one actor takes five roles and gives two of them up',
    `self releases B not in C endorsed-by F and C or D; B nominates C endorsed-by B and self;
     C releases C not in F endorsed-by E and C; F nominates D not in C; D releases D endorsed-by D and E; E releases D;
     D nominates E not in C endorsed-by B; B nominates E in D endorsed-by D; C releases E in F or D;
     self releases E in F or D endorsed-by F; D nominates F in C and E endorsed-by E or B; B nominates F endorsed-by B;
     B releases F in E; C is multi-instance; D is multi-instance; E is multi-instance`,
  ],
  [
    'the only actor that an `in` could admit is left waiting',
    `C nominates B not in F endorsed-by C and E; self releases B endorsed-by C and F or F; B nominates C in D and B;
     E nominates C in B or C; D releases C; B nominates D endorsed-by B and self;
     F releases D in C and E or E endorsed-by B and F; F nominates E; E releases E not in B or D;
     B nominates F not in B and D endorsed-by C; B releases F in D endorsed-by C or F;
     B is multi-instance; C is multi-instance; E is multi-instance; F is multi-instance`,
  ],
])('a deep deadlock is found: %s', (_, statements) => {
  const policy = readValid(`A is case-creator; A nominates B; ${statements}`);
  expect(verifyPolicy(policy)).toMatchObject({ kind: 'inconsistent', completable: true });
});

test('plain search cannot complete a case from where the hunt leaves it', () => {
  let confirmed = 0;
  for (let seed = 0; seed < 100; seed++) {
    const text = randomPolicy(seed, COMPARED_SHAPES['multi-instance, dense in both']);
    const rules = indexRules(readValid(text));
    const deadlock = huntWithFewActors(rules, new Meter(2000))(rules.roles, 500);
    if (!deadlock) continue;
    const bindings = advanceAll(rules, startHoldings(rules), deadlock.operations).flat();
    const plain = searchPlainly(rules.policy, { maxStates: 250, holders: 3, spare: 1 }, { bindings });
    if (!plain) continue;
    expect(plain.completable, text).toBe(false);
    confirmed++;
  }
  expect(confirmed).toBeGreaterThan(10);
});
