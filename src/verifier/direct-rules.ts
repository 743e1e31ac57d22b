import { getRole, listClauses, type RoleId } from '../language/policy.ts';
import { admitsRoles } from '../lifecycle/apply-operation.ts';
import { LOOK } from './meter.ts';
import { has, only, type RoleSet, toList, toSet } from './role-set.ts';
import type { Rule, Rules } from './rules.ts';
import { canCarry, neverJams } from './votes.ts';

/**
 * The `safe` roles can all be filled at once, whatever has happened in a case. This adds each role of `order` that can
 * then be filled too, by rules that need no search. docs/proof.md has the argument.
 */
export function addSafeRoles(rules: Rules, order: readonly RoleId[], known: RoleSet): RoleSet {
  let safe = known;
  const releases = (role: RoleId): Rule[] => rules.about(role).filter(({ statement }) => statement.verb === 'release');
  const isOpen = (rule: Rule): boolean => rule.tested === 0n && canCarry(rules, rule, safe);
  const noneJams = (some: readonly Rule[]): boolean => some.every((rule) => neverJams(rule, safe));
  const admits = (rule: Rule, roles: RoleSet): boolean => {
    rules.meter.spend(rule.cost);
    return admitsRoles(rule.statement, (role) => has(roles, role));
  };

  /** Whether a safe role can be given to any actor at all. */
  const isMovable = (role: RoleId): boolean => {
    rules.meter.spend(rules.about(role).length * LOOK);
    if (!rules.nominations(role).some(isOpen)) return false;
    if (getRole(rules.policy, role).multi) return noneJams(rules.nominations(role));
    return releases(role).some(isOpen) && noneJams(releases(role));
  };

  const fills = (rule: Rule): boolean => {
    rules.meter.spend(rules.nominations(rule.role).length * LOOK);
    const isFree = noneJams(rules.nominations(rule.role));
    if ((rule.isSingle && !isFree) || !canCarry(rules, rule, safe)) return false;
    const sought = toList(rule.sought & safe);
    const movable = toSet(sought.filter(isMovable));
    // A new actor holds just what it is given, and no request about it is pending.
    if (admits(rule, movable)) return true;
    // The holder of a safe role is only one actor, and may hold anything else.
    if (!isFree || rules.seats(rule.role) > 1 || listClauses(rule.statement).some(({ negated }) => negated))
      return false;
    return sought.some((role) => admits(rule, movable | only(role)));
  };

  const stays = (role: RoleId): boolean =>
    getRole(rules.policy, role).creator && rules.seats(role) === 1 && releases(role).length === 0;

  for (let before = -1n; before !== safe; ) {
    before = safe;
    for (const role of order) {
      if (!has(safe, role) && (stays(role) || rules.nominations(role).some(fills))) safe |= only(role);
    }
  }
  return safe;
}
