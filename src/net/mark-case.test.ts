import { expect, test } from 'vitest';
import { markCase } from './mark-case.ts';
import { CIRCULAR, playCase, readNet } from './testing/sample-nets.ts';

const POOL = 'A is case-creator; A nominates B endorsed-by A; B is multi-instance; A releases B endorsed-by A;';
const bobBound = ['ann A nominate B bob', 'ann A accept B bob'];

test.each([
  ['a new case', CIRCULAR, [], 'b_J u_K u_L'],
  ['the circular deadlock', CIRCULAR, ['ann J nominate K bob', 'ann J nominate L cy'], 'b_J n_K disj_K n_L disj_L'],
  [
    'the alternative that was used',
    'A is case-creator; A nominates B endorsed-by A; self nominates B;',
    ['ann A nominate B bob'],
    'b_A n_B/A disj_B/A',
  ],
  ['a pending release', POOL, [...bobBound, 'ann A release B bob'], 'b_A b_B r_B rdisj_B'],
  ['every place that an actor is in', POOL, [...bobBound, 'ann A nominate B cy'], 'b_A b_B idle_B n_B disj_B'],
])('marks %s', (_, text, steps, marking) => {
  const net = readNet(text);
  expect(markCase(net, playCase(net.policy, ...steps)).join(' ')).toBe(marking);
});
