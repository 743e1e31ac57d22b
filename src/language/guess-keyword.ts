import type { Finding } from './diagnostic.ts';
import { expectNext } from './expect-next.ts';
import { advise, type Fault, tryEdit } from './fault.ts';
import { countEdits } from './is-slip.ts';
import { findKeyword } from './name.ts';
import type { Range } from './policy.ts';
import { quoteCode } from './quote-code.ts';

/** What people write for a keyword, in lower case and without its spaces. */
const SYNONYMS: Readonly<Record<string, RegExp>> = {
  nominates: /^(?:appoint|assign|choose|hire|invite|name|pick|select)s?$/,
  releases: /^(?:dismisse?|fire|remove|revoke)s?$/,
  performs: /^(?:does|executes)$/,
  'endorsed-by': /^(?:accepted|approved|confirmed)by$/,
  in: /^from$/,
  within: /^in$/,
  after: /^(?:with)?in$/,
  are: /^is$/,
  never: /^not$/,
};
const NUMBERS = 'zero one two three four five six seven eight nine ten'.split(' ');
const FILLER = /^(?:the|an?|may|can|is)\s+/i;
/** Words of a name such as `Head of Sales`, which are a letter away from a short keyword. */
const SMALL_WORDS = /^(?:any|end|for|no|of|on)$/;
/** One, two or three words, with space or any dash between them. */
const PHRASE = /^([\p{L}\p{N}_]+)([\s\p{Pd}\u2212]+[\p{L}\p{N}_]+)?([\s\p{Pd}\u2212]+[\p{L}\p{N}_]+)?/u;

interface Guess {
  readonly range: Range;
  readonly wanted: string;
  readonly problem: string;
  /** How far the written words are from the wanted ones. */
  readonly edits: number;
  /** Whether it is worth offering even if the statement has another fault. */
  readonly isClose?: boolean;
}

/** The error for a keyword that is misspelt, split, run together with a name, or put in other words. */
export function guessKeyword(fault: Fault): Finding | undefined {
  const { text, before, earlier, culprit, expected } = fault;
  const isAfterName = before?.type === 'Name';
  const isAfterNumber = isAfterName && /^\d+$/.test(text.slice(before.from, before.to));
  const guesses = [
    ...listGuesses(fault, culprit.from, isAfterNumber ? ['of', ...expected.words] : expected.words),
    // The slip may have been read as a name.
    ...(isAfterName ? listGuesses(fault, before.from, [...expectNext(earlier).words, 'case-creator']) : []).map(
      (guess) => ({
        ...guess,
        isClose: false,
      }),
    ),
    ...guessRunTogether(fault),
    ...guessNumber(fault),
  ].sort((a, b) => a.edits - b.edits);
  const best =
    guesses.find(({ range, wanted }) => tryEdit(fault, range, wanted) === 'whole') ??
    guesses.find(({ isClose }) => isClose);
  return (
    best && advise(best.range, `${quoteCode(text.slice(best.range.from, best.range.to))} ${best.problem}.`, best.wanted)
  );
}

function squash(words: string): string {
  return words.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

function listGuesses({ text, end, expected }: Fault, from: number, phrases: readonly string[]): Guess[] {
  const choices = new Set(phrases.flatMap((phrase) => [phrase.split(' ')[0] ?? phrase, phrase]));
  const guesses: Guess[] = [];
  let written = '';
  for (const word of PHRASE.exec(text.slice(from, Math.min(end, from + 80)))?.slice(1) ?? []) {
    if (word === undefined) break;
    written += word;
    const range = { from, to: from + written.length };
    // Part of a hyphenated word is no word.
    if (/^[-\u2010-\u2013\u2212][\p{L}\p{N}]/u.test(text.slice(range.to, range.to + 2))) continue;
    const words = written.replace(FILLER, '');
    const letters = squash(words);
    const isKeyword = findKeyword(written) !== undefined;
    const problem = isKeyword || words !== written ? 'cannot stand here' : 'is not a keyword';
    for (const wanted of choices) {
      const goal = squash(wanted);
      const edits = countEdits(letters, goal);
      if (written.toLowerCase() === wanted.toLowerCase()) continue;
      if (SYNONYMS[wanted]?.test(letters))
        guesses.push({ range, wanted, problem, edits: 2, isClose: !isKeyword && goal.length > 4 });
      else if (wanted.includes('-') && wanted.split('-').includes(letters)) {
        guesses.push({ range, wanted, problem: 'is only half a keyword', edits: 3, isClose: true });
      } else if (/\s/.test(words) && !/[ -]/.test(wanted)) {
        if (edits === 0) guesses.push({ range, wanted, problem, edits });
      } else if (goal.length > 3) {
        if (edits <= (goal.length > 4 ? 2 : 1)) guesses.push({ range, wanted, problem, edits, isClose: !isKeyword });
      } else if (edits <= 1 && !(expected.sign && (SMALL_WORDS.test(letters) || /^\p{Lu}\p{Ll}/u.test(words)))) {
        guesses.push({ range, wanted, problem, edits });
      }
    }
  }
  return guesses;
}

/** `nominatesSeller` and `Buyeris`. */
function guessRunTogether({ text, before, earlier, culprit, expected }: Fault): Guess[] {
  const split = (range: Range, at: number): Guess => ({
    range,
    wanted: `${text.slice(range.from, at)} ${text.slice(at, range.to)}`,
    problem: 'needs a space',
    edits: 1.5,
  });
  const guesses: Guess[] = [];
  const trySide = (range: Range, side: 'start' | 'end', phrases: readonly string[]): void => {
    const written = text.slice(range.from, range.to).toLowerCase();
    for (const phrase of phrases) {
      const word = phrase.toLowerCase().split(' ')[0] ?? '';
      if (written.length <= word.length) continue;
      if (side === 'start' && written.startsWith(word)) guesses.push(split(range, range.from + word.length));
      if (side === 'end' && written.endsWith(word)) guesses.push(split(range, range.to - word.length));
    }
  };
  if (!expected.sign || !/^\p{Lu}/u.test(culprit.written)) trySide(culprit, 'start', expected.words);
  if (before?.type === 'Name') {
    // A name may well end like a short keyword: `Vendor Manager`.
    trySide(
      before,
      'end',
      expected.words.filter((word) => word.length > 3 || !expected.sign),
    );
    if (!earlier) trySide(before, 'start', expectNext(earlier).words);
  }
  return guesses;
}

/** `four of Member`, `within a week` and `within 3days`. */
function guessNumber({ text, before, culprit, expected }: Fault): Guess[] {
  const range = expected.duration ? culprit : culprit.written.toLowerCase() === 'of' ? before : undefined;
  if (!range) return [];
  const written = text.slice(range.from, range.to).toLowerCase();
  const number = /^an?$/.test(written) ? 1 : NUMBERS.indexOf(written);
  if (number >= 0) return [{ range, wanted: String(number), problem: 'is not in digits', edits: 0 }];
  const wanted = written.replace(/^(\d+)-?(?=\p{L})/u, '$1 ');
  return wanted === written ? [] : [{ range, wanted, problem: 'needs a space', edits: 0 }];
}
