/** A list for a sentence: `A`, `A or B`, `A, B or C`. Past `most` words it ends in a count: `A, B or 3 more`. */
export function joinWords(words: readonly string[], conjunction: 'and' | 'or', most = words.length): string {
  const shown = words.length > most ? [...words.slice(0, most), `${words.length - most} more`] : words;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}` : shown.join('');
}
