import { expect, test } from 'vitest';
import { steadyRows } from './use-steady-list.ts';

const play = (...lists: string[]) =>
  lists
    .reduce((rows, list) => steadyRows(rows, new Map([...list].map((key) => [key, key]))), [])
    .map(({ key, isGone }) => (isGone ? '-' : key))
    .join('');

test('a new item goes last, wherever it is listed', () => expect(play('ca', 'ecba')).toBe('caeb'));

test('an item that goes keeps its row until those below have gone too', () => {
  expect(play('abc', 'bc')).toBe('-bc');
  expect(play('abc', 'bc', 'b')).toBe('-b');
  expect(play('abc', 'bc', '')).toBe('');
});

test('an item that comes as another goes does not take its row', () => expect(play('a', 'b')).toBe('-b'));
