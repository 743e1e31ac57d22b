/** Text of any size in UTF-8 or UTF-16, which unmarked must begin in ASCII. Nothing if it is neither, or damaged. */
export function decodeUnicode(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  let encoding = 'utf-8';
  if (second === 0 || (first === 0xff && second === 0xfe)) encoding = 'utf-16le';
  else if (first === 0 || (first === 0xfe && second === 0xff)) encoding = 'utf-16be';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
