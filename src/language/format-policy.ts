import { type Analysis, analyzePolicy } from './analyze-policy.ts';
import { LINE_END, normalizeLineEnds } from './characters.ts';
import { refuseText } from './check-text.ts';
import { applyEdits, type TextEdit } from './diagnostic.ts';
import { findEdit } from './find-edit.ts';
import { KEYWORDS } from './keywords.ts';
import { nameKey, quoteName, readName } from './name.ts';
import { isCommentNode } from './parse-policy.ts';
import type { Node } from './syntax.ts';

const INDENT = '  ';
const UNREADABLE = new Set(['syntax', 'encoding', 'limit']);
const CLINGS_LEFT = new Set(['Dot', 'Comma', 'CloseParen']);
const CLINGS_RIGHT = new Set(['Dot', 'OpenParen']);

/** The text in the standard layout; or nothing, if some of it cannot be read. */
export function formatPolicy(text: string): string | undefined {
  const edits = listFormatEdits(analyzePolicy(text));
  return edits && applyEdits(text, edits);
}

/**
 * The small edits that format a text, so that a cursor keeps its place. Each statement starts a line and ends in `;`.
 * The author's comments, blank lines, and line breaks inside a statement stay.
 */
export function listFormatEdits({ text, syntax, diagnostics }: Analysis): TextEdit[] | undefined {
  if (diagnostics.some(({ severity, code }) => severity === 'error' && UNREADABLE.has(code))) return undefined;
  const starts = new Set(syntax.statements.map(({ from }) => from));
  const ends = new Set(syntax.statements.map(({ to }) => to));
  const edits: TextEdit[] = [];
  const write = (from: number, to: number, wanted: string): void => {
    const written = text.slice(from, to);
    if (written === wanted) return;
    const edit = findEdit(written, wanted);
    edits.push({ from: from + edit.from, to: from + edit.to, insert: edit.insert });
  };

  let previous: Node | undefined;
  let margin = '';
  let inStatement = false;
  const finish = (node: Node): string => (ends.has(node.to) ? ';' : '');
  for (const token of syntax.tokens.filter(isKept)) {
    if (token.type === 'CloseBrace') margin = '';
    const gap = previous && text.slice(previous.to, token.from);
    const space = previous ? finish(previous) + chooseSpace(previous, token, gap ?? '', inStatement) : '';
    const indent = space.endsWith('\n') ? margin + (inStatement ? INDENT : '') : '';
    write(previous?.to ?? 0, token.from, space + indent);
    write(token.from, token.to, respell(text, token));
    if (token.type === 'OpenBrace') margin = INDENT;
    inStatement = (inStatement || starts.has(token.from)) && !ends.has(token.to);
    previous = token;
  }
  write(previous?.to ?? 0, text.length, previous ? `${finish(previous)}\n` : '');
  // A text that fits the size limit only as it is written stays so.
  return refuseText(applyEdits(text, edits)) ? [] : edits;
}

/** A `;` is written afresh after its statement, and the comma before `endorsed-by` or `within` says nothing. */
function isKept({ type, parent }: Node): boolean {
  return type !== 'Semicolon' && !(type === 'Comma' && (parent?.type === 'Endorsement' || parent?.type === 'Deadline'));
}

function chooseSpace(previous: Node, token: Node, gap: string, inStatement: boolean): string {
  const breaks = Math.max(...gap.split(/[;,]/).map((part) => part.match(LINE_END)?.length ?? 0));
  if (isCommentNode(token) && breaks === 0) return ' ';
  if (!inStatement) {
    if (previous.type === 'OpenBrace') return token.type === 'CloseBrace' ? '' : '\n';
    return breaks > 1 && token.type !== 'CloseBrace' ? '\n\n' : '\n';
  }
  if (previous.type === 'LineComment') return '\n';
  if (CLINGS_LEFT.has(token.type)) return '';
  if (breaks > 0) return '\n';
  return CLINGS_RIGHT.has(previous.type) ? '' : ' ';
}

function respell(text: string, { type, from, to, parent }: Node): string {
  const written = text.slice(from, to);
  switch (type) {
    case 'Name':
      return readName(written);
    case 'QuotedName':
      return quoteName(readName(written));
    case 'LineComment':
      return written.trimEnd();
    case 'BlockComment':
      return normalizeLineEnds(written);
    case 'AndClause':
      return 'and';
    case 'Unit': {
      const isOne = Number.parseInt(text.slice(parent?.from, from), 10) === 1;
      return nameKey(written).replace(/s?$/, isOne ? '' : 's');
    }
    default:
      return KEYWORDS[type]?.[0] ?? written;
  }
}
