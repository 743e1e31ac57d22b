import { describe, expect, test } from 'vitest';
import { startHoldings } from '../holdings.ts';
import { Meter } from '../meter.ts';
import { indexRules } from '../rules.ts';
import { readValid } from '../testing/read-valid.ts';
import { findDoubt } from './find-doubt.ts';
import { Focus } from './focus.ts';
import { Outside } from './outside.ts';

const read = (statements, multi = '') =>
  readValid(`A is case-creator; ${statements}; ${[...multi].map((role) => `${role} is multi-instance;`).join(' ')}`);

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
