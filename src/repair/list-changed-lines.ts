import { diffArrays } from 'diff';
import { LINE_END } from '../language/characters.ts';

export interface ChangedLine {
  readonly change: 'removed' | 'added';
  /** From 1: in the old text if it is removed, and in the new if it is added. */
  readonly line: number;
  readonly text: string;
}

export function listChangedLines(before: string, after: string): ChangedLine[] {
  const next = { removed: 1, added: 1 };
  return diffArrays(before.split(LINE_END), after.split(LINE_END)).flatMap(({ value, added, removed }) => {
    const change = added ? 'added' : 'removed';
    const lines = value.map((text, index): ChangedLine => ({ change, line: next[change] + index, text }));
    if (!added) next.removed += value.length;
    if (!removed) next.added += value.length;
    return added || removed ? lines : [];
  });
}
