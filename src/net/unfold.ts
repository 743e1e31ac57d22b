import { listConjunctions } from './choice.ts';
import type { Term, Transition } from './net.ts';

const MOST_SETS_SHOWN = 4;

/** One transition for each conjunction set of the family, or the family itself if it has more than `most`. */
export function unfold(family: Transition, most = Infinity): Transition[] {
  const sets = family.choice && listConjunctions(family.choice);
  if (!sets || sets.length > most) return [family];
  const isNamed = sets.length > 1 || family.use !== 'request';
  return sets.map((terms) => ({
    ...addTerms(family, terms),
    name: isNamed ? `${family.name}(${terms.map(({ name }) => name).join('∧')})` : family.name,
  }));
}

/** A family's members, if they are few enough to show one by one; otherwise the family itself. */
export function unfoldFew(family: Transition): Transition[] {
  return unfold(family, MOST_SETS_SHOWN);
}

/** The family as one transition that needs these terms. */
function addTerms({ choice: _, ...family }: Transition, terms: readonly Term[]): Transition {
  const needed = terms.flatMap(({ place }) => place ?? []);
  // An operand of another threshold only reads a threshold's tokens, which leaves the count there to be seen.
  const consumes = [...family.consumes, ...needed.filter((place) => family.resets?.has(place))];
  const reads = [...new Set([...family.reads, ...needed])].filter((place) => !consumes.includes(place));
  // A set is sorted by weight, so of two quorums of one role the larger stays.
  const weights = terms.flatMap(({ place, weight }) => (place && weight > 1 ? [[place, weight] as const] : []));
  return {
    ...family,
    consumes,
    reads,
    ...(weights.length > 0 && { weights: new Map(weights) }),
    family: family.name,
    terms,
  };
}
