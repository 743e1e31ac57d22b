const LONGEST = 60;

/** A piece of the user's text for a message: short, on one line, and between backticks with none of its own. */
export function quoteCode(written: string): string {
  const short = written.length > LONGEST ? `${written.slice(0, LONGEST)}…` : written;
  return `\`${short.replaceAll('`', 'ˋ').replace(/\s+/g, ' ')}\``;
}
