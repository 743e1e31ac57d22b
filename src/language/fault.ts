import { parser } from '../../grammar/policy.grammar';
import { errorAt, type Finding, replaceWith } from './diagnostic.ts';
import type { Expectation } from './expect-next.ts';
import type { Range } from './policy.ts';
import { quoteCode } from './quote-code.ts';
import { peekInto, type Scanned, scanSignificant } from './scan-token.ts';
import { findEnclosing, type Node } from './syntax.ts';

/** A place where a statement stops making sense. */
export interface Fault {
  readonly text: string;
  /** The last token of the statement that was read, and the one before that. */
  readonly before: Node | undefined;
  readonly earlier: Node | undefined;
  /** The first token that was not. */
  readonly culprit: Scanned & Range & { readonly written: string };
  /** The end of the unread text. */
  readonly end: number;
  readonly expected: Expectation;
}

const UNREAD = new Set(['Stray', 'Missing', 'MissingSemicolon']);
const LONGEST_TRIED = 4000;

/**
 * How far the statement can be read with `insert` in place of the range: to its end, past the next token at least,
 * or no further. A guess is tried so before it is offered.
 */
export function tryEdit(
  { text, before, culprit, end }: Fault,
  range: Range,
  insert: string,
): 'whole' | 'further' | 'stuck' {
  const start = findEnclosing(before, 'Statement')?.from ?? culprit.from;
  if (end - start > LONGEST_TRIED) return 'stuck';
  const head = text.slice(start, range.from) + insert;
  const mended = head + text.slice(range.to, end);
  const cursor = parser.parse(mended).cursor();
  while (!UNREAD.has(cursor.name)) if (!cursor.next()) return 'whole';
  const next = scanSignificant(peekInto(mended), head.length);
  return next.kind !== 'end' && cursor.from >= next.to ? 'further' : 'stuck';
}

/** An error that says what to write in place of the range, and offers it as the fix. */
export function advise(range: Range, problem: string, wanted: string, otherwise = ''): Finding {
  const fixes = [replaceWith(`Change to ${wanted}`, range, wanted)];
  return errorAt(range, 'syntax', `${problem} Write ${quoteCode(wanted)}${otherwise}.`, { fixes });
}
