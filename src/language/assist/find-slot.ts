import type { Analysis } from '../analyze-policy.ts';
import { isCommentNode } from '../parse-policy.ts';
import type { Range } from '../policy.ts';
import { peekInto, scanToken } from '../scan-token.ts';
import { BOUNDARIES, findEnclosing, type Node } from '../syntax.ts';

/** The word being written, which may be empty. */
export interface Slot extends Range {
  /** The last token of its statement before it. */
  readonly before: Node | undefined;
}

const WORD_START = /[\p{L}\p{M}\p{Nd}_-]*$/u;
const WORD_END = /^[\p{L}\p{M}\p{Nd}_-]*/u;
const REACH = 300;

/** The slot at an offset; or nothing inside a comment, or past a fault in the statement. */
export function findSlot({ text, syntax: { tokens } }: Analysis, offset: number): Slot | undefined {
  const around = tokens.findLast(({ from, to }) => from < offset && offset <= to);
  const scanned = around && scanToken(peekInto(text), around.from);
  if (around && isCommentNode(around) && (offset < around.to || scanned?.kind !== 'block-comment')) return undefined;

  let from = offset - (WORD_START.exec(text.slice(Math.max(0, offset - REACH), offset))?.[0].length ?? 0);
  let to = offset + (WORD_END.exec(text.slice(offset, offset + REACH))?.[0].length ?? 0);
  if (around && scanned?.kind === 'unclosed-quote') [from, to] = [around.from, offset];
  if (around && scanned?.kind === 'quoted' && offset <= scanned.to) [from, to] = [around.from, scanned.to];

  const findBefore = (start: number): Node | undefined =>
    tokens.findLast((token) =>
      token.type === 'MissingSemicolon'
        ? token.from <= start && to > from
        : token.from < start && token.from < token.to && !isCommentNode(token),
    );
  let before = findBefore(from);
  // A scope's name may be several words.
  const words = before?.type === 'Name' ? findEnclosing(before, 'Words') : undefined;
  if (words) [from, before] = [words.from, findBefore(words.from)];
  if (before?.type === 'Stray') return undefined;
  return { from, to, before: before && !BOUNDARIES.has(before.type) ? before : undefined };
}
