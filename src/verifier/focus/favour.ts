import { satisfies } from '../../language/expression.ts';
import { LIMITS } from '../../language/limits.ts';
import type { RoleId, Statement } from '../../language/policy.ts';
import type { Profile } from './profile.ts';

/** Actors have no names, so the one that a favour is for holds this role, which no policy has and nothing moves. */
export const MARK: RoleId = LIMITS.roles + 1;

/** What can always be done with a safe role outside a focus, such that the safe roles are all held again afterwards. */
export interface Favour {
  /** It can be given to any actor, given to one who is new to the case, or taken from any actor. */
  readonly kind: 'give' | 'welcome' | 'take';
  readonly role: RoleId;
  /** The roles that may change hands on the way. */
  readonly touched: readonly RoleId[];
}

/** Whether one favour makes the binding constraint admit the actor. A second might undo the first. */
export function canArrange(favours: readonly Favour[], { constraint }: Statement, profile: Profile): boolean {
  if (!constraint || favours.length === 0) return false;
  const { circle, held, fresh, standings } = profile;
  // A new actor who has nothing yet is as good as one who has only just come.
  const isNew = fresh && standings.every(({ state }, place) => state === 'unbound' || circle.roles[place] === MARK);
  const { expression, negated } = constraint;
  return favours.some(({ kind, role }) => {
    if (kind === 'take') {
      const mayHold = (each: RoleId): boolean => (circle.roles.includes(each) ? held.includes(each) : each !== role);
      return negated && !satisfies(expression, mayHold);
    }
    return (
      (kind === 'give' || isNew) && !negated && satisfies(expression, (each) => each === role || held.includes(each))
    );
  });
}
