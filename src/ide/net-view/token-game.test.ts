import { expect, test } from 'vitest';
import { CIRCULAR, readNet } from '../../net/testing/sample-nets.ts';
import { describeGame, playMoves } from './token-game.ts';

function play(text: string, ...names: string[]) {
  const net = readNet(text);
  const game = playMoves(
    net,
    names.map((name) => ({ family: name, name })),
  );
  return [[...game.marking.keys()].sort().join(' '), describeGame(net, game)];
}

test('says when every role is bound', () => {
  expect(play('A is case-creator; A nominates B;', 'nm_B', 'en_B')).toEqual([
    'b_A b_B',
    'Every role is bound. Fired en_B.',
  ]);
});

test('a quorum needs as many holders, and an optional role none', () => {
  const text =
    'A is case-creator; M is multi-instance; A nominates M; A nominates B endorsed-by 2 of M within 1 day; B is optional;';
  expect(play(text, 'nm_M', 'en_M', 'nm_B', 'eex_B')[1]).toBe('Fired nm_B.');
  expect(play(text, 'nm_M', 'en_M', 'nm_M', 'en_M')[1]).toBe('Every required role is bound. Fired en_M.');
});

test('says when nothing can fire', () => {
  expect(play(CIRCULAR, 'nm_K', 'nm_L')).toEqual([
    'b_J disj_K disj_L n_K n_L',
    'Deadlock: nothing can fire. Fired nm_L.',
  ]);
});

test('after an edit, keeps the moves up to the first that is no longer possible', () => {
  const edited = 'A is case-creator; A nominates C; A nominates B endorsed-by A;';
  expect(play(edited, 'nm_B', 'en_B', 'nm_C')).toEqual(['b_A disj_B n_B u_C', 'Fired nm_B.']);
});
