import { expect, test } from 'vitest';
import { listOperations } from '../../lifecycle/list-operations.ts';
import { Focus } from '../focus/focus.ts';
import { Outside } from '../focus/outside.ts';
import { listMoves } from '../focus/search.ts';
import { Walk } from '../focus/walk.ts';
import { advance, advanceAll, isPresent, startHoldings } from '../holdings.ts';
import { Meter } from '../meter.ts';
import { indexRules } from '../rules.ts';
import { COMPARED_SHAPES } from '../testing/compare-with-plain.ts';
import { randomPolicy } from '../testing/random-policy.ts';
import { readValid } from '../testing/read-valid.ts';
import { seedRandom } from '../testing/seeded-random.ts';
import { Draft, isRuledOut } from './draft.ts';
import { listChanges } from './effort.ts';
import { findDraftedGoal } from './follow-drafts.ts';

/** A walk of all roles, and the role Z. */
function setOut(statements, bound) {
  const rules = indexRules(readValid(`A is case-creator; ${statements}`));
  const focus = new Focus(rules, rules.roles, startHoldings(rules));
  const walk = new Walk({ focus, outside: new Outside(focus), meter: new Meter(bound), detail: 0 }, 'counted');
  const name = (role) => rules.policy.roles[role - 1].name;
  return { focus, walk, name, goal: rules.roles.find((role) => name(role) === 'Z') };
}

test.each([
  ['A nominates B; A nominates C; B nominates Z', 'BZ'],
  ['A nominates B; B nominates C; A nominates Z endorsed-by C or B', 'BZZ'],
  ['A nominates B; A nominates C; A nominates Z in B and C', 'BCZ'],
  ['A nominates Z endorsed-by B; Z nominates B', undefined],
])('the draft for Z in %s changes %s', (statements, roles) => {
  const { focus, walk, name, goal } = setOut(statements, 0);
  const changes = listChanges(new Draft(focus, walk.start().actors, false).call(goal));
  const names = changes?.map(({ role }) => name(role));
  expect(names?.sort().join('')).toBe(roles);
});

test('drafts pass over the moves that are beside the point', () => {
  const idle = [...'DEFGHIJKLM'].map((role) => `A nominates ${role}; A releases ${role}`).join(';');
  const { walk, name, goal } = setOut(`${idle}; A nominates B; B nominates C in B; C nominates Z in C`, 15);
  expect(listMoves(findDraftedGoal(walk, [goal])).map(({ statement }) => name(statement.role))).toEqual([...'BCZ']);
});

test.each([
  ['A nominates Z endorsed-by A and B; Z nominates B; A nominates C; C nominates Z', 'Z', false],
  ['A nominates Z endorsed-by B; Z nominates B; A nominates C; C nominates Z', 'Z', true],
  ['A nominates Z not in B endorsed-by A; A nominates B', 'ZB', false],
])('in %s, with one actor nominated to %s, a draft rules Z out: %s', (statements, nominated, isOut) => {
  const rules = indexRules(readValid(`A is case-creator; ${statements}`));
  const find = (name) => rules.policy.roles.findIndex((role) => role.name === name) + 1;
  const nominate = (name) => ({ op: 'nominate', by: 'creator', as: find('A'), role: find(name), actor: 'a' });
  const holdings = advanceAll(rules, startHoldings(rules), [...nominated].map(nominate));
  expect(isRuledOut(new Focus(rules, rules.roles, holdings), [find('Z')])).toBe(isOut);
});

test.each(Object.entries(COMPARED_SHAPES))('a role that a draft rules out never comes: %s', (_, shape) => {
  let ruledOut = 0;
  for (let seed = 0; seed < 80; seed++) {
    const text = randomPolicy(seed, shape);
    const rules = indexRules(readValid(text));
    const random = seedRandom(seed);
    const never = new Set();
    let holdings = startHoldings(rules);
    for (let step = 0; step < 40; step++) {
      const roles = rules.roles.filter(() => random.chance(0.9));
      const focus = new Focus(rules, roles, holdings);
      for (const role of roles) if (isRuledOut(focus, [role])) never.add(role);
      const come = [...never].filter((role) => isPresent(holdings, role));
      expect(come, text).toEqual([]);
      const operations = listOperations(rules.policy, { bindings: holdings.flat() }, ['creator', 'a', 'b']);
      const allowed = [...operations].map((each) => advance(rules, holdings, each)).filter(Boolean);
      if (allowed.length === 0) break;
      holdings = random.pick(allowed);
    }
    ruledOut += never.size;
  }
  expect(ruledOut).toBeGreaterThan(5);
});
