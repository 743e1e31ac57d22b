import { expect, test } from 'vitest';
import { flattenNet } from '../../net/flatten-net.ts';
import { CIRCULAR, playCase, readNet } from '../../net/testing/sample-nets.ts';
import { describeBreach, describePlaceNow, describeRoleNow, describeTransitionNow, snapCase } from './snapshot.ts';

function snap(text: string, steps: string[], stuck?: string[]) {
  const net = readNet(text);
  const ids = stuck && net.policy.roles.filter(({ name }) => stuck.includes(name)).map(({ id }) => id);
  const snapshot = snapCase(net, playCase(net.policy, ...steps), { stuck: ids }, (actor) => actor.toUpperCase());
  const said = flattenNet(net).map((each) => [each.name, describeTransitionNow(snapshot, each)]);
  return {
    snapshot,
    awaited: [...snapshot.awaited].sort(),
    said: Object.fromEntries(said.filter(([, words]) => words)),
  };
}

test('a wait cycle shows its dead transitions and the places that they wait for', () => {
  const { awaited, said } = snap(CIRCULAR, ['ann J nominate K bob', 'ann J nominate L cy'], ['K', 'L']);
  expect(awaited).toEqual(['b_K', 'b_L', 'eex_K', 'eex_L']);
  expect(said).toEqual({
    'eex_K(L)': 'Dead: waits for b_L.',
    en_K: 'Dead: waits for eex_K.',
    'eex_L(K)': 'Dead: waits for b_K.',
    en_L: 'Dead: waits for eex_L.',
  });
});

const REJECTION = 'A is case-creator; A nominates B endorsed-by A or C; B nominates C;';
const rejected = ['ann A nominate B bob', 'ann A reject B bob'];

test('a rejection closes its conjunction set', () => {
  expect(snap(REJECTION, rejected, ['B', 'C']).said).toEqual({
    'eex_B(A)': 'Dead: closed by a rejection. Votes: A rejected.',
    'eex_B(C)': 'Dead: waits for b_C. Votes: A rejected.',
    en_B: 'Dead: waits for eex_B.',
    nm_C: 'Dead: waits for b_B.',
  });
});

test('nothing is called dead in a case that is not known to be lost', () => {
  const { awaited, said } = snap(REJECTION, rejected);
  expect(awaited).toEqual([]);
  expect(said).toEqual({ 'eex_B(A)': 'Closed by a rejection. Votes: A rejected.', 'eex_B(C)': 'Votes: A rejected.' });
});

test('a resignation leaves others waiting for the role', () => {
  const { said } = snap('A is case-creator; A nominates B; A releases A;', ['ann self release A ann'], ['A', 'B']);
  expect(said).toEqual({ nm_B: 'Dead: waits for b_A.' });
});

test('a constraint that no one actor meets is dead, though its places are marked', () => {
  const text = 'A is case-creator; A nominates B; A nominates C; A nominates D in B and C;';
  const { awaited, said } = snap(text, ['ann A nominate B bob', 'ann A nominate C cy'], ['D']);
  expect(awaited).toEqual([]);
  expect(said).toEqual({ nm_D: 'Dead: no one actor meets its binding constraint.' });
});

test('a jammed request keeps the other ways to its role waiting', () => {
  const text = 'A is case-creator; A nominates B; A nominates X; X nominates B endorsed-by C; B nominates C;';
  const { said } = snap(text, ['ann A nominate X xi', 'xi X nominate B bob'], ['B', 'C']);
  expect(said).toMatchObject({ 'nm_B/A': 'Dead: waits for u_B.', 'eex_B/X(C)': 'Dead: waits for b_C.' });
});

test("a role's actors go by the names that the reader knows", () => {
  const text = 'A is case-creator; A nominates B endorsed-by A; B is multi-instance;';
  const { snapshot } = snap(text, ['ann A nominate B bob', 'ann A accept B bob', 'ann A nominate B cy']);
  expect(describeRoleNow(snapshot, 2)).toBe('Held by BOB. Nominated: CY.');
});

test('a council that is short of its quorum waits for more members, and for a founder who has left', () => {
  const text = `F is case-creator; F is optional; M is multi-instance; F nominates M; self releases F;
    M nominates M endorsed-by 3 of M within 1 day;`;
  const { snapshot, said } = snap(
    text,
    ['ann F nominate M bob', 'ann F nominate M cy', 'ann self release F ann'],
    ['M'],
  );
  expect(said).toEqual({ 'nm_M/F': 'Dead: waits for b_F.', 'eex_M/M(3 of M)': 'Dead: waits for b_M.' });
  const bound = snapshot.net.places.filter(({ name }) => name === 'b_M');
  expect(bound.map((place) => describePlaceNow(snapshot, place))).toEqual([
    'Has 2 tokens: BOB and CY. More are waited for.',
  ]);
  expect(describeRoleNow(snapshot, 2)).toBe('Stuck. Has 2 of the 3 holders that its quorum needs. Held by BOB and CY.');
});

test('a threshold shows which operands are closed, and which are waited for', () => {
  const text = 'A is case-creator; A nominates B endorsed-by 2 of (A, self, C); B nominates C;';
  const { awaited, said } = snap(text, [...rejected, 'bob self accept B bob'], ['B', 'C']);
  expect(awaited).toEqual(['b_B', 'b_C', 'eex_B', 'of_B#1']);
  expect(said).toMatchObject({
    'cnt_B#1.1(A)': 'Dead: closed by a rejection.',
    'cnt_B#1.3(C)': 'Dead: waits for b_C.',
    'eex_B(#1)': 'Dead: waits for of_B#1. Votes: A rejected, self accepted.',
  });
  expect(said).not.toHaveProperty(['cnt_B#1.2(self)']);
});

test('an operand that its threshold can do without is no obstacle', () => {
  const { said } = snap(
    'A is case-creator; A nominates B endorsed-by 1 of (A, C) and C; B nominates C;',
    [],
    ['B', 'C'],
  );
  expect(said).toEqual({ 'eex_B(C∧#1)': 'Dead: waits for b_C.', nm_C: 'Dead: waits for b_B.' });
});

test('a nomination that can still give a quorum some of its holders is not called dead', () => {
  const text =
    'A is case-creator; A nominates B; A nominates M in B; M is multi-instance; A releases M endorsed-by 2 of M within 1 day;';
  expect(snap(text, [], ['M']).said).toEqual({
    nm_M: 'Too few actors can meet its binding constraint to fill the role.',
  });
});

test("a quorum's votes are counted", () => {
  const text = 'A is case-creator; M is multi-instance; A nominates M; A replaces A endorsed-by 3 of M within 1 day;';
  const members = ['ann A nominate M bob', 'ann A nominate M cy'];
  const { snapshot, said } = snap(text, [...members, 'ann A replace A di', 'bob M accept A di', 'cy M accept A di']);
  expect(said).toEqual({ 'peex_A(3 of M)': 'Votes: 2 of M accepted.' });
  expect(describeRoleNow(snapshot, 1)).toBe('Held by ANN. Successor: DI.');
});

test.each([
  ['never in A or C', ['b_B', 'b_A']],
  ['always in A and C', ['b_B', 'b_C']],
])('a broken "%s" marks who breaks it, and where', (claim, places) => {
  const net = readNet(`A is case-creator; A nominates B; A nominates C; assert B ${claim};`);
  const snapshot = snapCase(net, playCase(net.policy, 'ann A nominate B ann'), { broken: 0 }, String);
  expect([...(snapshot.breach?.places ?? [])]).toEqual(places);
  expect(snapshot.breach && describeBreach(snapshot, snapshot.breach)).toBe(`ann holds B, which is asserted ${claim}`);
});
