import { HIDDEN } from './characters.ts';
import { errorAt, type Finding, replaceWith } from './diagnostic.ts';
import { LIMITS } from './limits.ts';
import { isQuoted, quoteName, readName } from './name.ts';
import type { Range } from './policy.ts';
import { isComment, peekInto, scanToken } from './scan-token.ts';

export const TOO_LARGE =
  'The text is larger than the limit of 1 MiB. Shorten it, or check that this is the right file.';

const UNUSUAL = /[^\t-\r -~]/;
const START: Range = { from: 0, to: 0 };
const HIDDEN_RUN = new RegExp(`(?:${HIDDEN}){1,100}`, 'gu');
const JOINING_LETTER = '(?![\\p{sc=Latin}\\p{sc=Greek}\\p{sc=Cyrillic}\\p{sc=Han}\\u0300-\\u036f])[\\p{L}\\p{M}]';
// Persian and the Indic scripts spell words with joiners, and emoji are built with them.
const NEEDED = new RegExp(
  `(?<=${JOINING_LETTER})[\\u200c\\u200d](?=${JOINING_LETTER})|` +
    '(?<=[\\p{Extended_Pictographic}\\p{Emoji_Modifier}])\\ufe0f?(?:\\u200d(?=\\p{Extended_Pictographic}))?',
  'uy',
);

const CHARACTER_NAMES: Readonly<Record<number, string>> = {
  173: 'soft hyphen',
  1564: 'Arabic letter mark',
  8203: 'zero-width space',
  8204: 'zero-width non-joiner',
  8205: 'zero-width joiner',
  8206: 'left-to-right mark',
  8207: 'right-to-left mark',
  8234: 'left-to-right embedding',
  8235: 'right-to-left embedding',
  8236: 'pop directional formatting',
  8237: 'left-to-right override',
  8238: 'right-to-left override',
  8288: 'word joiner',
  8294: 'left-to-right isolate',
  8295: 'right-to-left isolate',
  8296: 'first strong isolate',
  8297: 'pop directional isolate',
  12644: 'Hangul filler',
  65279: 'byte order mark',
};

/** Why a text is not worth parsing at all: it is too large, or binary. */
export function refuseText(text: string): Finding | undefined {
  const bytes = text.length * 3 <= LIMITS.bytes || text.length > LIMITS.bytes ? text : new TextEncoder().encode(text);
  if (bytes.length > LIMITS.bytes) return errorAt(START, 'limit', TOO_LARGE);
  if (!UNUSUAL.test(text)) return undefined;
  const controls = text.slice(0, 4096).match(/(?![\t-\r])\p{Cc}/gu)?.length ?? 0;
  if (text.includes('\0') || (controls > 4 && controls * 20 > Math.min(text.length, 4096))) {
    return errorAt(START, 'encoding', 'This is a binary file, not plain text. Choose a text file.');
  }
  return undefined;
}

/** Hidden characters outside comments, and a comment that is never closed. */
export function checkText(text: string): Finding[] {
  if ((!UNUSUAL.test(text) || text.search(HIDDEN_RUN) < 0) && !text.includes('/*')) return [];
  const findings: Finding[] = [];
  const peek = peekInto(text);
  for (let from = text.startsWith('\ufeff') ? 1 : 0; from < text.length; ) {
    const token = scanToken(peek, from);
    if (token.kind === 'unclosed-comment') {
      findings.push(errorAt({ from, to: from + 2 }, 'syntax', 'This comment is never closed. End it with `*/`.'));
    } else if (!isComment(token)) {
      for (const run of text.slice(from, token.to).matchAll(HIDDEN_RUN)) {
        if (findings.length > LIMITS.diagnostics) return findings;
        NEEDED.lastIndex = from + run.index;
        if (NEEDED.exec(text)?.[0] !== run[0]) findings.push(reportHidden(run[0], from + run.index));
      }
    }
    from = token.to;
  }
  return findings;
}

function reportHidden(run: string, from: number): Finding {
  const code = run.codePointAt(0) ?? 0;
  const number = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  const name = CHARACTER_NAMES[code] ?? (/^\p{Cc}/u.test(run) ? 'control character' : 'invisible character');
  const range = { from, to: from + run.length };
  const message = `There is a hidden ${number} (${name}) here, which could disguise one name as another. Delete it.`;
  return errorAt(range, 'encoding', message, { fixes: [replaceWith('Delete the character', range, '')] });
}

/** What is wrong with the bare or quoted name in this range, if anything. */
export function checkName(
  text: string,
  range: Range,
  name = readName(text.slice(range.from, range.to)),
): Finding | undefined {
  const token = text.slice(range.from, range.to);
  const length = name.length > LIMITS.nameLength ? [...name].length : 0;
  if (length > LIMITS.nameLength) {
    const message = `This name has ${length.toLocaleString('en')} characters, and the limit is ${LIMITS.nameLength}. Shorten it.`;
    return errorAt(range, 'limit', message);
  }
  if (!isQuoted(token)) return undefined;
  if (name.trim() === '') return errorAt(range, 'syntax', 'This name is empty. Write a name between the quotes.');
  if (token.replace(/\\["\\]/g, '').includes('\\')) {
    const message = 'In a name, a backslash only escapes `"` or `\\`. Write `\\\\` for a backslash itself.';
    return errorAt(range, 'syntax', message, { fixes: [replaceWith('Escape the backslash', range, quoteName(name))] });
  }
  return undefined;
}
