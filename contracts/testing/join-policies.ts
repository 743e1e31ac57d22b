import { foldExpression } from '../../src/language/expression.ts';
import {
  type Expression,
  listClauses,
  listPerformers,
  type Party,
  type Policy,
  SELF,
} from '../../src/language/policy.ts';
import type { InterfaceVersion } from '../../src/solidity/versions.ts';

/** One of the policies in a joined one. */
export interface Part {
  /** Its roles' numbers there. */
  readonly roles: readonly number[];
  /** The number there of one of its own parties, by its path. */
  party(path: string): Party;
}

/** Compiling takes longer than running, so tests put many policies side by side in one contract. */
export function joinPolicies(
  policies: readonly Policy[],
  version: InterfaceVersion,
): { policy: Policy; parts: Part[] } {
  // A default deadline that no statement takes is enough to get interface 2.
  let all: Policy = {
    roles: [],
    statements: [],
    tasks: [],
    ...(version === 2 && { expiry: { within: 60, range: { from: 0, to: 0 } } }),
  };
  const parts = policies.map((policy, i): Part => {
    const first = all.roles.length;
    all = append(all, policy, `P${i}`);
    return {
      roles: policy.roles.map(({ id }) => first + id),
      party(path): Party {
        const role = policy.roles.find((each) => each.path === path);
        if (!role && path !== 'self') throw new Error(`There is no role ${path}.`);
        return role ? first + role.id : SELF;
      },
    };
  });
  return { policy: all, parts };
}

function append(all: Policy, next: Policy, scope: string): Policy {
  const { roles, statements, tasks } = all;
  const shift = (party: Party): Party => (party === SELF ? SELF : party + roles.length);
  const shiftAll = (expression: Expression): Expression =>
    foldExpression<Expression>(expression, {
      party: (party) => ({ kind: 'party', party: shift(party) }),
      quorum: (count, role) => ({ kind: 'quorum', count, operands: [{ kind: 'party', party: shift(role) }] }),
      and: (operands) => ({ kind: 'and', operands }),
      or: (operands) => ({ kind: 'or', operands }),
      threshold: (count, operands) => ({ kind: 'threshold', count, operands }),
    });
  const enclose = (item: { scope: readonly string[]; path: string }): { scope: string[]; path: string } => ({
    scope: [scope, ...item.scope],
    path: `${scope}.${item.path}`,
  });
  return {
    ...all,
    roles: [...roles, ...next.roles.map((role) => ({ ...role, ...enclose(role), id: shift(role.id) }))],
    tasks: [
      ...tasks,
      ...next.tasks.map((task) => ({
        ...task,
        ...enclose(task),
        id: task.id + tasks.length,
        role: shift(task.role),
        roles: listPerformers(task).map(shift),
      })),
    ],
    statements: [
      ...statements,
      ...next.statements.map((statement) => ({
        ...statement,
        index: statement.index + statements.length,
        requester: shift(statement.requester),
        role: shift(statement.role),
        constraints: listClauses(statement).map((clause) => ({ ...clause, expression: shiftAll(clause.expression) })),
        constraint: undefined,
        endorsement: statement.endorsement && shiftAll(statement.endorsement),
      })),
    ],
  };
}
