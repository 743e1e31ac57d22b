import { HIDDEN_BUT_JOINERS, normalizeLineEnds } from './characters.ts';
import { refuseText, TOO_LARGE } from './check-text.ts';
import { decodeUnicode, findMarkedEncoding } from './decode-unicode.ts';
import { createLocator, type Diagnostic } from './diagnostic.ts';
import { LIMITS } from './limits.ts';
import { quoteCode } from './quote-code.ts';

// Bytes 0x80 to 0x9F. Some Node releases decode this encoding as Latin-1, so TextDecoder cannot be trusted with it.
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

const SIGNATURES: readonly (readonly [start: string, kind: string])[] = [
  ['%PDF-', 'a PDF'],
  ['PK\x03\x04', 'a Word document or another zip archive'],
  ['\xd0\xcf\x11\xe0', 'an Office document'],
  ['{\\rtf', 'a rich-text document'],
  ['\x89PNG', 'a picture'],
  ['\xff\xd8\xff', 'a picture'],
  ['\x1f\x8b', 'a gzip archive'],
  ['\xff\xfe\0\0', 'UTF-32'],
  ['\0\0\xfe\xff', 'UTF-32'],
];

/**
 * The text of a file in UTF-8, UTF-16 or Windows-1252, without its byte order mark, and with `\n` for each line end.
 * Nothing in a file says that it is Windows-1252, so that reading comes with a warning.
 */
export function decodeText(
  bytes: Uint8Array,
): { readonly text: string; readonly warning?: Diagnostic } | { readonly error: Diagnostic } {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  const kind = SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1];
  if (kind === 'UTF-32') return refuse('encoding', 'This file is in UTF-32. Save it as UTF-8.');
  if (kind)
    return refuse('encoding', `This is a binary file (${kind}), not plain text. Copy its text into a text file.`);
  // UTF-16 with CRLF spends four bytes on one of the text's.
  if (bytes.length > 4 * LIMITS.bytes + 2) return refuse('limit', TOO_LARGE);

  const unicode = decodeUnicode(bytes);
  const marked = findMarkedEncoding(bytes)?.toUpperCase();
  if (unicode === undefined && marked) {
    return refuse('encoding', `This file starts as ${marked} but is damaged or cut short. Save it again as UTF-8.`);
  }
  const text = normalizeLineEnds(unicode ?? decodeWindows1252(bytes));
  const refusal = refuseText(text);
  if (refusal) return refuse(refusal.code, refusal.message);
  return unicode === undefined ? { text, warning: warnOfGuess(text) } : { text };
}

/** Shows the first word that the guess bears on, by which a reader can tell if it was right. */
function warnOfGuess(text: string): Diagnostic {
  const { 0: word = '', index: from = 0 } = /\w{0,20}\P{ASCII}(?:\w|\P{ASCII}){0,20}/u.exec(text) ?? {};
  const shown = quoteCode(word.replace(HIDDEN_BUT_JOINERS, ''));
  const message = `This file is not in UTF-8, so it is read as Windows-1252. If ${shown} is not what it says here, save it as UTF-8.`;
  return { severity: 'warning', code: 'encoding', message, from, to: from + word.length, ...createLocator(text)(from) };
}

function refuse(code: Diagnostic['code'], message: string): { error: Diagnostic } {
  return { error: { severity: 'error', code, message, from: 0, to: 0, line: 1, column: 1 } };
}

function decodeWindows1252(bytes: Uint8Array): string {
  return new TextDecoder('latin1')
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80));
}
