import { errorAt, type Finding, warningAt } from './diagnostic.ts';
import { isCommentNode, type PolicySyntax } from './parse-policy.ts';
import type { Range } from './policy.ts';
import { quoteCode } from './quote-code.ts';
import { startsStatement } from './scan-terms.ts';
import { peekInto } from './scan-token.ts';

const NUMBER = String.raw`\(?(?:\d+(?:\.\d+)*|[a-z]|[ivx]+)[.)]|(?:[A-Z]\.|[IVX]+\.|\d+(?:\.\d+)*|o)(?=\t)`;
// Word's own bullets are in the private use area.
const BULLET = String.raw`[-*+>·§•‣⁃–—■-◿❖➢✓\uf000-\uf0ff]`;
const MARK = new RegExp(String.raw`^([ \t\u00a0]*)((?:${NUMBER}|${BULLET})[ \t\u00a0]+)`, 'gm');

/** The numbers and bullets that start lines of a list from a word processor, each with the space after it. */
export function findListMarks(text: string, { tokens }: PolicySyntax): Range[] {
  if (text.search(MARK) < 0) return [];
  const marks = Array.from(text.matchAll(MARK), ({ index, 0: all, 1: indent = '' }) => ({
    from: index + indent.length,
    to: index + all.length,
  }));
  const comments = tokens.filter(isCommentNode).reverse();
  const peek = peekInto(text);
  const found = marks.filter(({ from, to }) => {
    while ((comments.at(-1)?.to ?? from + 1) <= from) comments.pop();
    if ((comments.at(-1)?.from ?? from) < from) return false;
    return startsStatement(peek, to) || /;\s*$/.test(text.slice(Math.max(0, from - 20), from));
  });
  return found.some(({ to }) => startsStatement(peek, to)) ? found : [];
}

/** One finding for the whole list. `1. Buyer` is also a way to write a path, so in a text with no error it is a warning. */
export function reportListMarks(text: string, marks: readonly Range[], isValid: boolean): Finding {
  const { from, to } = marks[0] ?? { from: 0, to: 0 };
  const written = text.slice(from, to).trimEnd();
  const range = { from, to: from + written.length };
  const others = marks.length > 1 ? ` and the ${marks.length > 2 ? `${marks.length - 1} others` : 'other one'}` : '';
  const fixes = [{ title: 'Remove the list’s marks', edits: marks.map((mark) => ({ ...mark, insert: '' })) }];
  return isValid
    ? warningAt(
        range,
        'numbered-list',
        `${quoteCode(written)} is read as a scope. If it numbers a list, remove it${others}.`,
        { fixes },
      )
    : errorAt(range, 'syntax', `A policy has no list numbers or bullets. Remove this one${others}.`, { fixes });
}
