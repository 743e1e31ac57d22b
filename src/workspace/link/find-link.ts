/** What follows the `#` of every link, of whatever version. */
export const LINK_MARK = 'share=';

// Some mail programs escape the sign in passing.
const MARK = /(?:#|%23)share(?:=|%3D)/i;

/** The text after a link's mark, from a whole address, a fragment or a message that quotes one. */
export function findLink(text: string): string | undefined {
  const match = MARK.exec(text);
  return match ? text.slice(match.index + match[0].length) : undefined;
}
