import { listParties, satisfies } from '../language/expression.ts';
import { type Party, type RoleId, SELF, type Statement } from '../language/policy.ts';
import { listTested, type Rules } from './rules.ts';
import { canCarry } from './saturate.ts';

/**
 * `safe` holds roles that can all be held at once, whatever has happened in a case. This adds to it, without search,
 * each role that can then be filled as well. docs/verdict.md has the argument for each rule.
 */
export function proveDirectly(rules: Rules, order: readonly RoleId[], safe: Set<RoleId>): void {
  const has = (party: Party): boolean => party === SELF || safe.has(party);
  const isOpen = (statement: Statement): boolean => !statement.constraint && canCarry(statement, has);

  /** Whether the role can be given to any actor at all. */
  const isMovable = (role: RoleId): boolean => {
    const { multi, nominations, releases } = rules.of(role);
    if (!has(role) || !nominations.some(isOpen)) return false;
    return multi ? neverJam(nominations, safe) : releases.some(isOpen) && neverJam(releases, safe);
  };

  const isFillable = (statement: Statement): boolean => {
    if (!canCarry(statement, has)) return false;
    const { multi, nominations } = rules.of(statement.role);
    const { constraint } = statement;
    if (!constraint || constraint.negated) return multi || neverJam(nominations, safe);
    if (!neverJam(nominations, safe)) return false;
    const tested = listTested(statement).filter(has);
    const movable = new Set(tested.filter(isMovable));
    return tested.some((anchor) => satisfies(constraint.expression, (role) => role === anchor || movable.has(role)));
  };

  for (let before = -1; before !== safe.size; ) {
    before = safe.size;
    for (const role of order) {
      if (safe.has(role)) continue;
      const { creator, nominations, releases } = rules.of(role);
      if ((creator && releases.length === 0) || nominations.some(isFillable)) safe.add(role);
    }
  }
}

/** Whether the safe roles can settle any request made under these statements, whatever votes it has had. */
export function neverJam(statements: readonly Statement[], safe: ReadonlySet<RoleId>): boolean {
  return statements.every(({ endorsement }) => listParties(endorsement).every((it) => it === SELF || safe.has(it)));
}
