import type { Profile } from './profile.ts';
import type { Trail } from './search.ts';
import type { State, Walk } from './walk.ts';

/** The steps that it is worth taking to get one standing nearer to the target. */
const PULL = 3;

/** A trail from the start to a state that passes `test`, trying first the states whose actors are most like `target`. */
export function findTowards(walk: Walk, target: State, test: (state: State) => boolean): Trail | undefined {
  const start = walk.start();
  const seen = new Set([start.key]);
  const queues: { readonly trail: Trail; readonly steps: number }[][] = [
    [{ trail: { state: start, move: undefined, before: undefined }, steps: 0 }],
  ];
  for (let rank = 0; rank < queues.length; ) {
    const next = queues[rank]?.pop();
    if (!next) {
      rank++;
      continue;
    }
    const { trail: before, steps } = next;
    if (test(before.state)) return before;
    walk.forEachNext(before.state, (state, move) => {
      if (seen.has(state.key)) return;
      walk.scene.meter.spend();
      seen.add(state.key);
      const own = steps + PULL * countDifferences(state.actors, target.actors);
      queues[own] ??= [];
      queues[own].push({ trail: { state, move, before }, steps: steps + 1 });
      rank = Math.min(rank, own);
    });
  }
  return undefined;
}

/** About how many standings must change for `actors` to be `wanted`. Each of those takes the likest actor left. */
function countDifferences(actors: readonly Profile[], wanted: readonly Profile[]): number {
  const left = [...actors];
  let count = 0;
  for (const profile of wanted) {
    let least = compare(profile, undefined);
    let likest = -1;
    left.forEach((actor, place) => {
      const differences = actor.circle === profile.circle ? compare(profile, actor) : Infinity;
      if (differences <= least) [least, likest] = [differences, place];
    });
    if (likest >= 0) left.splice(likest, 1);
    count += least;
  }
  // An actor too many may be needed on the way, so it counts for little.
  return count + left.length;
}

/** The standings in which two actors differ. With no `other`, it is one who has no role. */
function compare({ standings }: Profile, other: Profile | undefined): number {
  return standings.filter((standing, place) =>
    other ? standing !== other.standings[place] : standing.state !== 'unbound',
  ).length;
}
