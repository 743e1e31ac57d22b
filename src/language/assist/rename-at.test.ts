import { expect, test } from 'vitest';
import { applyEdits } from '../diagnostic.ts';
import { analyzeAtCursor } from '../testing/marked-text.ts';
import { renameAt } from './rename-at.ts';

function rename(marked, name) {
  const [analysis, offset] = analyzeAtCursor(`case-creator A; ${marked}`);
  const renaming = renameAt(analysis, offset, name);
  return renaming.refusal ?? applyEdits(analysis.text, renaming.edits).replace('case-creator A; ', '');
}

test.each([
  ['A nominates B|; b performs B // B', 'C', 'A nominates C; C performs B // B'],
  [
    'A nominates S.X|; A nominates T.X; A releases S.X',
    'R & D',
    'A nominates S."R & D"; A nominates T.X; A releases S."R & D"',
  ],
  ['Under S|, A nominates X; A releases S.X', 'Big Job', 'Under Big Job, A nominates X; A releases "Big Job".X'],
  ['A nominates B|', 'self', 'A nominates "self"'],
  ['A nominates B|', ' "C D" ', 'A nominates "C D"'],
  ['A nominates b|', 'B', 'A nominates B'],
  ['A nominates"B|"in A', 'C', 'A nominates C in A'],
  ['A nominates B|; A releases Zed', 'C', 'A nominates C; A releases Zed'],
])('%j to %j', (marked, name, renamed) => {
  expect(rename(marked, name)).toBe(renamed);
});

test.each([
  ['joins two roles', 'A nominates B|', 'a', '`a` is in use'],
  ['joins two scopes', 'A nominates S|.X; A nominates T.Y', 'T', '`T` is in use'],
  ['hides an outer role', 'Under S, A nominates B|', 'A', '`A` is in use'],
  ['makes a reference ambiguous', 'A nominates S.X|; A nominates T.Y; A releases Y', 'Y', '`Y` is in use'],
  ['is empty', 'A nominates B|', ' ', 'Write the new name.'],
  ['is too long', 'A nominates B|', 'x'.repeat(129), 'the limit is 128'],
  ['has a hidden character', 'A nominates B|', 'C\u202e', 'U+202E'],
  ['might miss a use', 'A nominates B|;\nA relases B', 'C', 'Mend the error on line 2 first'],
  ['is not on a name', 'A nomi|nates B', 'C', 'Put the cursor on a role or a scope'],
])('refuses a renaming that %s', (_, marked, name, reason) => {
  expect(rename(marked, name)).toContain(reason);
});

test.each([
  'A is case-creator; A nominates Sel|elr; Seller nominates B; Seller releases B',
  'A is case-creator; A nominates Seller; Seller nominates B; B nominates Sel|elr',
])('a slip can be mended: %j', (marked) => {
  const [analysis, offset] = analyzeAtCursor(marked);
  const { edits } = renameAt(analysis, offset, 'Seller');
  expect(applyEdits(analysis.text, edits)).toBe(marked.replace('Sel|elr', 'Seller'));
});
