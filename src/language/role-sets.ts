import type { Expression, Party, Policy, RoleId, Statement } from './policy.ts';

/** A set of parties, with a bit for each. */
export type RoleSet = bigint;

export const EVERY_ROLE: RoleSet = -1n;

export function setOf(party: Party): RoleSet {
  return 1n << BigInt(party);
}

export function hasRole(set: RoleSet, party: Party): boolean {
  return (set & setOf(party)) !== 0n;
}

/** The parties without which the expression cannot be true, or what `expand` makes of each. */
export function findNeeded(expression: Expression | undefined, expand: (party: Party) => RoleSet = setOf): RoleSet {
  return expression ? fold(expression, 'and', expand) : 0n;
}

/** The parties that each make the expression true alone. */
export function findSufficient(expression: Expression): RoleSet {
  return fold(expression, 'or', setOf);
}

function fold(expression: Expression, union: 'and' | 'or', expand: (party: Party) => RoleSet): RoleSet {
  if (expression.kind === 'party') return expand(expression.party);
  const sets = expression.operands.map((operand) => fold(operand, union, expand));
  return sets.reduce((a, b) => (expression.kind === union ? a | b : a & b));
}

/** The single-holder roles that nothing releases: whoever gets one keeps it, and nobody else ever has it. */
export function findPermanentRoles({ roles, statements }: Policy): RoleSet {
  let set = 0n;
  for (const { id, multi } of roles) if (!multi) set |= setOf(id);
  for (const { verb, role } of statements) if (verb === 'release') set &= ~setOf(role);
  return set;
}

export function groupNominations({ statements }: Policy): ReadonlyMap<RoleId, readonly Statement[]> {
  const groups = new Map<RoleId, Statement[]>();
  for (const statement of statements) {
    if (statement.verb !== 'nominate') continue;
    const group = groups.get(statement.role) ?? [];
    groups.set(statement.role, group);
    group.push(statement);
  }
  return groups;
}
