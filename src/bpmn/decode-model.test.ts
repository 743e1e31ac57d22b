import { describe, expect, test } from 'vitest';
import { decodeModel } from './decode-model.ts';
import { catchProblem } from './testing/import-texts.ts';

const declare = (encoding: string, body = 'Bäcker') => `<?xml version="1.0" encoding="${encoding}"?><a>${body}</a>`;
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe('a model’s encoding', () => {
  test.each([
    ['UTF-8', Buffer.from(declare('UTF-8'))],
    ['UTF-8 with a BOM', Buffer.from(`\ufeff${declare('utf-8')}`)],
    ['a BOM that contradicts the declaration', Buffer.from(`\ufeff${declare('ISO-8859-1')}`)],
    ['ISO-8859-1', Buffer.from(declare('ISO-8859-1'), 'latin1')],
    ['Java’s name for Windows-1252', Buffer.from(declare('Cp1252'), 'latin1')],
    ['UTF-16 with a BOM', utf16(`\ufeff${declare('UTF-16')}`)],
    ['UTF-16 with none', utf16(declare('UTF-16'))],
    ['big-endian UTF-16 with a BOM', utf16(`\ufeff${declare('UTF-16')}`).swap16()],
    ['big-endian UTF-16 with none', utf16(declare('UTF-16BE')).swap16()],
    ['UTF-8 that .NET declares as UTF-16', Buffer.from(declare('utf-16'))],
  ])('%s', (_, bytes) => {
    expect(decodeModel('m', bytes)).toBe(declare('UTF-8'));
  });

  test.each([
    ['windows-1252', '\x80\x93', '€“'],
    ['windows-1251', '\xc4\xe0', 'Да'],
    ['Shift_JIS', '\x93\xfa', '日'],
  ])('%s has its own characters', (encoding, bytes, text) => {
    expect(decodeModel('m', Buffer.from(declare(encoding, bytes), 'latin1'))).toBe(declare('UTF-8', text));
  });
});

test.each([
  ['undeclared Latin-1', Buffer.from('<a>\nBäcker</a>', 'latin1'), 'encoding', /not valid UTF-8/, 2],
  ['an unknown encoding', Buffer.from(declare('EBCDIC-X')), 'encoding', /"EBCDIC-X", is not supported/, 1],
  ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x3c, 0, 0, 0]), 'encoding', /UTF-32/, 1],
  ['a zip archive', Buffer.from('PK\x03\x04'), 'not-bpmn', /archive/, undefined],
  ['a picture', Buffer.from('\x89PNG\r\n', 'latin1'), 'not-bpmn', /not XML/, undefined],
  ['one byte too many', Buffer.alloc(20_000_001, ' '), 'limit', /20\.1 MB.*at most 20 MB/, undefined],
])('%s is refused', async (_, bytes, code, message, line) => {
  const problem = await catchProblem(() => decodeModel('m', bytes));
  expect(problem).toMatchObject({ code, file: 'm', message: expect.stringMatching(message) });
  expect(problem?.line).toBe(line);
});

test('a file of exactly 20 MB is read', () => {
  expect(decodeModel('m', Buffer.alloc(20_000_000, ' '))).toHaveLength(20_000_000);
});
