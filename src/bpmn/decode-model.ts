import { ModelError } from './model-error.ts';

const MAX_MODEL_BYTES = 20_000_000;

const DECLARED_ENCODING = /^(\s*<\?xml\s[^>]*?encoding\s*=\s*["'])([^"']*)/;

/** Names that Java and Windows tools declare, and the Encoding Standard does not know. */
const ALIASES: ReadonlyMap<string, string> = new Map([
  ['latin-1', 'latin1'],
  ['iso8859_1', 'latin1'],
  ['cp932', 'shift_jis'],
  ['cp936', 'gbk'],
  ['cp949', 'euc-kr'],
  ['cp950', 'big5'],
  ['macroman', 'macintosh'],
]);

/** Refuses a file by its size alone, so that callers need not read it first. */
export function checkModelSize(file: string, bytes: number): void {
  if (bytes <= MAX_MODEL_BYTES) return;
  const size = (Math.ceil(bytes / 100_000) / 10).toFixed(1);
  const message = `The file is ${size} MB, and a model may be at most 20 MB. Export fewer diagrams, or leave out embedded pictures.`;
  throw new ModelError({ code: 'limit', file, message });
}

/** A model file's text, by its byte-order mark or else its declared encoding. The result declares UTF-8. */
export function decodeModel(file: string, bytes: Uint8Array): string {
  checkModelSize(file, bytes.length);
  const head = String.fromCharCode(...bytes.subarray(0, 512));
  if (head.startsWith('PK\x03\x04')) {
    const message = 'The file is an archive, such as a modeller’s own project file. Export the model as BPMN 2.0 XML.';
    throw new ModelError({ code: 'not-bpmn', file, message });
  }
  const encoding = findEncoding(head);
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(ALIASES.get(encoding.toLowerCase()) ?? encoding, { fatal: true });
  } catch {
    const message = `The file’s encoding, ${JSON.stringify(encoding)}, is not supported. Save it as UTF-8.`;
    throw new ModelError({ code: 'encoding', file, message, line: 1, column: 1 });
  }
  try {
    // Streaming avoids a shortcut in Node 20 that reads Windows-1252 as Latin-1 and so loses € and curly quotes.
    const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
    return text.replace(DECLARED_ENCODING, '$1UTF-8');
  } catch {
    throw describeBadBytes(file, bytes, decoder.encoding);
  }
}

function findEncoding(head: string): string {
  if (['\xff\xfe\0\0', '\0\0\xfe\xff', '<\0\0\0', '\0\0\0<'].some((mark) => head.startsWith(mark))) return 'UTF-32';
  if (head.startsWith('\xef\xbb\xbf')) return 'utf-8';
  if (head.startsWith('\xff\xfe') || /^[\s<]\0/.test(head)) return 'utf-16le';
  if (head.startsWith('\xfe\xff') || /^\0[\s<]/.test(head)) return 'utf-16be';
  const declared = DECLARED_ENCODING.exec(head)?.[2] ?? 'utf-8';
  // A declaration that reads as single bytes is not UTF-16, whatever it says: .NET writes this one into UTF-8 files.
  return /^(utf-?16|unicode$|ucs-2)/i.test(declared) ? 'utf-8' : declared;
}

function describeBadBytes(file: string, bytes: Uint8Array, encoding: string): ModelError {
  const text = new TextDecoder(encoding).decode(bytes);
  if (!text.trimStart().startsWith('<')) {
    return new ModelError({
      code: 'not-bpmn',
      file,
      message: 'The file is not XML. Export the model as BPMN 2.0 XML.',
    });
  }
  const lines = text.slice(0, text.indexOf('\ufffd')).split(/\r\n?|\n/);
  return new ModelError({
    code: 'encoding',
    file,
    message: `The file is not valid ${encoding.toUpperCase()}. Save it as UTF-8, or name its true encoding in its first line, as in <?xml version="1.0" encoding="windows-1252"?>.`,
    line: lines.length,
    column: (lines.at(-1)?.length ?? 0) + 1,
  });
}
