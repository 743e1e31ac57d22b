/** Work is bounded by a count of states and not by time, so that a verdict is the same on every machine. */
export const DEFAULT_MAX_STATES = 500_000;

/** More would not fit in the memory that Node and browsers give a script. */
export const MOST_STATES = 4_000_000;

/** The next bound to offer after `maxStates` proved too low, if there is one. */
export function raiseBound(maxStates: number): number | undefined {
  return maxStates < MOST_STATES ? Math.min(Math.max(maxStates * 4, DEFAULT_MAX_STATES), MOST_STATES) : undefined;
}
