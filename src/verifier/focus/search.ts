import type { RoleId } from '../../language/policy.ts';
import { RankedQueue } from '../ranked-queue.ts';
import type { Move } from './profile.ts';
import { isTaken, type State, type Walk } from './walk.ts';

/** A state, and how a search came to it. */
export interface Trail {
  readonly state: State;
  readonly move: Move | undefined;
  readonly before: Trail | undefined;
}

export function listMoves(end: Trail): Move[] {
  const moves: Move[] = [];
  for (let trail: Trail | undefined = end; trail; trail = trail.before) if (trail.move) moves.push(trail.move);
  return moves.reverse();
}

/** The state after `moves` from the start, if this walk allows them. */
export function retrace(walk: Walk, moves: readonly Move[]): State | undefined {
  let state: State | undefined = walk.start();
  for (const move of moves) {
    const before: State | undefined = state;
    state = undefined;
    if (before)
      walk.forEachNext(before, (next, each) => {
        if (each === move) state = next;
      });
  }
  return state;
}

/** The shortest trail from the start to a state that passes `test`, if there is one. */
export function findNearest(walk: Walk, test: (state: State) => boolean): Trail | undefined {
  const start = walk.start();
  const seen = new Set([start.key]);
  const queue: Trail[] = [{ state: start, move: undefined, before: undefined }];
  for (const before of queue) {
    if (test(before.state)) return before;
    walk.forEachNext(before.state, (state, move) => {
      if (seen.has(state.key)) return;
      walk.scene.meter.spend();
      seen.add(state.key);
      queue.push({ state, move, before });
    });
  }
  return undefined;
}

/**
 * A state that passes `test`, in a walk whose states are merged where they differ only in their crowds. There are far
 * fewer of those, and they still stand for every real state; but the trail to one may be no run at all.
 */
export function findMerging(walk: Walk, test: (state: State) => boolean): Trail | undefined {
  const keyOf = ({ key, crowd }: State): string => key.slice(crowd.code.length);
  const start = walk.start();
  const widest = new Map([[keyOf(start), start]]);
  const waiting = new Map<string, Trail>([[keyOf(start), { state: start, move: undefined, before: undefined }]]);
  for (const [key, before] of waiting) {
    waiting.delete(key);
    if (test(before.state)) return before;
    walk.forEachNext(before.state, (next, move) => {
      const known = widest.get(keyOf(next));
      const state = known ? walk.merge(known, next) : next;
      if (state === known) return;
      walk.scene.meter.spend();
      widest.set(keyOf(next), state);
      waiting.set(keyOf(next), { state, move, before });
    });
  }
  return undefined;
}

/**
 * A trail to a state in which all of `goals` are held, and that `isDone`, trying first the states that lack fewest.
 * With `known`, it may end early at a state that an earlier search won from; it adds what it learns.
 */
export function findGoal(
  walk: Walk,
  start: State,
  goals: readonly RoleId[],
  known: Map<string, boolean> = new Map(),
  isDone: (state: State) => boolean = () => true,
): Trail | undefined {
  const seen = new Set<string>();
  const queue = new RankedQueue<Trail>();
  let found: Trail | undefined;

  const add = (state: State, move: Move | undefined, before: Trail | undefined): void => {
    if (found || seen.has(state.key)) return;
    const wins = known.get(state.key);
    if (wins === false) return;
    let distance = 0;
    if (!wins) for (const role of goals) if (!walk.holds(state, role)) distance += isTaken(state.actors, role) ? 1 : 2;
    if (!wins && !isDone(state)) distance += 2;
    if (distance === 0) {
      found = { state, move, before };
      return;
    }
    walk.scene.meter.spend();
    seen.add(state.key);
    queue.add({ state, move, before }, distance);
  };

  add(start, undefined, undefined);
  for (const trail of queue) {
    if (found) break;
    walk.forEachNext(trail.state, (state, move) => add(state, move, trail));
  }
  if (!found) for (const key of seen) known.set(key, false);
  for (let trail = found?.before; trail; trail = trail.before) known.set(trail.state.key, true);
  return found;
}

/** A test of whether `goals` can be held from a state of any walk of the same scene. It remembers its answers. */
export function createGoalTest(walk: Walk, goals: readonly RoleId[]): (state: State) => boolean {
  const known = new Map<string, boolean>();
  return (state) => findGoal(walk, walk.adopt(state), goals, known) !== undefined;
}
