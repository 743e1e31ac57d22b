import * as terms from '../../grammar/policy.grammar.terms';
import { CONTEXTUAL_KEYWORDS, KEYWORDS } from './keywords.ts';
import { LIMITS } from './limits.ts';
import { nameKey } from './name.ts';
import { type Peek, peekInto, type Scanned, scanSignificant } from './scan-token.ts';

export const END = -1;
const LONGEST_KEYWORD = 16;

const TERMS: Readonly<Record<string, number>> = { ...terms };
const getTerm = (token: string): number => TERMS[token] ?? terms.Stray;

/** The keywords letter by letter, so that a name is told from them at its first letters and no string is made. */
interface Trie {
  term?: number;
  readonly next: Trie[];
}

const KEYWORD_TRIE: Trie = { next: [] };
for (const [token, words] of Object.entries(KEYWORDS)) {
  for (const word of words) {
    let node = KEYWORD_TRIE;
    for (const letter of nameKey(word)) {
      const next = node.next[letter.charCodeAt(0)] ?? { next: [] };
      node.next[letter.charCodeAt(0)] = next;
      node = next;
    }
    node.term = getTerm(token);
  }
}

const SIGN_TERMS: Readonly<Record<string, number>> = {
  '.': terms.Dot,
  ',': terms.Comma,
  ';': terms.Semicolon,
  '(': terms.OpenParen,
  ')': terms.CloseParen,
  '{': terms.OpenBrace,
  '}': terms.CloseBrace,
};

/** The words that may be names too. */
export const CONTEXTUAL = new Set([terms.Integer, ...Object.keys(CONTEXTUAL_KEYWORDS).map(getTerm)]);
export const VERBS = new Set([terms.Is, terms.Nominates, terms.Releases, terms.Replaces, terms.Performs]);
const NAMES = new Set([terms.Name, terms.QuotedName, ...CONTEXTUAL]);

/** The grammar's term for a token, wherever it stands. */
export function findTerm(peek: Peek, from: number, { kind, to }: Scanned): number {
  switch (kind) {
    case 'end':
      return END;
    case 'space':
      return terms.space;
    case 'line-comment':
      return terms.LineComment;
    case 'block-comment':
    case 'unclosed-comment':
      return terms.BlockComment;
    case 'quoted':
      return terms.QuotedName;
    case 'unclosed-quote':
      return terms.Stray;
    case 'sign':
      return SIGN_TERMS[String.fromCharCode(peek(from))] ?? terms.Stray;
    case 'word':
      return findWordTerm(peek, from, to);
  }
}

function findWordTerm(peek: Peek, from: number, to: number): number {
  let at = from;
  while (at < to && peek(at) >= 0x30 && peek(at) <= 0x39) at++;
  if (at > from) return at === to ? terms.Integer : terms.Name;
  let node: Trie | undefined = KEYWORD_TRIE;
  for (; node && at < to; at++) {
    const code = peek(at);
    if (code < 0x20 || code > 0x7e) return findTypesetTerm(peek, from, to);
    node = node.next[code >= 0x41 && code <= 0x5a ? code + 0x20 : code];
  }
  return node?.term ?? terms.Name;
}

/** A keyword may be written with an en dash or a ligature, or have a hidden character in it. */
function findTypesetTerm(peek: Peek, from: number, to: number): number {
  if (to - from > LONGEST_KEYWORD) return terms.Name;
  let word = '';
  for (let at = from; at < to; at++) word += String.fromCharCode(peek(at));
  const key = nameKey(word);
  return /^[a-z-]+$/.test(key) ? findWordTerm(peekInto(key), 0, key.length) : terms.Name;
}

/** Gives the terms from an offset on, one for each call, without space and comments. */
export function scanTerms(peek: Peek, from: number): () => number {
  let offset = from;
  return () => {
    const token = scanSignificant(peek, offset);
    offset = token.to;
    return findTerm(peek, token.from, token);
  };
}

/** Whether the text goes on with the first words of a statement, up to its verb. */
export function startsStatement(peek: Peek, from: number): boolean {
  const next = scanTerms(peek, from);
  const first = next();
  if (first === terms.Under) return true;
  if (first === terms.CaseCreator) return NAMES.has(next());
  if (first === terms.Self) return VERBS.has(next());
  if (first === terms.Assert && startsAssertion(peek, from)) return true;
  let joiner: number | undefined;
  for (let term = first, names = 0; NAMES.has(term) && names <= LIMITS.depth; term = next(), names++) {
    const after = next();
    if (after === terms.Dot) continue;
    if (joiner === undefined && (after === terms.Or || after === terms.Comma)) joiner = after;
    if (joiner === undefined) return VERBS.has(after) || (first === terms.Requests && after === terms.Expire);
    if (after !== joiner) return after === (joiner === terms.Or ? terms.Performs : terms.Are);
  }
  return false;
}

/** Whether the word at the offset is followed by a role, and by `always in` or `never in`. */
export function startsAssertion(peek: Peek, from: number): boolean {
  const next = scanTerms(peek, from);
  next();
  for (let names = 0; names <= LIMITS.depth && NAMES.has(next()); names++) {
    const after = next();
    if (after !== terms.Dot) return (after === terms.Always || after === terms.Never) && next() === terms.In;
  }
  return false;
}

/** Whether only names and dots come before the next comma, as they do in the rest of a scope. */
export function continuesScope(peek: Peek, from: number): boolean {
  const next = scanTerms(peek, from);
  for (let words = 0; words < LIMITS.nameLength; words++) {
    const term = next();
    if (!NAMES.has(term) && term !== terms.Dot) return term === terms.Comma;
  }
  return true;
}
