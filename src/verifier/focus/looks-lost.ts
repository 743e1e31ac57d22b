import { satisfies } from '../../language/expression.ts';
import type { Party, RoleId, Statement } from '../../language/policy.ts';
import { canCarry } from '../saturate.ts';
import type { Focus } from './focus.ts';
import type { State } from './walk.ts';

/**
 * Whether a fixpoint misses a role of the focus, when an `in` must admit an actor as it stands. That proves nothing
 * either way. It explores no state, so it picks out cheaply the states that are worth a real test.
 */
export function looksLost({ rules, roles }: Focus, { actors }: State): boolean {
  const missing = new Set<Party>(roles);
  for (const { held } of actors) for (const role of held) missing.delete(role);
  const has = (party: Party): boolean => !missing.has(party);

  const mightAdmit = ({ role, constraint }: Statement, pending: boolean): boolean =>
    !constraint ||
    constraint.negated ||
    satisfies(constraint.expression, (tested) => !roles.has(tested)) ||
    actors.some(
      ({ circle, standings, held }) =>
        standings[circle.roles.indexOf(role)]?.state === (pending ? 'nominated' : 'unbound') &&
        satisfies(constraint.expression, (tested) => held.includes(tested) || !roles.has(tested)),
    );

  const mightCome = (role: RoleId): boolean => {
    const { multi, nominations } = rules.of(role);
    for (const { circle, standings } of actors) {
      const request = standings[circle.roles.indexOf(role)]?.request;
      if (!request) continue;
      const endorsed = satisfies(request.left, has);
      if (endorsed && mightAdmit(request.statement, true)) return true;
      if (!multi && !endorsed && satisfies(request.left, (party) => !has(party))) return false;
    }
    return nominations.some((statement) => canCarry(statement, has) && mightAdmit(statement, false));
  };

  for (let before = -1; before !== missing.size; ) {
    before = missing.size;
    for (const role of missing) if (mightCome(role)) missing.delete(role);
  }
  return missing.size > 0;
}
