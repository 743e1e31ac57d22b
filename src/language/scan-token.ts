import {
  isCurlyQuote,
  isHidden,
  isHyphen,
  isLineEnd,
  isNameCharacter,
  isPlainNameCharacter,
  isSpace,
} from './characters.ts';

/** The UTF-16 code unit at an offset, or -1 outside the text. Lezer's `InputStream.peek` is one. */
export type Peek = (offset: number) => number;

export interface Scanned {
  /** A `word` is a bare name or a keyword; a `sign` is any one other character. */
  readonly kind:
    | 'end'
    | 'space'
    | 'line-comment'
    | 'block-comment'
    | 'unclosed-comment'
    | 'word'
    | 'quoted'
    | 'unclosed-quote'
    | 'sign';
  readonly to: number;
}

const SPACE = 0x20;
const QUOTE = 0x22;
const STAR = 0x2a;
const SLASH = 0x2f;
const BACKSLASH = 0x5c;

export function peekInto(text: string): Peek {
  return (offset) => (offset >= 0 && offset < text.length ? text.charCodeAt(offset) : -1);
}

/**
 * The token that starts at `from`, by the rules that policies and scenarios share.
 * Hidden characters pass as space or as part of a word, so that `checkText` alone reports them.
 */
export function scanToken(peek: Peek, from: number): Scanned {
  const code = peekCodePoint(peek, from);
  if (code < 0) return { kind: 'end', to: from };
  // Nearly every token is one space or a plain word, and reading is mostly scanning.
  if (code === SPACE && isPlainNameCharacter(peek(from + 1))) return { kind: 'space', to: from + 1 };
  if (isPlainNameCharacter(code)) {
    let to = from + 1;
    let next = peek(to);
    while (isPlainNameCharacter(next)) next = peek(++to);
    return next >= SPACE && next < 0x7f && !isHyphen(next) ? { kind: 'word', to } : scanWord(peek, to - 1);
  }
  if (isBlank(code)) return { kind: 'space', to: skip(peek, from, isBlank) };
  if (isNameCharacter(code)) return scanWord(peek, from);
  if (code === QUOTE || isCurlyQuote(code)) return scanQuoted(peek, from);
  if (code === SLASH && peek(from + 1) === SLASH) {
    return { kind: 'line-comment', to: skip(peek, from, (each) => !isLineEnd(each)) };
  }
  if (code === SLASH && peek(from + 1) === STAR) return scanBlockComment(peek, from);
  return { kind: 'sign', to: from + (code > 0xffff ? 2 : 1) };
}

export function isComment({ kind }: Scanned): boolean {
  return kind === 'line-comment' || kind === 'block-comment' || kind === 'unclosed-comment';
}

/** The next token that is neither space nor comment. */
export function scanSignificant(peek: Peek, offset: number): Scanned & { readonly from: number } {
  for (let from = offset; ; ) {
    const token = scanToken(peek, from);
    if (token.kind !== 'space' && !isComment(token)) return { kind: token.kind, from, to: token.to };
    from = token.to;
  }
}

/** Whether only space stands between a line break and the offset. */
export function startsLine(peek: Peek, offset: number): boolean {
  for (let at = offset - 1; peek(at) >= 0 && isSpace(peek(at)); at--) if (isLineEnd(peek(at))) return true;
  return false;
}

function isBlank(code: number): boolean {
  return isSpace(code) || isHidden(code);
}

function isInWord(code: number): boolean {
  return isNameCharacter(code) || isHidden(code);
}

function peekCodePoint(peek: Peek, offset: number): number {
  const high = peek(offset);
  if (high < 0xd800 || high > 0xdbff) return high;
  const low = peek(offset + 1);
  return low >= 0xdc00 && low <= 0xdfff ? 0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00) : high;
}

function skip(peek: Peek, from: number, passes: (code: number) => boolean): number {
  for (let to = from; ; ) {
    const code = peekCodePoint(peek, to);
    if (code < 0 || !passes(code)) return to;
    to += code > 0xffff ? 2 : 1;
  }
}

function scanWord(peek: Peek, from: number): Scanned {
  for (let to = skip(peek, from, isInWord); ; ) {
    const hyphensEnd = skip(peek, to, isHyphen);
    const next = hyphensEnd > to ? skip(peek, hyphensEnd, isInWord) : to;
    if (next === hyphensEnd) return { kind: 'word', to };
    to = next;
  }
}

// Between straight quotes a curly one is part of the name. Word's own pairs differ by language, so any quote ends those.
function scanQuoted(peek: Peek, from: number): Scanned {
  const curly = peek(from) !== QUOTE;
  for (let to = from + 1; ; to++) {
    const code = peek(to);
    if (code < 0 || isLineEnd(code)) return { kind: 'unclosed-quote', to };
    if (code === QUOTE || (curly && isCurlyQuote(code))) return { kind: 'quoted', to: to + 1 };
    if (code === BACKSLASH && peek(to + 1) >= 0 && !isLineEnd(peek(to + 1))) to++;
  }
}

function scanBlockComment(peek: Peek, from: number): Scanned {
  for (let to = from + 2; ; to++) {
    const code = peek(to);
    if (code < 0) return { kind: 'unclosed-comment', to };
    if (code === STAR && peek(to + 1) === SLASH) return { kind: 'block-comment', to: to + 2 };
  }
}
