import type { Choice, Term, Transition } from './net.ts';

/** Whether the choice is true when exactly the terms that pass `has` are. */
export function meets(choice: Choice, has: (term: Term) => boolean): boolean {
  switch (choice.kind) {
    case 'term':
      return has(choice);
    case 'and':
      return choice.operands.every((operand) => meets(operand, has));
    case 'or':
      return choice.operands.some((operand) => meets(operand, has));
  }
}

/** Whether all of the transition's conjunction set, or of some set of its family, passes `has`. */
export function meetsTerms({ choice, terms = [] }: Transition, has: (term: Term) => boolean): boolean {
  return choice ? meets(choice, has) : terms.every(has);
}

/** The terms of the transition's conjunction set, or of all the sets of its family. */
export function listTerms({ choice, terms = [] }: Transition): readonly Term[] {
  const list = (each: Choice): Term[] => (each.kind === 'term' ? [each] : each.operands.flatMap(list));
  return choice ? [...new Set(list(choice))] : terms;
}

/**
 * The disjunctive normal form: the choice is true when all the terms of some set are.
 * Sets are sorted and distinct. The reader's limit on conjunction sets keeps this small.
 */
export function listConjunctions(choice: Choice): Term[][] {
  switch (choice.kind) {
    case 'term':
      return [[choice]];
    case 'or':
      return tidy(choice.operands.flatMap(listConjunctions));
    case 'and':
      return tidy(
        choice.operands
          .map(listConjunctions)
          .reduce((left, right) => left.flatMap((a) => right.map((b) => [...new Set([...a, ...b])]))),
      );
  }
}

function tidy(sets: Term[][]): Term[][] {
  for (const set of sets) set.sort((a, b) => a.rank - b.rank || a.weight - b.weight);
  return [...new Map(sets.map((set) => [set.map(({ name }) => name).join('∧'), set])).values()];
}
