import { describe, expect, test } from 'vitest';
import { decodeText } from './decode-text.ts';

const TEXT = '// 5 € – “fee”\nKäufer is case-creator;\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const bytes = (text) => Buffer.from(text, 'latin1');

describe.each(['\n', '\r\n', '\r'])('with %j at each line’s end', (end) => {
  const text = TEXT.replaceAll('\n', end);
  test.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', utf16(text)],
    ['UTF-16LE with a mark', utf16(`\ufeff${text}`)],
    ['UTF-16BE', utf16(text).swap16()],
    ['UTF-16BE with a mark', utf16(`\ufeff${text}`).swap16()],
  ])('%s reads the same', (_, file) => {
    expect(decodeText(file)).toEqual({ text: TEXT });
  });

  test('Windows-1252 reads the same, with a warning at the first character that it decides', () => {
    const file = bytes(`// 5 \x80 \x96 \x93fee\x94${end}K\xe4ufer is case-creator;${end}`);
    const warning = { code: 'encoding', line: 1, column: 6, message: expect.stringContaining('If `€` is not') };
    expect(decodeText(file)).toMatchObject({ text: TEXT, warning });
  });
});

test.each([
  ['a PDF', bytes('%PDF-1.7\n'), 'encoding', 'binary file (a PDF)'],
  ['a Word document', bytes('PK\x03\x04\x14\0'), 'encoding', 'a Word document'],
  ['a program', bytes('\x7fELF\x02\x01\x01\0\0\0\0\0\0\0'), 'encoding', 'binary file'],
  ['UTF-32', bytes('\xff\xfe\0\0A\0\0\0'), 'encoding', 'Save it as UTF-8'],
  ['half a UTF-16 character', utf16('\ufeffA is').subarray(0, -1), 'encoding', 'cut short'],
  ['2 MiB', Buffer.alloc(2 ** 21, 'a'), 'limit', '1 MiB'],
  ['8 MiB', Buffer.alloc(2 ** 23, 'a'), 'limit', '1 MiB'],
])('%s is refused, with the cause', (_, file, code, cause) => {
  expect(decodeText(file)).toMatchObject({ error: { code, message: expect.stringContaining(cause) } });
});
