import type { RoleId } from '../language/policy.ts';
import { admitsRoles } from '../lifecycle/apply-operation.ts';
import type { CaseState } from '../lifecycle/case-state.ts';
import { LOOK } from './meter.ts';
import { has, only, type RoleSet, toList, toSet } from './role-set.ts';
import type { Rule, Rules } from './rules.ts';
import { canCarry } from './votes.ts';

/** Roles that might come to be held, in an order in which they could, each with a nomination unless one is pending. */
export type Ways = ReadonlyMap<RoleId, Rule | undefined>;

/**
 * An optimistic fixpoint from the roles `held`: everyone cooperates, no role is ever lost, and any actor will do.
 * So a role that it does not give never comes, as long as none that is `barred` does.
 */
export function findWays(rules: Rules, { bindings }: CaseState, held: RoleSet, barred: RoleSet): Ways {
  const nominated = toSet(bindings.filter(({ state }) => state === 'nominated').map(({ role }) => role));
  const ways = new Map<RoleId, Rule | undefined>();
  let roles = held;
  let missing = rules.policy.roles.map(({ id }) => id).filter((role) => !has(held | barred, role));
  for (let before = -1; before !== ways.size; missing = missing.filter((role) => !ways.has(role))) {
    before = ways.size;
    rules.meter.spend(rules.policy.roles.length * LOOK);
    for (const role of missing) {
      const way = rules.nominations(role).find((rule) => isWay(rules, rule, roles));
      if (!way && !has(nominated, role)) continue;
      ways.set(role, way);
      roles |= only(role);
    }
  }
  return ways;
}

/** The roles `wanted`, and before each those of `ways` that it cannot do without. */
export function listPrerequisites(rules: Rules, ways: Ways, held: RoleSet, wanted: RoleSet): RoleId[] {
  let needed = wanted;
  let earlier = toSet(ways.keys());
  for (const [role, way] of [...ways].reverse()) {
    earlier ^= only(role);
    if (!way || !has(needed, role)) continue;
    let own = earlier & (way.deciders | way.sought);
    for (const each of toList(own & ~needed)) if (isWay(rules, way, held | (own ^ only(each)))) own ^= only(each);
    needed |= own;
  }
  return [...toList(wanted & held), ...ways.keys()].filter((role) => has(needed, role));
}

/** Whether a nomination might pass, if these roles are held. */
export function isWay(rules: Rules, rule: Rule, roles: RoleSet): boolean {
  rules.meter.spend(2 * LOOK);
  return canCarry(rules, rule, roles) && admitsRoles(rule.atRequest.positive, (role) => has(roles, role));
}
