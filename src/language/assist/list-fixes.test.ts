import { expect, test } from 'vitest';
import { analyzeAtCursor } from '../testing/marked-text.ts';
import { listFixes } from './list-fixes.ts';

test.each([
  ['Buy|r nominates B\nB nominates C', ['Change to Buyer']],
  ['Buyr nomi|nates B\nB nominates C', ['Change to Buyer', 'Add ;']],
  ['Buyr nominates B\nB nomi|nates C', []],
])('%j', (marked, titles) => {
  expect(listFixes(...analyzeAtCursor(`case-creator Buyer;\n${marked}`)).map(({ title }) => title)).toEqual(titles);
});
