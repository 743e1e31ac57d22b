import { describe, expect, test } from 'vitest';
import { advanceAll, startHoldings } from '../holdings.ts';
import { Meter } from '../meter.ts';
import { indexRules } from '../rules.ts';
import { COMPARED_SHAPES } from '../testing/compare-with-plain.ts';
import { linkGroups } from '../testing/linked-groups.ts';
import { searchPlainly } from '../testing/plain-search.ts';
import { randomPolicy } from '../testing/random-policy.ts';
import { readValid } from '../testing/read-valid.ts';
import { tangledGroup } from '../testing/tangled-group.ts';
import { verifyPolicy } from '../verify-policy.ts';
import { Sketcher } from './sketcher.ts';

const read = (statements, multi = '') =>
  readValid(`A is case-creator; ${statements}; ${[...multi].map((role) => `${role} is multi-instance;`).join(' ')}`);

describe('multi-instance roles that constrain each other', () => {
  test.each([
    [
      'only the creator can be the first of a crowd',
      'consistent',
      'BCDE',
      `A nominates B in A; C nominates B not in F endorsed-by D and E; B releases B endorsed-by D and C;
       B nominates C; F releases C; C nominates D; B releases D not in D or B;
       D nominates E in C or D; self releases E; B nominates F`,
    ],
    [
      'the first suspect does not matter',
      'consistent',
      'BCEF',
      `A nominates B endorsed-by A and self; F releases B in F;
       B nominates C not in B endorsed-by B and F; E releases C not in C and B or E;
       C nominates D in F or B endorsed-by self or C; B nominates D endorsed-by self;
       F releases D; B releases D not in C and B; D nominates E endorsed-by self and C; D nominates F in B or E`,
    ],
    [
      'the first member of a crowd can never be released',
      'consistent',
      'DEF',
      `A nominates Y; A nominates B not in Y; E nominates B endorsed-by E and (self or D); F nominates B; D releases B;
       self nominates C; C nominates D not in B endorsed-by B; E releases D in E and (C or D);
       B nominates E not in D endorsed-by D; E nominates F endorsed-by B and C or D; F releases F in C`,
    ],
    [
      'whoever can jam the first candidate can name another',
      'consistent',
      'BCDE',
      `A nominates B in A; D nominates B endorsed-by B or E; self releases B endorsed-by C and (self or B);
       C releases B not in D and B or C; C nominates C endorsed-by B or self; B nominates C; C nominates D;
       self nominates E`,
    ],
    [
      'a new actor must be given three roles first',
      'consistent',
      'DEF',
      `A nominates B; C releases B not in C endorsed-by D; F releases B; B nominates C in F and E; B nominates D;
       F releases D endorsed-by E; D nominates E not in B or D endorsed-by D; F releases E in D endorsed-by D;
       E releases E in D endorsed-by F; D nominates F in B and D endorsed-by D; E releases F not in D or B endorsed-by D;
       self releases F`,
    ],
    [
      'the crowds are many, and their differences do not matter',
      'consistent',
      'CDE',
      `A nominates B; F releases B not in C; self releases B in F and (E or D); B nominates C in B endorsed-by B;
       D nominates C in D and B endorsed-by B and D; F releases C; C nominates D in B endorsed-by B and C or B;
       D nominates E in D or B endorsed-by D and (E or C); self nominates E in C and B; B releases E in C and F;
       F releases E not in D endorsed-by D; E nominates F in E and (C or B); B nominates F not in E and B`,
    ],
    [
      'the deadlock takes many steps',
      'inconsistent',
      'CDF',
      `A nominates B; D releases B not in D and (F or E); B nominates C in B; C nominates C endorsed-by B or F;
       C releases C; B nominates D; D nominates E not in B and C; D releases E endorsed-by C and self; C nominates F`,
    ],
  ])('%s: %s', (_, kind, multi, statements) => {
    expect(verifyPolicy(read(statements, multi))).toMatchObject({ kind, completable: true });
  });
});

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
    'the only way there is long',
    `E nominates B endorsed-by D; D releases B not in F and E endorsed-by self or D;
     B nominates C not in B endorsed-by D and B; self nominates C not in B endorsed-by B; B releases C in C; F releases C;
     C nominates D endorsed-by C and B; E releases D in F; D nominates E endorsed-by B and C or self;
     B nominates E not in C endorsed-by D or C; B nominates F in C or E; self releases F not in B endorsed-by B or D;
     C releases F endorsed-by E or C; C is multi-instance; D is multi-instance; E is multi-instance`,
  ],
  [
    'four of five roles are crowds',
    `F nominates B not in F and E endorsed-by F and C;
    C releases B not in E and F; D releases B in D endorsed-by D; B nominates C not in B;
    E releases C not in D endorsed-by B and (self or F); F releases C in F and E; B nominates D;
    D nominates E endorsed-by D and C; E releases E endorsed-by C; self releases E not in E or C endorsed-by D;
    C nominates F endorsed-by B or C; D releases F in C or F endorsed-by D;
    C is multi-instance; D is multi-instance; E is multi-instance; F is multi-instance`,
  ],
])('a deep deadlock is found: %s', (_, statements) => {
  expect(verifyPolicy(read(`A nominates B; ${statements}`))).toMatchObject({ kind: 'inconsistent', completable: true });
});

test('a nomination is not taken to be pending after its seat was filled and its caller has gone', () => {
  const group = tangledGroup(6_030_878, 0.2, [...'BCDEF']).join(';');
  const policy = read(`A nominates Y; A nominates B endorsed-by Y and self; ${group}`);
  expect(verifyPolicy(policy, { maxStates: 50_000 }).kind).toBe('consistent');
});

test('hard groups that together need more than the bound each get their turn', () => {
  const shape = { groups: 6, layout: 'chain', crossings: 0, tied: false };
  const policy = readValid(linkGroups(1, shape, (_, roles) => tangledGroup(5_005_183, 0.7, roles)));
  expect(verifyPolicy(policy, { maxStates: 1000 }).kind).toBe('undecided');
  expect(verifyPolicy(policy, { maxStates: 2000 }).kind).toBe('consistent');
});

test.each(Object.entries(COMPARED_SHAPES))(
  'sketches, with no other search, agree with plain search: %s',
  (_, shape) => {
    const kinds = new Set();
    for (let seed = 0; seed < 60; seed++) {
      const text = randomPolicy(seed, shape);
      const rules = indexRules(readValid(text));
      const safe = new Set();
      const sketcher = new Sketcher(rules, safe);
      const deadlocks = [];
      for (const role of [...rules.roles, ...rules.roles]) {
        if (safe.has(role) || deadlocks.length > 0) continue;
        const meter = new Meter(1000);
        const finding = meter.attempt(() => sketcher.decide(role, meter));
        if (finding?.kind === 'safe') safe.add(role);
        if (finding?.kind === 'deadlock') deadlocks.push(finding.deadlock);
      }
      const [deadlock] = deadlocks;
      if (!deadlock && safe.size < rules.roles.length) continue;
      const bindings = advanceAll(rules, startHoldings(rules), deadlock?.operations ?? []).flat();
      const plain = searchPlainly(rules.policy, { maxStates: 250, holders: 2, spare: 1 }, deadlock && { bindings });
      if (!plain) continue;
      expect(deadlock ? !plain.completable : plain.consistent, text).toBe(true);
      kinds.add(deadlock ? 'inconsistent' : 'consistent');
    }
    expect(kinds).toEqual(new Set(['consistent', 'inconsistent']));
  },
);
