import { type Finding, warningAt } from '../language/diagnostic.ts';
import { countEdits, isSlip } from '../language/is-slip.ts';
import { nameKey, spellName } from '../language/name.ts';
import { quoteCode } from '../language/quote-code.ts';
import type { NameSyntax } from '../language/syntax.ts';
import type { Mention } from './list-mentions.ts';

/** Names are compared pair by pair, so a scenario with more actors than this has only its first ones checked. */
const MOST_COMPARED = 200;

interface Appearances {
  readonly names: NameSyntax[];
  isOnlyRefused: boolean;
}

/** A misspelt actor is a new one who holds nothing, so a step of theirs is refused, but for the wrong reason. */
export function warnOfActors(mentions: readonly Mention[]): Finding[] {
  const scenarios = new Map<number, Map<string, Appearances>>();
  for (const { kind, names, scenario, refused } of mentions) {
    const [name] = names;
    if (kind !== 'actor' || !name) continue;
    const actors = scenarios.get(scenario) ?? new Map<string, Appearances>();
    const actor = actors.get(nameKey(name.name)) ?? { names: [], isOnlyRefused: true };
    actor.names.push(name);
    actor.isOnlyRefused &&= refused;
    scenarios.set(scenario, actors.set(nameKey(name.name), actor));
  }
  return [...scenarios.values()].flatMap((actors) => warnInScenario([...actors.values()].slice(0, MOST_COMPARED)));
}

function warnInScenario(actors: readonly Appearances[]): Finding[] {
  const others = actors.flatMap(({ names, isOnlyRefused }) => (isOnlyRefused ? [] : (names[0]?.name ?? [])));
  return actors.flatMap(({ names, isOnlyRefused }) => {
    const [first] = names;
    const near = isOnlyRefused && first && others.find((other) => isMistyped(first.name, other));
    if (!first || !near) return [];
    const meant = spellName(near);
    const message = `${quoteCode(spellName(first.name))} appears only in refused steps, so it is a new actor who holds nothing. Did you mean ${quoteCode(meant)}?`;
    const edits = names.map(({ from, to }) => ({ from, to, insert: meant }));
    return warningAt(first, 'misspelt-actor', message, { fixes: [{ title: `Change to ${meant}`, edits }] });
  });
}

/** Actors' names are mostly short first names, in which any one edit counts: `bov` for `bob`, `karl` for `carl`. */
function isMistyped(name: string, other: string): boolean {
  const isPlain = Math.max(name.length, other.length) > 2 && /^\p{Ll}+$/u.test(name + other);
  return isPlain ? countEdits(name, other) === 1 : isSlip(name, other);
}
