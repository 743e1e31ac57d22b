import { expect, test } from 'vitest';
import { advanceAll, startHoldings } from './holdings.ts';
import { huntWithFewActors } from './hunt-with-few-actors.ts';
import { Meter } from './meter.ts';
import { Planner } from './planner/planner.ts';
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
  [
    'only a random run goes far enough',
    `E nominates B endorsed-by D; D releases B not in F and E endorsed-by self or D;
     B nominates C not in B endorsed-by D and B; self nominates C not in B endorsed-by B; B releases C in C; F releases C;
     C nominates D endorsed-by C and B; E releases D in F; D nominates E endorsed-by B and C or self;
     B nominates E not in C endorsed-by D or C; B nominates F in C or E; self releases F not in B endorsed-by B or D;
     C releases F endorsed-by E or C; C is multi-instance; D is multi-instance; E is multi-instance`,
  ],
])('a deep deadlock is found: %s', (_, statements) => {
  const rules = indexRules(readValid(`A is case-creator; A nominates B; ${statements}`));
  // As the verifier calls it: for every role but the creator's, with a growing allowance.
  const hunt = huntWithFewActors(rules, new Meter(500_000));
  const { operations } = [4000, 16_000, 64_000, 256_000].reduce(
    (found, most) => found ?? hunt(rules.roles.slice(1), most),
    undefined,
  );
  const end = advanceAll(rules, startHoldings(rules), operations);
  expect(new Planner(rules, end, new Meter(500_000)).reach(rules.roles).obstacles).not.toBeUndefined();
});

test('the verifier hunts where its proofs give out', () => {
  const policy = readValid(`A is case-creator; A nominates B; F nominates B not in F and E endorsed-by F and C;
    C releases B not in E and F; D releases B in D endorsed-by D; B nominates C not in B;
    E releases C not in D endorsed-by B and (self or F); F releases C in F and E; B nominates D;
    D nominates E endorsed-by D and C; E releases E endorsed-by C; self releases E not in E or C endorsed-by D;
    C nominates F endorsed-by B or C; D releases F in C or F endorsed-by D;
    C is multi-instance; D is multi-instance; E is multi-instance; F is multi-instance`);
  expect(verifyPolicy(policy, { maxStates: 50_000 })).toMatchObject({ kind: 'inconsistent', completable: true });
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
