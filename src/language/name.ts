import { HIDDEN_BUT_JOINERS, isCurlyQuote, TYPESET_HYPHEN } from './characters.ts';
import { RESERVED_KEYWORDS } from './keywords.ts';

/** A reserved word, in lower case. */
export type Keyword = Lowercase<(typeof RESERVED_KEYWORDS)[keyof typeof RESERVED_KEYWORDS][number]>;

const RESERVED_WORDS: ReadonlySet<string> = new Set(
  Object.values(RESERVED_KEYWORDS).flatMap((words) => words.map((word) => word.toLowerCase())),
);
const PLAIN = /^[A-Za-z0-9-]*$/;
const NEEDS_FOLDING = /[^ -~]|_| {2}/;
const ASCII = /^[ -~]*$/;
const BARE = /^[\p{L}\p{M}\p{Nd}_]+(?:(?:-+|[\u200c\u200d])[\p{L}\p{M}\p{Nd}_]+)*$/u;

/** A name with the differences of typesetting taken out, and its letter case left in. */
export function plainName(name: string): string {
  if (ASCII.test(name)) return name.replace(/[ _]+/g, ' ');
  return name
    .replace(HIDDEN_BUT_JOINERS, '')
    .replace(/[\ufb00-\ufb06]/g, (ligature) => ligature.normalize('NFKC'))
    .replace(TYPESET_HYPHEN, '-')
    .replace(/[\u2018\u2019]/g, "'")
    .replace(/[\s_]+/g, ' ')
    .normalize('NFC');
}

/** Two names are the same name exactly when their keys are equal. */
export function nameKey(name: string): string {
  if (!NEEDS_FOLDING.test(name)) return name.toLowerCase();
  if (ASCII.test(name)) return plainName(name).toLowerCase();
  // The round trip through upper case joins ß with ss and ς with σ, as Unicode's case folding does.
  return plainName(name).toLowerCase().toUpperCase().toLowerCase().normalize('NFC');
}

/** The same for a scope path, or a scope path and a name. No name's key holds a line break. */
export function pathKey(names: readonly string[]): string {
  let key = '';
  for (const name of names) key += `\n${nameKey(name)}`;
  return key;
}

/** The reserved word that a bare word is, if any. */
export function findKeyword(word: string): Keyword | undefined {
  const key = nameKey(word);
  return RESERVED_WORDS.has(key) ? (key as Keyword) : undefined;
}

/** A name as a policy writes it: bare if it can be, and otherwise in quotes. */
export function spellName(name: string): string {
  return BARE.test(name) && !findKeyword(name) ? name : quoteName(name);
}

export function quoteName(name: string): string {
  return `"${name.replace(/["\\]/g, '\\$&')}"`;
}

/** A role or task with its scopes: `"Carrier Invoicing".Invoicer`. */
export function spellPath(names: readonly string[]): string {
  return names.map(spellName).join('.');
}

/** A scope as it follows `Under`, where spaces need no quotes: `Carrier Invoicing.Review`. */
export function spellScope(names: readonly string[]): string {
  const isBare = (name: string): boolean => name.split(' ').every((word) => spellName(word) === word);
  return names.map((name) => (isBare(name) ? name : quoteName(name))).join('.');
}

export function isQuoted(token: string): boolean {
  return token.startsWith('"') || isCurlyQuote(token.charCodeAt(0));
}

/** The name that a bare or quoted token stands for. */
export function readName(token: string): string {
  if (PLAIN.test(token)) return token;
  const name = isQuoted(token) ? token.slice(1, -1).replace(/\\(["\\])/g, '$1') : token.replace(TYPESET_HYPHEN, '-');
  return name.replace(/[\t\p{Zs}]/gu, ' ').normalize('NFC');
}
