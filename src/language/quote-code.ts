import { HIDDEN } from './characters.ts';

const LONGEST = 60;
const UNPRINTABLE = new RegExp(`(?![\\u200c\\u200d])${HIDDEN}|\`|\\s`, 'gu');

/** A piece of the user's text for a message: short, on one line, and with nothing that a terminal would obey. */
export function quoteCode(written: string): string {
  const short = written.length > LONGEST ? `${written.slice(0, LONGEST)}…` : written;
  return `\`${short.replace(UNPRINTABLE, (character) => (character === '`' ? 'ˋ' : /\s/.test(character) ? ' ' : ''))}\``;
}
