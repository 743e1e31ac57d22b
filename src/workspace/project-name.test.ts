import { expect, test } from 'vitest';
import { cleanName, freeName, MAX_NAME_LENGTH, nameStem } from './project-name.ts';

test('a name is one visible line', () => {
  expect(cleanName(' a\r\n\tb\u202e\0 ')).toBe('a b');
  expect(cleanName('\u200b ')).toBe('Untitled');
  expect(cleanName('می\u200cخواهم')).toBe('می\u200cخواهم');
  expect(cleanName('😀'.repeat(200))).toBe('😀'.repeat(MAX_NAME_LENGTH));
});

test('a taken name is numbered, however long', () => {
  expect(freeName('A (2)', ['A', 'A (2)', 'A (3)'])).toBe('A (4)');
  const long = 'x'.repeat(MAX_NAME_LENGTH);
  const numbered = freeName(long, [long]);
  expect([cleanName(numbered), nameStem(numbered)]).toEqual([`${'x'.repeat(74)} (2)`, nameStem(long)]);
});
