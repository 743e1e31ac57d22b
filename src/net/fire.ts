import { meets } from './choice.ts';
import { type Arcs, type Marking, weigh } from './net.ts';

/** Whether the transition can fire; for a family, whether one of its members can. */
export function isEnabled(marking: Marking, arcs: Arcs): boolean {
  const has = (place: string, tokens: number): boolean => (marking.get(place) ?? 0) >= tokens;
  const isFed = (place: string): boolean => has(place, weigh(arcs, place));
  return (
    arcs.consumes.every(isFed) &&
    arcs.reads.every(isFed) &&
    (!arcs.choice || meets(arcs.choice, ({ place, weight }) => place === undefined || has(place, weight)))
  );
}

/**
 * The marking after the transition has fired, or undefined if it is not enabled. All the members of a family leave
 * the same marking, since what one takes from a threshold is reset anyway.
 */
export function fire(marking: Marking, arcs: Arcs): Marking | undefined {
  if (!isEnabled(marking, arcs)) return undefined;
  const next = new Map(marking);
  const set = (place: string, tokens: number): void => void (tokens > 0 ? next.set(place, tokens) : next.delete(place));
  for (const place of arcs.consumes) set(place, (next.get(place) ?? 0) - weigh(arcs, place));
  for (const place of arcs.produces) set(place, (next.get(place) ?? 0) + weigh(arcs, place));
  for (const [place, tokens] of arcs.resets ?? []) set(place, tokens);
  return next;
}
