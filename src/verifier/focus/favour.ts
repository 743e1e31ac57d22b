import { satisfies } from '../../language/expression.ts';
import { LIMITS } from '../../language/limits.ts';
import type { RoleId, Statement } from '../../language/policy.ts';
import { listDeciders } from '../rules.ts';
import type { Profile } from './profile.ts';

/** Actors have no names, so the one that a favour is for holds this role, which no policy has and nothing moves. */
export const MARK: RoleId = LIMITS.roles + 1;

/** What can always be done with a safe role outside a focus, such that the safe roles are all held again afterwards. */
export interface Favour {
  /**
   * It can be given to any actor, or to one who is new to the case. It can be taken from any actor, or lifted: taken
   * for a moment in which nobody may hold it.
   */
  readonly kind: 'give' | 'welcome' | 'take' | 'lift';
  readonly role: RoleId;
  /** The roles that may change hands on the way. */
  readonly touched: readonly RoleId[];
}

export function isTaking(kind: Favour['kind']): boolean {
  return kind === 'take' || kind === 'lift';
}

export function nameFavours(favours: readonly Favour[]): string {
  return favours.map(({ kind, role, touched }) => `${kind} ${role} ${touched}`).join(';');
}

/** The roles that a favour touches and that are held at the moment when it is done. */
export function listHeldMeanwhile({ kind, role, touched }: Favour): RoleId[] {
  return touched.filter((each) => kind !== 'lift' || each !== role);
}

/** Whether one favour makes the binding constraint admit the actor. A second might undo the first. */
export function canArrange(favours: readonly Favour[], statement: Statement, profile: Profile): boolean {
  const { constraint } = statement;
  if (!constraint || favours.length === 0) return false;
  const { circle, held, fresh, standings } = profile;
  // A new actor who has nothing yet is as good as one who has only just come.
  const isNew = fresh && standings.every(({ state }, place) => state === 'unbound' || circle.roles[place] === MARK);
  const { expression, negated } = constraint;
  return favours.some(({ kind, role }) => {
    if (kind === 'lift' && listDeciders(statement).includes(role)) return false;
    if (isTaking(kind)) {
      const mayHold = (each: RoleId): boolean => (circle.roles.includes(each) ? held.includes(each) : each !== role);
      return negated && !satisfies(expression, mayHold);
    }
    return (
      (kind === 'give' || isNew) && !negated && satisfies(expression, (each) => each === role || held.includes(each))
    );
  });
}
