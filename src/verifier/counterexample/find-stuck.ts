import type { RoleId } from '../../language/policy.ts';
import { advance, type Holdings, isPresent } from '../holdings.ts';
import type { Meter } from '../meter.ts';
import { Planner } from '../planner/planner.ts';
import type { Rules } from '../rules.ts';

export interface Stuck {
  /** Proved never to be held again. */
  readonly roles: readonly RoleId[];
  /** False if the meter ran out, so that there may be more. */
  readonly complete: boolean;
}

/** The roles that nobody holds in this state, or ever can. */
export function findStuck(rules: Rules, holdings: Holdings, meter: Meter): Stuck {
  const planner = new Planner(rules, holdings, meter);
  const obtained = new Set(rules.roles.filter((role) => isPresent(holdings, role)));
  let complete = true;
  for (const role of planner.prospects) {
    if (obtained.has(role)) continue;
    const plan = meter.attempt(() => planner.reach([role]));
    if (!plan) complete = false;
    let state = holdings;
    for (const operation of plan?.operations ?? []) {
      state = advance(rules, state, operation) as Holdings;
      if (isPresent(state, operation.role)) obtained.add(operation.role);
    }
  }
  const possible = new Set([...obtained, ...planner.prospects]);
  return { roles: rules.roles.filter((role) => !possible.has(role)), complete };
}
