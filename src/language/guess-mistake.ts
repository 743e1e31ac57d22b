import { errorAt, type Finding, replaceWith } from './diagnostic.ts';
import type { Expectation } from './expect-next.ts';
import { findNearest } from './look-up.ts';
import { findKeyword, quoteName } from './name.ts';
import type { Range } from './policy.ts';
import { quoteCode } from './quote-code.ts';
import { peekInto, type Scanned, scanToken } from './scan-token.ts';
import { findEnclosing, type Node } from './syntax.ts';

/** A place where a statement stops making sense. */
interface Scene {
  readonly text: string;
  /** The last token that was read. */
  readonly before: Node | undefined;
  /** The first token that was not. */
  readonly culprit: Scanned & Range & { readonly written: string };
  /** The end of the unread text. */
  readonly end: number;
  readonly expected: Expectation;
}

const OPERATORS: Readonly<Record<string, string>> = { '&': 'and', '+': 'and', '|': 'or' };

/** The error for a common mistake, if the scene looks like one. The likelier guesses come first. */
export function guessMistake(scene: Scene): Finding | undefined {
  return (
    guessQuotes(scene) ??
    guessComment(scene) ??
    guessKeyword(scene) ??
    guessOrder(scene) ??
    guessSign(scene) ??
    guessName(scene)
  );
}

function advise(range: Range, problem: string, wanted: string, otherwise = ''): Finding {
  const fixes = [replaceWith(`Change to ${wanted}`, range, wanted)];
  return errorAt(range, 'syntax', `${problem} Write ${quoteCode(wanted)}${otherwise}.`, { fixes });
}

function guessQuotes({ text, culprit, end, expected }: Scene): Finding | undefined {
  if (culprit.kind === 'unclosed-quote') {
    return errorAt(culprit, 'syntax', 'This quote is never closed. End the name with `"` on the same line.');
  }
  const single = expected.name && /^['‘]([^'’\n]+)['’]/.exec(text.slice(culprit.from, end));
  if (!single) return undefined;
  const range = { from: culprit.from, to: culprit.from + single[0].length };
  return advise(range, 'A name takes double quotes.', quoteName(single[1] ?? ''));
}

function guessComment({ text, culprit: { from }, before }: Scene): Finding | undefined {
  const sign = before?.to === from ? undefined : /^(?:#|--)/.exec(text.slice(from, from + 2))?.[0];
  return sign ? advise({ from, to: from + sign.length }, `\`${sign}\` does not start a comment.`, '//') : undefined;
}

function guessKeyword({ text, before, culprit, end, expected }: Scene): Finding | undefined {
  if (culprit.kind !== 'word' || findKeyword(culprit.written)) return undefined;
  const second = /^-?\s+\p{L}+/u.exec(text.slice(culprit.to, end))?.[0] ?? '';
  const guesses: [Range, readonly string[]][] = [
    [{ from: culprit.from, to: culprit.to + second.length }, expected.words.filter((word) => word.includes('-'))],
    [culprit, expected.words],
  ];
  if (before && findEnclosing(before, 'Statement')?.from === before.from) guesses.push([before, ['Under']]);
  for (const [range, words] of guesses) {
    const written = text.slice(range.from, range.to);
    const nearest = findNearest(written, words, (word) => word);
    // In a word as short as `in`, any edit makes another word.
    if (nearest && nearest.edits <= Math.min(2, Math.floor((nearest.choice.length - 1) / 2))) {
      return advise(range, `${quoteCode(written)} is not a keyword.`, nearest.choice);
    }
  }
  const whole = expected.words.find((word) => word.split('-').includes(culprit.written.toLowerCase()));
  return whole ? advise(culprit, `${quoteCode(culprit.written)} is only half a keyword.`, whole) : undefined;
}

function guessOrder({ before, culprit, expected }: Scene): Finding | undefined {
  const keyword = findKeyword(culprit.written);
  const report = (message: string): Finding => errorAt(culprit, 'syntax', message);
  const clause = findEnclosing(before, 'Endorsement');
  const isAfterComma = clause && before?.type === 'Comma';
  if (keyword === 'not' && expected.name && clause) {
    return report('An endorsement cannot be negated. List the roles that must agree.');
  }
  if (keyword === 'not' && expected.name && findEnclosing(before, 'Constraint')) {
    return report('`not` applies to a whole binding constraint. Write `not in`, and then the roles.');
  }
  if ((keyword === 'in' || keyword === 'not') && !expected.name && findEnclosing(before, 'Request')) {
    if (isAfterComma && clause.parent?.children[3] === clause) {
      const fixes = [replaceWith('Remove the comma', before, '')];
      return errorAt(before, 'syntax', 'No comma comes before a binding constraint. Remove it.', { fixes });
    }
    return report('A statement has one binding constraint, `in` or `not in`. Write it before `endorsed-by`.');
  }
  const isListed = isAfterComma && !keyword && (culprit.kind === 'word' || culprit.kind === 'quoted');
  if (isListed && clause.parent?.children[3] !== clause) {
    const space = before.to === culprit.from ? ' ' : '';
    const fixes = ['and', 'or'].map((word) => replaceWith(`Change to ${word}`, before, ` ${word}${space}`));
    return errorAt(before, 'syntax', 'A comma does not join roles. Write `and` if all count, or `or` if any does.', {
      fixes,
    });
  }
  const isBesideVerb = expected.words.includes('not in') || expected.words.includes('nominates');
  if (isListed || ((keyword === 'and' || keyword === 'or') && isBesideVerb)) {
    return report('A statement has one role on each side of its verb. Write a statement for each.');
  }
  return undefined;
}

function guessSign({ text, before, culprit: { from, written }, expected }: Scene): Finding | undefined {
  const word = OPERATORS[written.length === 1 ? written : ''];
  if (word && expected.words.includes(word) && before?.to !== from) {
    const range = { from, to: from + (text[from + 1] === written ? 2 : 1) };
    return advise(range, 'Roles are joined by words.', word);
  }
  if (written !== ')' || expected.sign !== ';') return undefined;
  const range = { from, to: from + 1 };
  return errorAt(range, 'syntax', 'This `)` closes nothing. Remove it.', {
    fixes: [replaceWith('Remove )', range, '')],
  });
}

function guessName({ text, before, culprit, end, expected }: Scene): Finding | undefined {
  if (expected.name && findKeyword(culprit.written)) {
    const name = quoteName(culprit.written);
    const message = `${quoteCode(culprit.written)} is a keyword, and a ${expected.name} is needed here. Write its name, or \`${name}\` if that is its name.`;
    return errorAt(culprit, 'syntax', message, { fixes: [replaceWith(`Change to ${name}`, culprit, name)] });
  }
  if (before?.type !== 'Name') return undefined;
  const from = (findEnclosing(before, 'Words') ?? before).from;
  const to = findNameEnd(text, before, end);
  const lacksVerb = to === end && expected.words.includes('nominates');
  if (to === before.to || lacksVerb) return undefined;
  const otherwise = expected.words.includes('or') ? ', or put `and` or `or` between two roles' : '';
  return advise({ from, to }, 'A name with spaces or signs needs quotes.', quoteName(text.slice(from, to)), otherwise);
}

/** How far a name would reach if it were quoted: along its line, to the keyword or sign that its statement goes on with. */
function findNameEnd(text: string, first: Node, end: number): number {
  const peek = peekInto(text);
  const takes = (word: string): boolean =>
    first.parent?.type === 'Task' ||
    !findKeyword(word) ||
    (first.parent?.type === 'Words' && /^(?:and|or|in)$/i.test(word));
  let last = first.to;
  for (let from = first.to; from < end; ) {
    const { kind, to } = scanToken(peek, from);
    const written = text.slice(from, to);
    const goesOn = kind === 'word' ? takes(written) : /^(?:[\t\p{Zs}]+|[^,()=:\s])$/u.test(written);
    if (!goesOn) break;
    if (kind === 'word' || (kind === 'sign' && from === last)) last = to;
    from = to;
  }
  return last;
}
