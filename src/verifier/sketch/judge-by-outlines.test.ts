import { expect, test } from 'vitest';
import { Focus } from '../focus/focus.ts';
import { Outside } from '../focus/outside.ts';
import { startHoldings } from '../holdings.ts';
import { Meter } from '../meter.ts';
import { indexRules } from '../rules.ts';
import { readValid } from '../testing/read-valid.ts';
import { judgeByOutlines } from './judge-by-outlines.ts';

/** Judges Z. `inside` and `safe` are one letter for each role. */
function judge(statements, inside, safe) {
  const rules = indexRules(readValid(`A is case-creator; ${statements}`));
  const find = (names) => [...names].map((name) => rules.policy.roles.find((role) => role.name === name).id);
  const focus = new Focus(rules, find(inside), startHoldings(rules), { safe: new Set(find(safe)) });
  return judgeByOutlines(
    { focus, outside: new Outside(focus), meter: new Meter(10_000), detail: 0 },
    find('Z')[0],
    false,
  );
}

test.each([
  ['a request can be voted down', 'A nominates Z; A nominates B; B nominates Z endorsed-by A', 'Z', 'AB', 'safe'],
  ['a rejection leaves a seat jammed', 'A nominates Z endorsed-by A or C; Z nominates C', 'ZC', 'A', 'suspect'],
  [
    'a jam blocks only one of a crowd',
    'A nominates Z endorsed-by A or C; Z nominates C; Z is multi-instance',
    'ZC',
    'A',
    'safe',
  ],
  [
    'a jam blocks the only candidate',
    'A nominates Z in A endorsed-by A or C; Z nominates C; Z is multi-instance',
    'AZC',
    'A',
    'suspect',
  ],
  [
    'a jammed release keeps two roles apart',
    'A nominates B; A releases B; self releases B endorsed-by Z; A nominates Z in A and B',
    'ABZ',
    'AB',
    'suspect',
  ],
  ['a role can be moved', 'A nominates B; A releases B; A nominates Z in A and B', 'ABZ', 'AB', 'safe'],
  ['an unproved role outside would have to help', 'A nominates B; B nominates Z', 'Z', 'A', 'doubtful'],
  ['a constraint outside would have to be met', 'A nominates B; A nominates Z in B', 'Z', 'AB', 'doubtful'],
])('%s', (_, statements, inside, safe, judgement) => {
  expect(judge(statements, inside, safe)).toBe(judgement);
});
