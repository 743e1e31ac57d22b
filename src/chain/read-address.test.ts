import { expect, test } from 'vitest';
import { readAddress } from './read-address.ts';

const ADDRESS = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8';

test.each([ADDRESS, ADDRESS.toLowerCase(), ADDRESS.toUpperCase(), ` ${ADDRESS}\r\n`, `\u200e${ADDRESS}\u00a0`])(
  'reads %j',
  (text) => expect(readAddress(text)).toEqual({ address: ADDRESS }),
);

test.each([
  [' ', 'Enter an address'],
  [ADDRESS.slice(2), 'starts with 0x'],
  [ADDRESS.slice(0, -1), 'this has 39'],
  [`${ADDRESS}0`, 'this has 41'],
  [ADDRESS.replace('C5', 'c5'), 'checksum'],
  [ADDRESS.replace('C5', ' C5'), 'a space or an invisible character'],
  [ADDRESS.replace('C5', '\u200bC5'), 'a space or an invisible character'],
  [ADDRESS.replace('A0', 'AO'), '“O” cannot be in an address'],
  [`0x${'0'.repeat(40)}`, 'zero address'],
])('refuses %j', (text, message) => expect(readAddress(text).error).toContain(message));
