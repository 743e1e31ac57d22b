import { ContextTracker, ExternalTokenizer, type Stack } from '@lezer/lr';
import * as terms from '../../grammar/policy.grammar.terms';
import { isLineEnd } from './characters.ts';
import { LIMITS } from './limits.ts';
import {
  CONTEXTUAL,
  continuesScope,
  END,
  findTerm,
  scanTerms,
  startsAssertion,
  startsStatement,
  VERBS,
} from './scan-terms.ts';
import { type Peek, scanSignificant, scanToken, startsLine } from './scan-token.ts';

const SKIPPED = new Set([terms.space, terms.LineComment, terms.BlockComment]);
const SEPARATORS = new Set([terms.Semicolon, terms.MissingSemicolon, terms.OpenBrace, terms.CloseBrace, END]);
const ENDS_HEAD = new Set([...VERBS, terms.CaseCreator, terms.Are, terms.Assert, terms.Requests, terms.Stray]);
const FOLLOWS_SUBJECT = new Set([...VERBS, terms.Dot, terms.Comma, terms.Or]);

/** How far the present statement has got. Past its verb, `depth` counts its open parentheses. */
interface Progress {
  readonly part: 'head' | 'scope' | 'scope-word' | 'tail';
  readonly depth: number;
}

const HEAD: Progress = { part: 'head', depth: 0 };
const SCOPE: Progress = { part: 'scope', depth: 0 };
const SCOPE_WORD: Progress = { part: 'scope-word', depth: 0 };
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
    if (ENDS_HEAD.has(term)) return TAIL;
    if (term === terms.Under) return SCOPE;
    if (progress === HEAD || term === terms.Comma || term === terms.Missing) return HEAD;
    return term === terms.Name ? SCOPE_WORD : SCOPE;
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
    if (token.kind === 'space') return input.acceptToken(terms.space, token.to);
    const term = settleTerm(peek, findTerm(peek, 0, token), token.to, stack);
    if (SKIPPED.has(term) || fits(peek, term, stack)) return input.acceptToken(term, token.to);

    if (SEPARATORS.has(term)) {
      if (stack.canShift(terms.Missing)) input.acceptToken(terms.Missing);
      return;
    }
    if (startsStatement(peek, 0)) {
      if (stack.canShift(terms.MissingSemicolon)) return input.acceptToken(terms.MissingSemicolon);
      if (stack.context === SCOPE_WORD || startsLine(peek, 0)) return input.acceptToken(terms.Missing);
    }
    input.acceptToken(terms.Stray, findForeignCommentEnd(peek) ?? findStrayEnd(peek, token.to));
  },
  { contextual: true },
);

/** What a word that can be read in two ways is here. */
function settleTerm(peek: Peek, term: number, to: number, stack: Stack): number {
  if (term === terms.And) {
    const next = scanTerms(peek, to)();
    return (next === terms.In || next === terms.Not) && stack.canShift(terms.AndClause) ? terms.AndClause : term;
  }
  if (!CONTEXTUAL.has(term)) return term;
  if (!stack.canShift(term)) return terms.Name;
  if (!stack.canShift(terms.Name)) return term;
  // What is left is a number before `of`, and `assert` or `requests` at the start of a statement.
  const next = scanTerms(peek, to)();
  if (term === terms.Integer) return next === terms.Of ? term : terms.Name;
  return !FOLLOWS_SUBJECT.has(next) || (term === terms.Assert && startsAssertion(peek, 0)) ? term : terms.Name;
}

function fits(peek: Peek, term: number, stack: Stack): boolean {
  if (term === END || term === terms.Stray || !stack.canShift(term)) return false;
  const { part, depth }: Progress = stack.context;
  if (term === terms.OpenParen) return depth < LIMITS.depth;
  if (term !== terms.Name && term !== terms.QuotedName && term !== terms.Self) return true;
  // A role that has a verb of its own is no part of a scope without its comma, nor of an unfinished line above it.
  if (part === 'scope-word') return !startsStatement(peek, 0) || continuesScope(peek, 0);
  return !(part === 'tail' && startsLine(peek, 0) && startsStatement(peek, 0));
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
