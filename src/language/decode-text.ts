import { normalizeLineEnds } from './characters.ts';
import { refuseText, TOO_LARGE } from './check-text.ts';
import type { Diagnostic } from './diagnostic.ts';
import { LIMITS } from './limits.ts';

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

/** The text of a file in UTF-8, UTF-16 or Windows-1252, without its byte order mark, and with `\n` for each line end. */
export function decodeText(bytes: Uint8Array): { readonly text: string } | { readonly error: Diagnostic } {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  const kind = SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1];
  if (kind === 'UTF-32') return refuse('encoding', 'This file is in UTF-32. Save it as UTF-8.');
  if (kind)
    return refuse('encoding', `This is a binary file (${kind}), not plain text. Copy its text into a text file.`);
  // UTF-16 with CRLF spends four bytes on one of the text's.
  if (bytes.length > 4 * LIMITS.bytes + 2) return refuse('limit', TOO_LARGE);

  const marked = findMarkedEncoding(start);
  const decoded = marked
    ? decodeStrictly(bytes, marked)
    : (decodeStrictly(bytes, guessUnicodeEncoding(bytes)) ?? decodeWindows1252(bytes));
  if (decoded === undefined) {
    const name = marked?.toUpperCase();
    return refuse('encoding', `This file starts as ${name} but is damaged or cut short. Save it again as UTF-8.`);
  }
  const text = normalizeLineEnds(decoded);
  const refusal = refuseText(text);
  return refusal ? refuse(refusal.code, refusal.message) : { text };
}

function refuse(code: Diagnostic['code'], message: string): { error: Diagnostic } {
  return { error: { severity: 'error', code, message, from: 0, to: 0, line: 1, column: 1 } };
}

function findMarkedEncoding(start: string): string | undefined {
  if (start.startsWith('\xef\xbb\xbf')) return 'utf-8';
  if (start.startsWith('\xff\xfe')) return 'utf-16le';
  return start.startsWith('\xfe\xff') ? 'utf-16be' : undefined;
}

// Keywords are ASCII, so UTF-16 without a mark has many zero bytes, nearly all on one side of each pair.
function guessUnicodeEncoding(bytes: Uint8Array): string {
  let even = 0;
  let odd = 0;
  for (let at = bytes.indexOf(0); at >= 0; at = bytes.indexOf(0, at + 1)) {
    if (at % 2 === 0) even++;
    else odd++;
  }
  if (Math.max(even, odd) * 50 <= bytes.length) return 'utf-8';
  if (odd > 3 * even) return 'utf-16le';
  return even > 3 * odd ? 'utf-16be' : 'utf-8';
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeWindows1252(bytes: Uint8Array): string {
  return new TextDecoder('latin1')
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80));
}
