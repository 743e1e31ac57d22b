import { listLeaves } from '../language/expression.ts';
import type { Party } from '../language/policy.ts';
import { countOf, type Remainder, reduceExpression } from '../language/reduce-expression.ts';

/** An expression that must be true or, if `negated`, false. */
export interface Condition {
  readonly negated: boolean;
  readonly expression: Remainder;
}

/** How many there are of each party. Of one that is left out there are none. */
export type Solution = ReadonlyMap<Party, number>;

const MOST_BRANCHES = 20_000;

/**
 * Ways to meet all the conditions: every way that there is includes one of them. The last is `undefined` if there was
 * too much to try. It settles one party at a time and remembers dead ends, so that no threshold is expanded.
 */
export function* listSolutions(conditions: readonly Condition[]): Generator<Solution | undefined> {
  const deadEnds = new Set<string>();
  let branches = 0;

  function* solve(left: readonly Condition[], chosen: Solution): Generator<Solution> {
    if (left.some(({ expression, negated }) => expression === negated)) return;
    const leaves = left.flatMap(({ expression }) => listCounts(expression));
    if (!leaves[0]) return yield chosen;
    const key = JSON.stringify(left);
    if (deadEnds.has(key) || ++branches > MOST_BRANCHES) return;
    deadEnds.add(key);

    const { party } = leaves[0];
    const counts = new Set([0, ...leaves.filter((leaf) => leaf.party === party).map(({ count }) => count)]);
    for (const count of [...counts].sort((a, b) => a - b)) {
      const leaf = (needed: number, each: Party): Remainder =>
        each === party ? count >= needed : countOf(needed, each);
      const rest = left.map(({ expression, negated }) => ({ negated, expression: reduceExpression(expression, leaf) }));
      for (const solution of solve(rest, count > 0 ? new Map(chosen).set(party, count) : chosen)) {
        deadEnds.delete(key);
        yield solution;
      }
    }
  }

  yield* solve(conditions, new Map());
  if (branches > MOST_BRANCHES) yield undefined;
}

/** False only with proof. */
export function mayBeMet(conditions: readonly Condition[]): boolean {
  return !listSolutions(conditions).next().done;
}

/** The ways for `these` to be met while `those` are not: one for each of `those` that can be the one to fail. */
export function listExceptions<T extends Condition>(these: readonly T[], those: readonly T[]): T[][] {
  const written = new Set(these.map(spell));
  return those
    .filter((condition) => !written.has(spell(condition)))
    .map((condition) => [...these, { ...condition, negated: !condition.negated }])
    .filter(mayBeMet);
}

/** True only with proof. */
export function areEquivalent(these: readonly Condition[], those: readonly Condition[]): boolean {
  return listExceptions(these, those).length + listExceptions(those, these).length === 0;
}

function spell({ negated, expression }: Condition): string {
  return JSON.stringify([negated, expression]);
}

function listCounts(expression: Remainder): { count: number; party: Party }[] {
  if (typeof expression === 'boolean') return [];
  return listLeaves(expression, {
    party: (party) => [{ count: 1, party }],
    quorum: (count, party) => [{ count, party }],
  });
}
