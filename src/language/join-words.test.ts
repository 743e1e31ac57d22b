import { expect, test } from 'vitest';
import { joinWords } from './join-words.ts';

test.each([
  ['', ''],
  ['A', 'A'],
  ['AB', 'A or B'],
  ['ABC', 'A, B or C'],
  ['ABCDE', 'A, B, C or 2 more'],
])('%j, with at most three named, reads %j', (letters, list) => {
  expect(joinWords([...letters], 'or', 3)).toBe(list);
});
