import { foldExpression } from './expression.ts';
import type { Expression, Party, Policy, RoleId, Statement, Verb } from './policy.ts';

/** A set of parties, with a bit for each. */
export type RoleSet = bigint;

export const EVERY_ROLE: RoleSet = -1n;

export function setOf(party: Party): RoleSet {
  return 1n << BigInt(party);
}

export function hasRole(set: RoleSet, party: Party): boolean {
  return (set & setOf(party)) !== 0n;
}

const unite = (sets: readonly RoleSet[]): RoleSet => sets.reduce((a, b) => a | b);
const intersect = (sets: readonly RoleSet[]): RoleSet => sets.reduce((a, b) => a & b);

/** Parties without which the expression cannot be true, or what `expand` makes of each. */
export function findNeeded(expression: Expression | undefined, expand: (party: Party) => RoleSet = setOf): RoleSet {
  if (!expression) return 0n;
  return foldExpression(expression, {
    party: expand,
    quorum: (_, role) => expand(role),
    and: unite,
    or: intersect,
    threshold: (count, sets) => (count === sets.length ? unite(sets) : intersect(sets)),
  });
}

/** Parties that each make the expression true alone. */
export function findSufficient(expression: Expression): RoleSet {
  return foldExpression(expression, {
    party: setOf,
    quorum: (count, role) => (count === 1 ? setOf(role) : 0n),
    and: intersect,
    or: unite,
    threshold: (count, sets) => (count === 1 ? unite(sets) : intersect(sets)),
  });
}

/** Whether a request with this verb, once it passes, gives the role to an actor, and whether it takes it from one. */
export const EFFECTS: Readonly<Record<Verb, { readonly gives: boolean; readonly takes: boolean }>> = {
  nominate: { gives: true, takes: false },
  release: { gives: false, takes: true },
  replace: { gives: true, takes: true },
};

/** The single-holder roles that nothing takes away: whoever gets one keeps it, and nobody else ever has it. */
export function findPermanentRoles({ roles, statements }: Policy): RoleSet {
  let set = 0n;
  for (const { id, multi } of roles) if (!multi) set |= setOf(id);
  for (const { verb, role } of statements) if (EFFECTS[verb].takes) set &= ~setOf(role);
  return set;
}

/** The statements that give each role, or those that take it. */
export function groupByRole(
  { statements }: Policy,
  effect: 'gives' | 'takes',
): ReadonlyMap<RoleId, readonly Statement[]> {
  const groups = new Map<RoleId, Statement[]>();
  for (const statement of statements) {
    if (!EFFECTS[statement.verb][effect]) continue;
    const group = groups.get(statement.role) ?? [];
    groups.set(statement.role, group);
    group.push(statement);
  }
  return groups;
}
