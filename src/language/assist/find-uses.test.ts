import { expect, test } from 'vitest';
import { analyzeAtCursor, markRanges, unmark } from '../testing/marked-text.ts';
import { findUses } from './find-uses.ts';

test.each([
  ['«X|» releases A; case-creator A; A nominates S.«X»; A performs X // X', 1],
  ['case-creator X; Under S, «x» releases S.«X»; X nominates S.«X|»', 2],
  ['case-creator A; Under «Big Job», A nominates X; A releases «Big_|Job».X; A nominates T."Big Job".Y', 0],
])('%j', (marked, definition) => {
  const [analysis, offset] = analyzeAtCursor(unmark(marked));
  const uses = findUses(analysis, offset);
  expect(markRanges(analysis.text, uses)).toBe(marked.replace('|', ''));
  expect(uses.find(({ defines }) => defines)).toBe(uses[definition]);
});

test.each(['A i|s case-creator', 'case-creator A; A releases B|'])('%j names nothing known', (marked) => {
  expect(findUses(...analyzeAtCursor(marked))).toEqual([]);
});
