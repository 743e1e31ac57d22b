/** Text of any size in UTF-8 or UTF-16, without its byte order mark. Nothing if it is in neither, or is damaged. */
export function decodeUnicode(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(findMarkedEncoding(bytes) ?? guessEncoding(bytes), { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The encoding that a byte order mark names. */
export function findMarkedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
}

// Keywords are ASCII, so UTF-16 without a mark has many zero bytes, nearly all on one side of each pair.
function guessEncoding(bytes: Uint8Array): string {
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
