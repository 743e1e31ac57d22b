import { HIDDEN } from '../language/characters.ts';
import { checkText } from '../language/check-text.ts';
import { joinWords } from '../language/join-words.ts';
import { LIMITS } from '../language/limits.ts';
import type { Named } from '../language/look-up.ts';
import { nameKey, quoteName } from '../language/name.ts';

const HIDDEN_CHARACTERS = new RegExp(HIDDEN, 'gu');

/** Far past the longest name, so that the rest could never show. */
const LONGEST_LABEL = 4000;

/** A label from a model on one line, without the hidden characters that a policy refuses. Empty if nothing shows. */
export function cleanName(label = ''): string {
  const line = label
    .replace(/[\t-\r\u0085\u2028\u2029\p{Zs}]+/gu, ' ')
    .slice(0, LONGEST_LABEL)
    .normalize('NFC');
  const visible = checkText(quoteName(line)).length === 0 ? line : line.replace(HIDDEN_CHARACTERS, '').normalize('NFC');
  return nameKey(visible).trim() === '' ? '' : visible.replace(/ +/g, ' ').trim();
}

/** A name as it stands in a message. */
export function citeName(name: string): string {
  return name === '' ? '(no name)' : `“${shorten(cleanName(name), LIMITS.nameLength)}”`;
}

export function citePath({ scope, name }: Named): string {
  return `“${[...scope, name].join(' › ')}”`;
}

export function citePerformers(roles: readonly Named[]): string {
  return joinWords(roles.map(citePath), 'or');
}

/** Where something stands, to end a sentence with. */
export function citeScope(scope: readonly string[]): string {
  return scope.length > 0 ? `under “${scope.join(' › ')}”` : 'outside every scope';
}

/**
 * Gives each item a name that fits a policy and that no other item, and nothing in `reserved`, has.
 * The first to want a name keeps it, and the rest are numbered: `Review`, `Review (2)`.
 */
export function makeDistinct<Item>(
  items: readonly Item[],
  wants: (item: Item) => string,
  reserved: readonly string[] = [],
): Map<Item, string> {
  const taken = new Set(reserved.map(nameKey));
  const claim = (name: string): boolean => taken.size < taken.add(nameKey(name)).size;
  const names = new Map(items.map((item) => [item, shorten(wants(item), LIMITS.nameLength)]));
  // A real "Review (2)" must be known before a second "Review" is numbered.
  const repeats = [...names].filter(([, name]) => !claim(name));
  const counts = new Map<string, number>();
  for (const [item, name] of repeats) {
    let count = counts.get(name) ?? 1;
    let numbered: string;
    do {
      const suffix = ` (${++count})`;
      numbered = shorten(name, LIMITS.nameLength - suffix.length) + suffix;
    } while (!claim(numbered));
    counts.set(name, count);
    names.set(item, numbered);
  }
  return names;
}

function shorten(name: string, length: number): string {
  const characters = name.length > length ? [...name.slice(0, 2 * length + 2)] : [];
  return characters.length > length ? `${cleanName(characters.slice(0, length - 1).join(''))}…` : name;
}
