import { type Analysis, analyzePolicy } from '../analyze-policy.ts';
import type { Range } from '../policy.ts';

/** Reads a text in which `|` stands for the cursor. */
export function analyzeAtCursor(marked: string): [analysis: Analysis, offset: number] {
  return [analyzePolicy(marked.replace('|', '')), marked.indexOf('|')];
}

/** The text with each range between `«` and `»`. */
export function markRanges(text: string, ranges: readonly Range[]): string {
  return ranges.reduceRight(
    (rest, { from, to }) => `${rest.slice(0, from)}«${rest.slice(from, to)}»${rest.slice(to)}`,
    text,
  );
}

export function unmark(marked: string): string {
  return marked.replace(/[«»]/g, '');
}
