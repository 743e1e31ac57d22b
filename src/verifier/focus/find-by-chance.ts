import type { Statement } from '../../language/policy.ts';
import type { Random } from '../seeded-random.ts';
import type { Trail } from './search.ts';
import type { State, Walk } from './walk.ts';

const MOST_STEPS = 60;
/** Each run favours some statements, and so reaches corners that even choices seldom would. */
const WEIGHTS = [1, 1, 4, 16];

/** One random run from the start, as far as the first state that passes `test`, if it meets one. */
export function findByChance(walk: Walk, random: Random, test: (state: State) => boolean): Trail | undefined {
  const weights = new Map<Statement, number>();
  let trail: Trail | undefined = { state: walk.start(), move: undefined, before: undefined };
  for (let steps = 0; trail && steps < MOST_STEPS; steps++) {
    walk.scene.meter.spend();
    if (test(trail.state)) return trail;
    const before: Trail = trail;
    let total = 0;
    trail = undefined;
    walk.forEachNext(before.state, (state, move) => {
      if (!move) return;
      const weight = weights.get(move.statement) ?? random.pick(WEIGHTS);
      weights.set(move.statement, weight);
      total += weight;
      if (random.chance(weight / total)) trail = { state, move, before };
    });
  }
  return undefined;
}
