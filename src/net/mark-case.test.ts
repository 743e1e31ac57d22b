import { expect, test } from 'vitest';
import { writeTokens } from './describe-node.ts';
import { countTokens } from './mark-case.ts';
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
  [
    'a pending replacement, whose holder stays',
    'A is case-creator; A replaces A endorsed-by self within 1 day;',
    ['ann A replace A bob'],
    'b_A p_A pdisj_A',
  ],
  [
    'the operands that have accepted',
    'A is case-creator; A nominates B endorsed-by 2 of (A, self);',
    ['ann A nominate B bob', 'bob self accept B bob'],
    'b_A n_B disj_B of_B#1 ask_B#1.1',
  ],
  [
    'a token for each holder and empty seat of a quorum',
    'A is case-creator; M is multi-instance; A nominates M; A nominates B endorsed-by 5 of M within 1 day;',
    ['ann A nominate M bob', 'ann A nominate M cy'],
    'b_A u_M ×3 b_M ×2 u_B',
  ],
])('marks %s', (_, text, steps, marking) => {
  const net = readNet(text);
  expect([...countTokens(net, playCase(net.policy, ...steps))].map((each) => writeTokens(...each)).join(' ')).toBe(
    marking,
  );
});
