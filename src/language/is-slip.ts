import { distance } from 'fastest-levenshtein';
import { nameKey, plainName } from './name.ts';

const WORDS = /\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})/gu;
const SHORTEST_WORD = 4;
/** Last letters that make another word: `Payer` and `Payee`, `Socio` and `Socia`. */
const ENDINGS = /^(?:re|er|[aeio]{2})$/;

/**
 * Whether one name looks like the other mistyped: a letter is added, dropped or changed, or two are swapped.
 * Names that are told apart on purpose are no slips: `R1` and `R2`, `BankA` and `BankB`, `Invoicer` and `Invoicee`.
 */
export function isSlip(a: string, b: string): boolean {
  const [longer, shorter] = a.length >= b.length ? [a, b] : [b, a];
  if (longer.length - shorter.length > 1) return false;
  const [long, short] = [nameKey(longer), nameKey(shorter)];
  const edit = findSlip(long, short);
  if (!edit) return false;
  const { at, kind } = edit;
  if (kind === 'added' && /[ -]/.test(long.charAt(at))) return true;
  if (!/^\p{Ll}+$/u.test(long.charAt(at) + (kind === 'added' ? '' : short.charAt(at)))) return false;

  const [word, other] = [longer, shorter].map((name) => splitWords(name).findLast(({ index }) => index <= at));
  if (!word || !other) return false;
  const size = Math.max(word[0].length, other[0].length);
  const letter = plainName(longer).charAt(at);
  switch (kind) {
    case 'swapped':
      return size > 2;
    case 'added':
      // A small letter before a capital is no word of its own.
      return (
        word[0].length >= SHORTEST_WORD || (/^\p{Ll}\p{Lu}/u.test(plainName(longer).slice(at)) && word[0].length === 1)
      );
    case 'changed': {
      // Another first letter makes another word, `Lender` and `Sender`, unless it has lost its capital.
      const isFirst = at === word.index && isCapital(letter) === isCapital(plainName(shorter).charAt(at));
      const isEnding = at === word.index + size - 1 && ENDINGS.test(long.charAt(at) + short.charAt(at));
      return size >= SHORTEST_WORD && !isFirst && !isEnding;
    }
  }
}

function isCapital(letter: string): boolean {
  return letter !== letter.toLowerCase();
}

/** The words of a name, however they are joined: `BankA` and `bank_a` have two each. */
export function splitWords(name: string): RegExpExecArray[] {
  return [...plainName(name).matchAll(WORDS)];
}

/** The letters to add, drop or change to make one word of the other. Where one swap of neighbours is enough, that is 1. */
export function countEdits(a: string, b: string): number {
  const edits = distance(a, b);
  return edits === 2 && a.length === b.length && findSlip(a, b) ? 1 : edits;
}

/** The one edit that makes the longer key of the shorter, if one is enough. */
function findSlip(long: string, short: string): { at: number; kind: 'added' | 'changed' | 'swapped' } | undefined {
  let at = 0;
  while (at < short.length && long[at] === short[at]) at++;
  if (long.length !== short.length) return long.slice(at + 1) === short.slice(at) ? { at, kind: 'added' } : undefined;
  if (at === long.length) return undefined;
  if (long.slice(at + 1) === short.slice(at + 1)) return { at, kind: 'changed' };
  const isSwap = long[at] === short[at + 1] && long[at + 1] === short[at] && long.slice(at + 2) === short.slice(at + 2);
  return isSwap ? { at, kind: 'swapped' } : undefined;
}
