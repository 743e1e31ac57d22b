import { foldExpression } from '../language/expression.ts';
import { pathKey } from '../language/name.ts';
import {
  type BindingConstraint,
  type Expression,
  listClauses,
  listPerformers,
  type Party,
  type Policy,
  type Role,
  SELF,
  type Statement,
} from '../language/policy.ts';

export type Version = 'old' | 'new';

export type Versions<T> = Readonly<Record<Version, T>>;

export const VERSIONS: readonly Version[] = ['old', 'new'];

/** Roles and tasks are matched by this. */
export function keyOf({ scope, name }: Pick<Role, 'scope' | 'name'>): string {
  return pathKey([...scope, name]);
}

/**
 * Both policies with one numbering of the roles: the new version's, and after those the roles that it has dropped.
 * In a version that lacks a role, nobody can hold it and no case needs it.
 */
export function alignPolicies(policies: Versions<Policy>): Versions<Policy> {
  const roles = [
    ...new Map([...policies.new.roles, ...policies.old.roles].map((role) => [keyOf(role), role])).values(),
  ];
  const align = (policy: Policy): Policy => {
    const own = new Map(policy.roles.map((role) => [keyOf(role), role]));
    return {
      ...renumberRoles(policy, matchRoles(policy.roles, roles)),
      roles: roles.map((role, index) => ({
        ...(own.get(keyOf(role)) ?? { ...role, creator: false, optional: true }),
        id: index + 1,
      })),
    };
  };
  return { old: align(policies.old), new: align(policies.new) };
}

/** The number in `to` of each party of `from`, or -1 if it has none. */
export function matchRoles(from: readonly Role[], to: readonly Role[]): (party: Party) => Party {
  const ids = new Map(to.map((role, index) => [keyOf(role), index + 1]));
  const matched = [SELF, ...from.map((role) => ids.get(keyOf(role)))];
  return (party) => matched[party] ?? -1;
}

export function withClauses(statement: Statement, clauses: readonly BindingConstraint[]): Statement {
  return { ...statement, constraint: clauses[0], constraints: clauses };
}

function renumberRoles(policy: Policy, id: (party: Party) => Party): Policy {
  const renumber = (expression: Expression): Expression =>
    foldExpression<Expression>(expression, {
      party: (party) => ({ kind: 'party', party: id(party) }),
      quorum: (count, role) => ({ kind: 'quorum', count, operands: [{ kind: 'party', party: id(role) }] }),
      and: (operands) => ({ kind: 'and', operands }),
      or: (operands) => ({ kind: 'or', operands }),
      threshold: (count, operands) => ({ kind: 'threshold', count, operands }),
    });
  return {
    ...policy,
    statements: policy.statements.map((each) => ({
      ...withClauses(
        each,
        listClauses(each).map((clause) => ({ ...clause, expression: renumber(clause.expression) })),
      ),
      requester: id(each.requester),
      role: id(each.role),
      endorsement: each.endorsement && renumber(each.endorsement),
    })),
    tasks: policy.tasks.map((each) => ({ ...each, role: id(each.role), roles: listPerformers(each).map(id) })),
    separations: policy.separations?.map((each) => ({ ...each, roles: each.roles.map(id) })),
    assertions: policy.assertions?.map((each) => ({
      ...each,
      role: id(each.role),
      expression: renumber(each.expression),
    })),
  };
}
