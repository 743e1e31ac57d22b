import { describe, expect, test } from 'vitest';
import { findDoubt, findFacelessDoubt } from './focus/find-doubt.ts';
import { Focus } from './focus/focus.ts';
import { Outside } from './focus/outside.ts';
import { startHoldings } from './holdings.ts';
import { Meter } from './meter.ts';
import { proveDirectly } from './prove-directly.ts';
import { proveOnAnyFocus } from './prove-on-any-focus.ts';
import { indexRules } from './rules.ts';
import { COMPARED_SHAPES } from './testing/compare-with-plain.ts';
import { searchPlainly } from './testing/plain-search.ts';
import { randomPolicy } from './testing/random-policy.ts';
import { readValid } from './testing/read-valid.ts';
import { verifyPolicy } from './verify-policy.ts';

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

describe('a loose focus', () => {
  /** Whether the last role is proved, on a focus of all the roles. */
  const proves = (statements, loose) => {
    const rules = indexRules(read(statements));
    const safe = new Set(rules.roles.slice(0, -1));
    const focus = new Focus(rules, rules.roles, startHoldings(rules), { safe, loose });
    return !findDoubt({ focus, outside: new Outside(focus), meter: new Meter(10_000), detail: 0 }, rules.roles.at(-1));
  };

  test('meets an `in` with a holder, and a `not in` with a new actor', () => {
    expect(proves('A nominates B; A nominates C in B', true)).toBe(true);
    expect(proves('A nominates B; A nominates C not in B', true)).toBe(true);
  });

  test('does not count on a constraint that it has cut', () => {
    // Whoever holds B can be released, since no X is ever a B.
    const statements =
      'A nominates X not in A or B; A nominates B not in X; A releases B not in X; A nominates C in A and B';
    expect(proves(statements, false)).toBe(true);
    expect(proves(statements, true)).toBe(false);
  });
});

test('a role that nothing releases cannot have done harm before it comes', () => {
  const doubts = (more) => {
    const rules = indexRules(
      read(`A nominates B; A nominates C; A releases C; Z releases C endorsed-by Z; A nominates Z in B and C${more}`),
    );
    const role = rules.roles.at(-1);
    const focus = new Focus(rules, rules.roles, startHoldings(rules), {
      safe: new Set(rules.roles.slice(0, -1)),
      coarse: true,
    });
    return Boolean(findDoubt({ focus, outside: new Outside(focus), meter: new Meter(10_000), detail: 0 }, role));
  };
  expect(doubts('')).toBe(false);
  expect(doubts('; A releases Z')).toBe(true);
});

test('a faceless look counts on a safe role, but not on its holder, nor on an unproved crowd', () => {
  const doubts = (statements, safeNames) => {
    const rules = indexRules(read(statements, 'B'));
    const find = (name) => rules.policy.roles.find((role) => role.name === name).id;
    const focus = new Focus(rules, rules.roles, startHoldings(rules), { safe: new Set([...safeNames].map(find)) });
    const scene = { focus, outside: new Outside(focus), meter: new Meter(10_000), detail: 0 };
    return Boolean(findFacelessDoubt(scene, find('Z')));
  };
  // Once A is released nobody can be given B, so mending has only the holder that B's being safe promises.
  expect(doubts('A nominates B; B releases B; B releases A; B nominates Z', 'B')).toBe(false);
  expect(doubts('A nominates B; B releases B; B releases A; B nominates Z', '')).toBe(true);
  expect(doubts('A nominates B; B releases B; B releases A; B nominates Z in B', 'B')).toBe(true);
});

describe('a wide focus', () => {
  /** Whether Z is proved on a focus of itself alone. */
  const proves = (statements, multi, wide) => {
    const rules = indexRules(read(statements, multi));
    const role = rules.policy.roles.find(({ name }) => name === 'Z').id;
    const safe = new Set(rules.roles.filter((each) => each !== role));
    const focus = new Focus(rules, [role], startHoldings(rules), { safe, wide });
    return !findDoubt({ focus, outside: new Outside(focus), meter: new Meter(10_000), detail: 0 }, role);
  };

  test('gives a new actor outside roles, in an order that admits it', () => {
    const statements = 'A nominates B; A nominates C not in B; A nominates Z in B and C';
    expect(proves(statements, 'BC', false)).toBe(false);
    expect(proves(statements, 'BC', true)).toBe(true);
  });

  test('gives no single-holder role, and none that a constraint refuses', () => {
    expect(proves('A nominates B; A nominates C; A nominates Z in B and C', 'B', true)).toBe(false);
    expect(proves('A nominates B not in C; A nominates C not in B; A nominates Z in B and C', 'BC', true)).toBe(false);
  });
});

test.each(Object.entries(COMPARED_SHAPES))(
  'any focus, with no other search, agrees with plain search: %s',
  (_, shape) => {
    const kinds = new Set();
    for (let seed = 0; seed < 80; seed++) {
      const text = randomPolicy(seed, shape);
      const rules = indexRules(readValid(text));
      const safe = new Set();
      proveDirectly(rules, rules.roles, safe);
      let kind = '';
      for (const role of [...rules.roles, ...rules.roles]) {
        if (safe.has(role) || kind === 'inconsistent') continue;
        const meter = new Meter(1000);
        const finding = meter.attempt(() => proveOnAnyFocus(rules, safe, role, meter));
        if (finding?.kind === 'deadlock') kind = 'inconsistent';
        if (finding?.kind === 'safe' && safe.add(role).size === rules.roles.length) kind = 'consistent';
      }
      const plain = kind && searchPlainly(rules.policy, { maxStates: 250, holders: 2, spare: 1 });
      if (!plain) continue;
      expect(kind, text).toBe(plain.consistent ? 'consistent' : 'inconsistent');
      kinds.add(kind);
    }
    expect(kinds).toEqual(new Set(['consistent', 'inconsistent']));
  },
);
