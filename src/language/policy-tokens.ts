import { ContextTracker, ExternalTokenizer, type Stack } from '@lezer/lr';
import * as terms from '../../grammar/policy.grammar.terms';
import { isLineEnd } from './characters.ts';
import { LIMITS } from './limits.ts';
import { findKeyword, type Keyword } from './name.ts';
import { type Peek, type Scanned, scanSignificant, scanToken, startsLine } from './scan-token.ts';

const END = -1;
const LONGEST_KEYWORD = 16;

const KEYWORD_TERMS: Readonly<Record<Keyword, number>> = {
  under: terms.Under,
  is: terms.Is,
  'case-creator': terms.CaseCreator,
  'multi-instance': terms.MultiInstance,
  nominates: terms.Nominates,
  releases: terms.Releases,
  performs: terms.Performs,
  not: terms.Not,
  in: terms.In,
  'endorsed-by': terms.EndorsedBy,
  endorsers: terms.EndorsedBy,
  and: terms.And,
  or: terms.Or,
  self: terms.Self,
};

const SIGN_TERMS: Readonly<Record<string, number>> = {
  '.': terms.Dot,
  ',': terms.Comma,
  ';': terms.Semicolon,
  '(': terms.OpenParen,
  ')': terms.CloseParen,
  '{': terms.OpenBrace,
  '}': terms.CloseBrace,
};

const SKIPPED = new Set([terms.space, terms.LineComment, terms.BlockComment]);
const VERBS = new Set([terms.Is, terms.Nominates, terms.Releases, terms.Performs]);
const SEPARATORS = new Set([terms.Semicolon, terms.MissingSemicolon, terms.OpenBrace, terms.CloseBrace, END]);
const NAMES = new Set([terms.Name, terms.QuotedName]);

/** How far the present statement has got. Past its verb, `depth` counts its open parentheses. */
interface Progress {
  readonly part: 'head' | 'name' | 'tail';
  readonly depth: number;
}

const HEAD: Progress = { part: 'head', depth: 0 };
const AFTER_NAME: Progress = { part: 'name', depth: 0 };
const TAIL: Progress = { part: 'tail', depth: 0 };

export const statementContext = new ContextTracker<Progress>({
  start: HEAD,
  strict: false,
  shift(progress, term) {
    if (SKIPPED.has(term)) return progress;
    if (SEPARATORS.has(term)) return HEAD;
    if (term === terms.OpenParen) return { part: 'tail', depth: progress.depth + 1 };
    if (term === terms.CloseParen) return { part: 'tail', depth: progress.depth - 1 };
    if (progress.part === 'tail') return progress;
    if (VERBS.has(term) || term === terms.CaseCreator || term === terms.Stray) return TAIL;
    return term === terms.Name ? AFTER_NAME : HEAD;
  },
});

/**
 * Gives the parser only tokens that it can take, so Lezer's own recovery, which searches and may run on into the next
 * statement, never starts. Any text is parsed in linear time.
 */
export const policyTokens = new ExternalTokenizer(
  (input, stack) => {
    const peek: Peek = (offset) => input.peek(offset);
    const token = scanToken(peek, 0);
    const term = findTerm(peek, 0, token);
    if (SKIPPED.has(term) || fits(peek, term, stack)) return input.acceptToken(term, token.to);

    if (SEPARATORS.has(term)) {
      if (stack.canShift(terms.Missing)) input.acceptToken(terms.Missing);
      return;
    }
    if (startsStatement(peek, 0)) {
      if (stack.canShift(terms.MissingSemicolon)) return input.acceptToken(terms.MissingSemicolon);
      const lacksComma = stack.context.part === 'name' && stack.canShift(terms.Comma);
      if (lacksComma || startsLine(peek, 0)) return input.acceptToken(terms.Missing);
    }
    input.acceptToken(terms.Stray, findForeignCommentEnd(peek) ?? findStrayEnd(peek, token.to));
  },
  { contextual: true },
);

function fits(peek: Peek, term: number, stack: Stack): boolean {
  if (term === END || term === terms.Stray || !stack.canShift(term)) return false;
  const { part, depth }: Progress = stack.context;
  if (term === terms.OpenParen) return depth < LIMITS.depth;
  if (!NAMES.has(term) && term !== terms.Self) return true;
  // A role that has a verb of its own is no part of an unfinished line above it, nor of a scope without its comma.
  return !((part === 'name' || (part === 'tail' && startsLine(peek, 0))) && startsStatement(peek, 0));
}

function findTerm(peek: Peek, from: number, { kind, to }: Scanned): number {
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
    case 'word': {
      if (to - from > LONGEST_KEYWORD) return terms.Name;
      let word = '';
      for (let at = from; at < to; at++) word += String.fromCharCode(peek(at));
      const keyword = findKeyword(word);
      return keyword ? KEYWORD_TERMS[keyword] : terms.Name;
    }
  }
}

/** Whether the text goes on with `Under`, with `case-creator` and a role, or with a party and a verb. */
function startsStatement(peek: Peek, from: number): boolean {
  let offset = from;
  const next = (): number => {
    const token = scanSignificant(peek, offset);
    offset = token.to;
    return findTerm(peek, token.from, token);
  };
  const first = next();
  if (first === terms.Under) return true;
  if (first === terms.CaseCreator) return NAMES.has(next());
  if (first === terms.Self) return VERBS.has(next());
  for (let term = first, depth = 0; NAMES.has(term) && depth <= LIMITS.depth; term = next(), depth++) {
    const after = next();
    if (after !== terms.Dot) return VERBS.has(after);
  }
  return false;
}

/** A line of its own that starts with `#` or `--` is a comment in another language's style, and spoils only itself. */
function findForeignCommentEnd(peek: Peek): number | undefined {
  const start = String.fromCharCode(peek(0), peek(1));
  if (!(start.startsWith('#') || start === '--') || !(peek(-1) < 0 || startsLine(peek, 0))) return undefined;
  let to = 1;
  while (peek(to) >= 0 && !isLineEnd(peek(to))) to++;
  return to;
}

function findStrayEnd(peek: Peek, firstEnd: number): number {
  for (let to = firstEnd; ; ) {
    const token = scanSignificant(peek, to);
    if (SEPARATORS.has(findTerm(peek, token.from, token))) return to;
    if (startsLine(peek, token.from) && startsStatement(peek, token.from)) return to;
    to = token.to;
  }
}
