import { nameRolePlace } from '../../net/build-net.ts';
import { fire, isEnabled } from '../../net/fire.ts';
import { markStart } from '../../net/mark-case.ts';
import type { Marking, Net, Transition } from '../../net/net.ts';

/** A firing, by names alone, so that a game outlasts edits to the policy. */
export interface Move {
  readonly family: string;
  readonly name: string;
}

export interface Game {
  readonly marking: Marking;
  /** The moves that could be made, from the first. */
  readonly moves: readonly Move[];
}

export function toMove({ name, family = name }: Transition): Move {
  return { family, name };
}

/** Plays the moves from the start of a case, up to the first that the net does not allow. */
export function playMoves(net: Net, moves: readonly Move[]): Game {
  const families = new Map(moves.length > 0 ? net.families.map((family) => [family.name, family]) : []);
  let marking = markStart(net);
  for (const [index, move] of moves.entries()) {
    const family = families.get(move.family);
    const next = family && fire(marking, family);
    if (!next) return { marking, moves: moves.slice(0, index) };
    marking = next;
  }
  return { marking, moves };
}

export function describeGame(net: Net, { marking, moves }: Game): string {
  const last = moves.at(-1);
  const fired = last ? `Fired ${last.name}.` : '';
  const { policy, seats } = net;
  const unfilled = policy.roles.filter(
    ({ id }) => (marking.get(nameRolePlace(policy, 'b', id)) ?? 0) < (seats[id - 1] ?? 1),
  );
  if (unfilled.every(({ optional }) => optional)) {
    return `Every ${unfilled.length > 0 ? 'required ' : ''}role is bound. ${fired}`.trim();
  }
  if (!net.families.some((family) => isEnabled(marking, family))) return `Deadlock: nothing can fire. ${fired}`.trim();
  return fired || 'Click an enabled transition to fire it.';
}
