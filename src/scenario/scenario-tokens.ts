import { ExternalTokenizer, type Stack } from '@lezer/lr';
import * as terms from '../../grammar/scenario.grammar.terms';
import { findKeyword, nameKey } from '../language/name.ts';
import { type Peek, type Scanned, scanSignificant, scanToken, startsLine } from '../language/scan-token.ts';
import { KEYWORD_ENTRIES } from './keywords.ts';

const LONGEST_WORD = 16;
const MOST_LOOKED_AT = 100;
const WHOLE_STEP =
  /^(scenario (name|\S+ \{)|refused (:|because \S+ :)|wait \d+ |expect \S+ (is|can(not)? perform) |\S+ creates the case|\S+ as \S+ \S+ \S+ (for|from|with) )/;
const AMOUNT = /^\d+$/;

const WORDS = new Map([
  // biome-ignore lint/performance/noDynamicNamespaceImportAccess: every term is used, so none could be left out.
  ...KEYWORD_ENTRIES.flatMap(([node, { spellings }]) => spellings.map((word) => [word, terms[node]] as const)),
  ['.', terms.Dot],
  [':', terms.Colon],
  [';', terms.Semicolon],
  ['{', terms.OpenBrace],
  ['}', terms.CloseBrace],
]);

const SKIPPED: Partial<Record<Scanned['kind'], number>> = {
  space: terms.space,
  'line-comment': terms.LineComment,
  'block-comment': terms.BlockComment,
  'unclosed-comment': terms.BlockComment,
};

interface Token extends Scanned {
  readonly from: number;
  /** A short word in lower case, or a sign. */
  readonly word: string;
  /** As in a policy, whose own keywords need quotes. */
  readonly isName: boolean;
}

/** Gives the parser only tokens that it can take, so Lezer's own recovery never starts and parsing stays linear. */
export const scenarioTokens = new ExternalTokenizer(
  (input, stack) => {
    const peek: Peek = (offset) => input.peek(offset);
    const scanned = scanToken(peek, 0);
    const skipped = SKIPPED[scanned.kind];
    if (skipped !== undefined) return input.acceptToken(skipped, scanned.to);

    const token = readToken(peek, 0);
    const firstShiftable = (...choices: (number | undefined)[]): number | undefined =>
      choices.find((term) => term !== undefined && stack.canShift(term));
    const start = findStart(peek, token);
    const breaksOff = start !== undefined && startsLine(peek, 0);
    const name = token.isName ? [terms.Caller, token.kind === 'quoted' ? terms.QuotedName : terms.Name] : [];
    const word = AMOUNT.test(token.word) ? terms.Amount : WORDS.get(token.word);
    const term = firstShiftable(start, word, ...name);
    if (term !== undefined && (term === start || !breaksOff || !cannotContinue(peek, token))) {
      return input.acceptToken(term, token.to);
    }

    let standIn: number | undefined;
    if (token.kind === 'end' || start === terms.ScenarioWord) standIn = firstShiftable(terms.Missing, terms.Unclosed);
    else if (start !== undefined && (breaksOff || !isInsideStep(stack))) {
      standIn = firstShiftable(terms.MissingSemicolon, terms.Missing);
    } else if (token.word === ';' || token.word === '}' || (token.word === '{' && stack.canShift(terms.Name))) {
      standIn = firstShiftable(terms.Missing);
    }
    if (standIn !== undefined) input.acceptToken(standIn);
    else if (token.kind !== 'end') input.acceptToken(terms.Stray, findStrayEnd(peek, token, stack));
  },
  { contextual: true },
);

function isInsideStep(stack: Stack): boolean {
  return ![terms.MissingSemicolon, terms.OpenBrace, terms.Colon].some((term) => stack.canShift(term));
}

function readToken(peek: Peek, offset: number): Token {
  const token = scanSignificant(peek, offset);
  const { kind, from, to } = token;
  let word = '';
  if (kind === 'sign' || (kind === 'word' && to - from <= LONGEST_WORD)) {
    for (let at = from; at < to; at++) word += String.fromCharCode(peek(at));
  }
  return { ...token, word: nameKey(word), isName: kind === 'quoted' || (kind === 'word' && !findKeyword(word)) };
}

/** The term for a token that, judged by what follows it, starts a scenario or a step. */
function findStart(peek: Peek, first: Token): number | undefined {
  if (!first.isName) return undefined;
  const second = readToken(peek, first.to);
  if (first.word === 'refused' && (second.word === ':' || second.word === 'because')) return terms.Refused;
  if (first.word === 'wait' && AMOUNT.test(second.word)) return terms.Wait;
  if (first.word !== 'expect' && first.word !== 'scenario' && second.word !== 'as' && second.word !== 'creates') {
    return undefined;
  }
  const third = readToken(peek, second.to);
  if (first.word === 'scenario' && (second.kind === 'quoted' || third.word === '{')) return terms.ScenarioWord;
  if (first.word === 'expect' && (third.word === 'is' || readToken(peek, third.to).word === 'perform')) {
    return terms.Expect;
  }
  return second.word === 'as' || (second.word === 'creates' && third.word === 'the') ? terms.Caller : undefined;
}

/** Whether a whole step or a heading starts here. No valid step ends with one, so an unfinished step above stops short. */
function cannotContinue(peek: Peek, first: Token): boolean {
  const words: string[] = [];
  for (let token = first, count = 0; words.length < 7 && count < MOST_LOOKED_AT; count++) {
    if (token.word === ';' || token.word === '}' || token.kind === 'end') break;
    // Of a path, only the first name is kept.
    if (token.word === '.') token = readToken(peek, token.to);
    else words.push(token.word || (token.isName ? 'name' : '?'));
    token = readToken(peek, token.to);
  }
  return WHOLE_STEP.test(words.join(' '));
}

function findStrayEnd(peek: Peek, first: Token, stack: Stack): number {
  const outside = stack.canShift(terms.ScenarioWord);
  const wholeStep = stack.canShift(terms.Expect);
  for (let last = first; ; ) {
    if (last.word === ';' && !outside) return last.to;
    const next = readToken(peek, last.to);
    const start = findStart(peek, next);
    if (next.kind === 'end' || start === terms.ScenarioWord) return last.to;
    const endsStep = next.word === '}' || (next.word === ';' && !wholeStep);
    const opensBody = next.word === '{' && (stack.canShift(terms.OpenBrace) || stack.canShift(terms.Name));
    if (!outside && (endsStep || opensBody || (start !== undefined && startsLine(peek, next.from)))) return last.to;
    last = next;
  }
}
