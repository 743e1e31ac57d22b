import { errorAt, type Finding, replaceWith } from './diagnostic.ts';
import { countEdits } from './is-slip.ts';
import { nameKey, pathKey, spellPath } from './name.ts';
import type { Range } from './policy.ts';

/** A role or a task. */
export interface Named {
  readonly scope: readonly string[];
  readonly name: string;
}

/** What a path means when written in a scope (the root, if none is given). Exactly one result is a match. */
export type LookUp<T> = (path: readonly string[], scope?: readonly string[]) => readonly T[];

const MOST_CHOICES = 6;

/** Looks in the scope, then in each enclosing one; failing that, finds all whose path ends with the reference. */
export function createLookUp<T extends Named>(all: readonly T[]): LookUp<T> {
  const byEnding = new Map<string, { each: T; within: string }[]>();
  for (const each of all) {
    const key = pathKey([...each.scope, each.name]);
    for (let at = 0; at >= 0; at = key.indexOf('\n', at + 1)) {
      const entries = byEnding.get(key.slice(at)) ?? [];
      byEnding.set(key.slice(at), entries);
      entries.push({ each, within: `${key.slice(0, at)}\n` });
    }
  }
  for (const entries of byEnding.values()) entries.sort((a, b) => b.within.length - a.within.length);
  const places = new Map(all.map((each, index) => [each, index]));
  const scopeKeys = new WeakMap<readonly string[], string>();

  return (path, scope = []) => {
    const entries = byEnding.get(pathKey(path)) ?? [];
    if (entries.length === 1 && entries[0]) return [entries[0].each];
    if (entries.length > 1) {
      const here = scopeKeys.get(scope) ?? `${pathKey(scope)}\n`;
      scopeKeys.set(scope, here);
      const nearest = entries.find(({ within }) => here.startsWith(within));
      if (nearest) return [nearest.each];
    }
    return entries.map(({ each }) => each).sort((a, b) => (places.get(a) ?? 0) - (places.get(b) ?? 0));
  };
}

/** The shortest path that means `target` in a scope, or nothing where a nearer name hides it altogether. */
export function findShortestPath<T extends Named>(
  lookUp: LookUp<T>,
  target: T,
  scope: readonly string[] = [],
): string[] | undefined {
  const full = [...target.scope, target.name];
  for (let length = 1; length <= full.length; length++) {
    const found = lookUp(full.slice(-length), scope);
    if (found.length === 1 && found[0] === target) return full.slice(-length);
  }
  return undefined;
}

/** The choice that is spelt most like the word, with the number of edits between them. */
export function findNearest<T>(
  word: string,
  choices: readonly T[],
  spell: (choice: T) => string,
): { readonly choice: T; readonly edits: number } | undefined {
  const key = nameKey(word);
  let nearest: { choice: T; edits: number } | undefined;
  for (const choice of choices) {
    const edits = countEdits(key, nameKey(spell(choice)));
    if (!nearest || edits < nearest.edits) nearest = { choice, edits };
  }
  return nearest;
}

interface Reference extends Range {
  readonly path: readonly string[];
  readonly scope?: readonly string[];
}

/** The error for a reference that has no match or several, with a fix for each likely meaning. */
export function reportReference<T extends Named>(
  noun: 'role' | 'task',
  reference: Reference,
  all: readonly T[],
  lookUp: LookUp<T>,
): Finding {
  const { path, scope } = reference;
  const written = spellPath(path);
  const spell = (each: T): string => spellPath(findShortestPath(lookUp, each, scope) ?? [...each.scope, each.name]);
  const offer = (paths: string[]): Pick<Finding, 'fixes'> => ({
    fixes: paths.map((each) => replaceWith(`Change to ${each}`, reference, each)),
  });

  const matches = lookUp(path, scope);
  if (matches.length > 1) {
    const paths = matches.slice(0, MOST_CHOICES).map(spell);
    const choices = paths.map((each) => `\`${each}\``).join(' or ');
    const more = matches.length > paths.length ? ', or another' : '';
    const message = `\`${written}\` could be ${matches.length} different ${noun}s. Write ${choices}${more}.`;
    return errorAt(reference, `ambiguous-${noun}`, message, offer(paths));
  }

  const unknown = `There is no ${noun} \`${written}\`.`;
  const define =
    noun === 'role'
      ? 'A role is defined by nominating it, or by making it case-creator.'
      : 'A task is defined by `performs`.';
  const name = path.at(-1) ?? '';
  const nearest = findNearest(name, all, (each) => each.name);
  if (!nearest || nearest.edits > name.length / 3) return errorAt(reference, `unknown-${noun}`, `${unknown} ${define}`);
  // The path that is written chooses among those of that name, and keeps its length if it can.
  const meant = nameKey(nearest.choice.name);
  const tail = ({ scope: outer, name: last }: T): string[] => [...outer, last].slice(-path.length);
  const byPath = findNearest(
    path.join('.'),
    all.filter((each) => path.length > 1 && nameKey(each.name) === meant),
    (each) => tail(each).join('.'),
  );
  const likely =
    byPath && byPath.edits <= nearest.edits + 2 && lookUp(tail(byPath.choice), scope).length === 1
      ? [spellPath(tail(byPath.choice))]
      : lookUp([nearest.choice.name], scope).slice(0, MOST_CHOICES).map(spell);
  const choices = likely.map((each) => `\`${each}\``).join(' or ');
  return errorAt(reference, `unknown-${noun}`, `${unknown} Did you mean ${choices}?`, offer(likely));
}
