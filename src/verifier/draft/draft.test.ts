import { expect, test } from 'vitest';
import { Focus } from '../focus/focus.ts';
import { Outside } from '../focus/outside.ts';
import { listMoves } from '../focus/search.ts';
import { Walk } from '../focus/walk.ts';
import { startHoldings } from '../holdings.ts';
import { Meter } from '../meter.ts';
import { indexRules } from '../rules.ts';
import { readValid } from '../testing/read-valid.ts';
import { Draft } from './draft.ts';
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
