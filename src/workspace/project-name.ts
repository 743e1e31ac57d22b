export const MAX_NAME_LENGTH = 80;
export const UNTITLED = 'Untitled';

/** A name fit to show: one line, and none of the characters that could make it pass for another. */
export function cleanName(name: string): string {
  const line = name
    .slice(0, 1000)
    .replace(/\s+/g, ' ')
    .replace(/(?![\u200c\u200d])[\p{Cc}\p{Cf}\p{Cs}]/gu, '')
    .trim();
  return shorten(line, MAX_NAME_LENGTH) || UNTITLED;
}

/** The name, or the first of "name (2)", "name (3)", … that is not taken. */
export function freeName(name: string, taken: readonly string[]): string {
  let candidate = cleanName(name);
  for (let number = 2; isNameTaken(candidate, taken); number++) candidate = `${nameStem(name)} (${number})`;
  return candidate;
}

export function isNameTaken(name: string, taken: readonly string[]): boolean {
  const wanted = cleanName(name).normalize();
  return taken.some((each) => each.normalize() === wanted);
}

/** The same names, with a number on each that repeats an earlier one. */
export function numberRepeats(names: readonly string[]): string[] {
  const taken = [...names];
  const seen = new Set<string>();
  for (const [index, name] of names.entries()) {
    if (seen.has(name.normalize())) taken[index] = freeName(name, taken);
    seen.add(name.normalize());
  }
  return taken;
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
