// Word ends a line with a vertical tab and a PDF ends a page with a form feed, so those end lines too.
export const LINE_END = /\r\n|[\n\v\f\r\u0085\u2028\u2029]/g;

/** Characters that show nothing or turn the text's direction. A pattern's source, for the `u` flag. */
export const HIDDEN = '(?![\\t-\\r\\u0085])[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Default_Ignorable_Code_Point}\\u2800]';

export const HIDDEN_BUT_JOINERS = new RegExp(`(?![\\u200c\\u200d])${HIDDEN}`, 'gu');

/** What word processors make of a hyphen. */
export const TYPESET_HYPHEN = /[\u2010-\u2013\u2212]/g;

const IS_HIDDEN = new RegExp(HIDDEN, 'u');

export function normalizeLineEnds(text: string): string {
  return text.replace(LINE_END, '\n');
}

export function isLineEnd(code: number): boolean {
  return (code >= 0x0a && code <= 0x0d) || code === 0x85 || code === 0x2028 || code === 0x2029;
}

export function isSpace(code: number): boolean {
  return (
    code === 0x20 || code === 0x09 || isLineEnd(code) || (code > 0x7f && /\p{Zs}/u.test(String.fromCodePoint(code)))
  );
}

export function isHidden(code: number): boolean {
  return code >= 0 && (code < 0x20 || code > 0x7e) && IS_HIDDEN.test(String.fromCodePoint(code));
}

export function isHyphen(code: number): boolean {
  return code === 0x2d || (code >= 0x2010 && code <= 0x2013) || code === 0x2212;
}

/** Letters, marks, digits and `_`. */
export function isNameCharacter(code: number): boolean {
  return code > 0x7f ? /[\p{L}\p{M}\p{Nd}]/u.test(String.fromCodePoint(code)) : isPlainNameCharacter(code);
}

/** Those of them that are ASCII. */
export function isPlainNameCharacter(code: number): boolean {
  const lower = code | 0x20;
  return (lower >= 0x61 && lower <= 0x7a) || (code >= 0x30 && code <= 0x39) || code === 0x5f;
}

export function isCurlyQuote(code: number): boolean {
  return code >= 0x201c && code <= 0x201f;
}
