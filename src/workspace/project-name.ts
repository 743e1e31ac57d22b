export const MAX_NAME_LENGTH = 80;

/** A name fit to show: one line, and none of the characters that could make it pass for another. */
export function cleanName(name: string): string {
  const line = name
    .slice(0, 1000)
    .replace(/\s+/g, ' ')
    .replace(/(?![\u200c\u200d])[\p{Cc}\p{Cf}\p{Cs}]/gu, '')
    .trim();
  return shorten(line, MAX_NAME_LENGTH) || 'Untitled';
}

/** The name, or the first of "name (2)", "name (3)", … that is not taken. */
export function freeName(name: string, taken: readonly string[]): string {
  let candidate = cleanName(name);
  for (let number = 2; taken.includes(candidate); number++) candidate = `${nameStem(name)} (${number})`;
  return candidate;
}

/** What a name shares with those that `freeName` makes of it. */
export function nameStem(name: string): string {
  return shorten(cleanName(name).replace(/ \(\d{1,3}\)$/, ''), MAX_NAME_LENGTH - ' (999)'.length);
}

/** The name of the project that a file becomes. */
export function nameAfterFile(fileName: string): string {
  return cleanName(fileName.replace(/(\.rolebind)?\.[^.]*$/i, ''));
}

function shorten(text: string, length: number): string {
  return [...text].slice(0, length).join('').trimEnd();
}
