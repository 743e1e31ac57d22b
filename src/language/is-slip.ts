import { nameKey, plainName } from './name.ts';

/** The words of a name, however they are joined: `BankA` and `bank_a` have two each. */
const WORDS = /\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})/gu;
const SHORTEST_WORD = 4;
/** Last letters that make another word: `Payer` and `Payee`, `Supplier` and `Supplies`, `Socio` and `Socia`. */
const ENDINGS = /^[aeiors]{2}$/;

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

  const word = [...plainName(longer).matchAll(WORDS)].findLast(({ index }) => index <= at);
  if (!word) return false;
  const { index, 0: letters } = word;
  if (kind === 'swapped') return letters.length > 2 && letters !== letters.toUpperCase();
  if (letters.length < SHORTEST_WORD) return false;
  const isEnding = at === index + letters.length - 1 && ENDINGS.test(long.charAt(at) + short.charAt(at));
  // Another first letter makes another word too: `Lender` and `Sender`.
  return kind === 'added' || (at > index && !isEnding);
}

/** The one edit that makes the longer key of the shorter, if one is enough. */
export function findSlip(
  long: string,
  short: string,
): { at: number; kind: 'added' | 'changed' | 'swapped' } | undefined {
  let at = 0;
  while (at < short.length && long[at] === short[at]) at++;
  if (long.length !== short.length) return long.slice(at + 1) === short.slice(at) ? { at, kind: 'added' } : undefined;
  if (at === long.length) return undefined;
  if (long.slice(at + 1) === short.slice(at + 1)) return { at, kind: 'changed' };
  const isSwap = long[at] === short[at + 1] && long[at + 1] === short[at] && long.slice(at + 2) === short.slice(at + 2);
  return isSwap ? { at, kind: 'swapped' } : undefined;
}
