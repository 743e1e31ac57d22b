import type { Policy, RoleId } from '../language/policy.ts';
import type { CaseState } from '../lifecycle/case-state.ts';
import { findWays } from './find-ways.ts';
import { Meter } from './meter.ts';
import { decide } from './reach.ts';
import { has, only, type RoleSet, toList, toSet } from './role-set.ts';
import { findFilled, findHeld, indexRules, type Rules } from './rules.ts';

/** Low enough to ask on a page's main thread. */
const MAX_STATES = 10_000;

/** The roles of a case that are not optional, and are proved never to be filled. A hard case may have more. */
export function findStuckRoles(policy: Policy, state: CaseState): readonly RoleId[] {
  const rules = indexRules(policy, new Meter(MAX_STATES));
  return toList(findStuck(rules, state).roles & rules.required);
}

export interface Stuck {
  /** Optional roles too. */
  readonly roles: RoleSet;
  /** False if the meter ran out, so that there may be more. */
  readonly isComplete: boolean;
}

/** The roles that are not filled in this state, and never can be. */
export function findStuck(rules: Rules, state: CaseState): Stuck {
  const { meter, policy } = rules;
  const all = toSet(policy.roles.map(({ id }) => id));
  const held = findHeld(state);
  let filled = findFilled(rules, state);
  let never = 0n;
  let stuck = 0n;
  meter.attempt(() => {
    const listPossible = (): RoleId[] => {
      const roles = [...toList(held), ...findWays(rules, state, held, never).keys()];
      never = all & ~toSet(roles);
      stuck |= never;
      return roles;
    };
    // Going on from the last role that was filled is quicker than starting afresh, but only its "yes" counts.
    let ahead = state;
    for (const role of listPossible()) {
      if (has(filled | stuck, role)) continue;
      const goal = { filled: only(role), frozen: never };
      const onward = ahead === state ? undefined : decide(rules, ahead, goal, Math.min(meter.left / 4, 500));
      const answer = onward?.kind === 'yes' ? onward : decide(rules, state, goal, meter.left / 2);
      if (answer.kind === 'yes') {
        ahead = answer.state;
        filled |= findFilled(rules, ahead);
      } else if (answer.kind === 'no') {
        stuck |= only(role);
        // A role that never has enough holders may still have some.
        if (rules.seats(role) === 1) never |= only(role);
        listPossible();
      }
    }
  });
  return { roles: stuck, isComplete: (filled | stuck) === all };
}
