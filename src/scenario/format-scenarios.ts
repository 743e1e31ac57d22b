import type { SyntaxNode } from '@lezer/common';
import { LINE_END, normalizeLineEnds } from '../language/characters.ts';
import { refuseText } from '../language/check-text.ts';
import { applyEdits, type TextEdit } from '../language/diagnostic.ts';
import { findEdit } from '../language/find-edit.ts';
import { isQuoted, nameKey, quoteName, readName } from '../language/name.ts';
import { KEYWORDS } from './keywords.ts';
import type { ScenarioReading } from './read-scenarios.ts';

const INDENT = '  ';
const UNREADABLE = new Set(['syntax', 'encoding', 'limit']);

/**
 * The small edits that format scenarios; or nothing, if some of them cannot be read. Each step has a line of its own,
 * indented and ended by `;`. The author's comments and blank lines stay.
 */
export function listScenarioFormatEdits(text: string, { tree, diagnostics }: ScenarioReading): TextEdit[] | undefined {
  if (diagnostics.some(({ severity, code }) => severity === 'error' && UNREADABLE.has(code))) return undefined;
  const edits: TextEdit[] = [];
  function write(from: number, to: number, wanted: string): void {
    const edit = findEdit(text.slice(from, to), wanted);
    if (edit.insert || edit.from < edit.to) edits.push({ ...edit, from: from + edit.from, to: from + edit.to });
  }

  let previous: SyntaxNode | undefined;
  let end = '';
  let margin = '';
  /** Whether a step or a heading has begun and not ended. */
  let isInside = false;
  for (const cursor = tree.cursor(); cursor.next(); ) {
    const { node, name, from, to } = cursor;
    if (node.firstChild || name === 'Semicolon') continue;
    if (name === 'CloseBrace') margin = '';
    const space = previous ? chooseSpace(previous, node, text.slice(previous.to, from), isInside) : '';
    write(previous?.to ?? 0, from, end + space + (space.endsWith('\n') ? margin + (isInside ? INDENT : '') : ''));
    write(from, to, respell(name, text.slice(from, to)));
    if (name === 'OpenBrace') margin = INDENT;
    end = endsStep(node) ? ';' : '';
    if (!isComment(node)) isInside = !end && !name.endsWith('Brace');
    previous = node;
  }
  write(previous?.to ?? 0, text.length, previous ? '\n' : '');
  // A text that fits the size limit only as it is written stays so.
  return refuseText(applyEdits(text, edits)) ? [] : edits;
}

function isComment({ name }: SyntaxNode): boolean {
  return name.endsWith('Comment');
}

function endsStep(token: SyntaxNode): boolean {
  let step = token;
  while (step.parent && step.parent.name !== 'Body') step = step.parent;
  return step !== token && step.parent !== null && step.to === token.to;
}

function chooseSpace(previous: SyntaxNode, token: SyntaxNode, gap: string, isInside: boolean): string {
  const breaks = Math.max(...gap.split(';').map((part) => part.match(LINE_END)?.length ?? 0));
  if (isComment(token) && breaks === 0) return ' ';
  if (isInside) {
    if (previous.name === 'LineComment') return '\n';
    const clings = token.name === 'Colon' || token.name === 'Dot' || (previous.name === 'Dot' && !isComment(token));
    return clings ? '' : ' ';
  }
  const isBlank = breaks > 1 && previous.name !== 'OpenBrace' && token.name !== 'CloseBrace';
  return isBlank || previous.name === 'CloseBrace' ? '\n\n' : '\n';
}

function respell(name: string, written: string): string {
  if (name === 'LineComment') return written.trimEnd();
  if (name === 'BlockComment') return normalizeLineEnds(written);
  if (name in KEYWORDS) return nameKey(written);
  return isQuoted(written) ? quoteName(readName(written)) : readName(written);
}
