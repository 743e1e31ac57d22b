import { listParties } from '../language/expression.ts';
import { type Policy, type RoleId, SELF, type Statement } from '../language/policy.ts';

/** What a policy says about one role. */
export interface RoleRules {
  readonly multi: boolean;
  readonly creator: boolean;
  readonly nominations: readonly Statement[];
  readonly releases: readonly Statement[];
  /** The roles that request or endorse in its statements. */
  readonly deciders: readonly RoleId[];
  /** The roles in its statements' binding constraints. */
  readonly tested: readonly RoleId[];
  /** The roles that its nominations name, in whatever capacity. */
  readonly needs: readonly RoleId[];
  /** Whether some `in` asks for a holder of it. */
  readonly sought: boolean;
}

/** A policy, indexed by role. */
export interface Rules {
  readonly policy: Policy;
  readonly roles: readonly RoleId[];
  of(role: RoleId): RoleRules;
}

export function indexRules(policy: Policy): Rules {
  const about = policy.roles.map((): Statement[] => []);
  const sought = new Set<RoleId>();
  for (const statement of policy.statements) {
    about[statement.role - 1]?.push(statement);
    if (statement.constraint?.negated === false) for (const role of listTested(statement)) sought.add(role);
  }
  const table = policy.roles.map(({ id, multi, creator }): RoleRules => {
    const statements = about[id - 1] ?? [];
    const nominations = statements.filter(({ verb }) => verb === 'nominate');
    return {
      multi,
      creator,
      nominations,
      releases: statements.filter(({ verb }) => verb === 'release'),
      deciders: [...new Set(statements.flatMap(listDeciders))],
      tested: [...new Set(statements.flatMap(listTested))],
      needs: [...new Set(nominations.flatMap(listNamed))],
      sought: sought.has(id),
    };
  });
  return { policy, roles: policy.roles.map(({ id }) => id), of: (role) => table[role - 1] as RoleRules };
}

export function listTested({ constraint }: Statement): RoleId[] {
  return listParties(constraint?.expression);
}

/** Every role that a statement names, besides the one that it is about. */
export function listNamed(statement: Statement): RoleId[] {
  return [...listDeciders(statement), ...listTested(statement)];
}

export function listDeciders({ requester, endorsement }: Statement): RoleId[] {
  return [requester, ...listParties(endorsement)].filter((party) => party !== SELF);
}
