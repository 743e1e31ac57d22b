/** What follows the `#` of every link, of whatever version. */
export const LINK_MARK = 'share=';

// Mail programs wrap long lines and put ">" before those that they quote. A form's field then drops the line ends,
// and an address bar escapes the rest.
const BREAK = String.raw`(?:[\s>\u200b\u00ad]|&gt;|%(?:09|0A|0D|20|3E))`;
const BREAKS = new RegExp(BREAK, 'gi');

// Some mail programs escape the signs in passing.
const MARK = new RegExp(['(?:#|%23)', ...'share', '(?:=|%3D)'].join(`${BREAK}{0,40}`), 'i');
const CUT_MARK = /(?:#|%23)(?:s|sh|sha|shar|share)(?:\W|(?<=%)[0-9a-f]{1,2}){0,20}$/i;

/** The text after a link's mark, from a whole address, a fragment or a message that quotes one. */
export function findLink(text: string): string | undefined {
  const match = MARK.exec(text);
  if (match) return text.slice(match.index + match[0].length);
  return CUT_MARK.test(text) ? '' : undefined;
}

/** A text without the line breaks and quoting marks of a mail program. */
export function unwrap(text: string): string {
  return text.replace(BREAKS, '');
}

/** Whether a text is one link and nothing else, though perhaps in brackets, wrapped or quoted. */
export function isLinkAlone(text: string): boolean {
  const joined = text.replace(/^[\s>]+|[\r\n][\s>]*/g, '').trimEnd();
  return /^\W?https?:\/\/\S+$/.test(joined) && MARK.test(joined);
}
