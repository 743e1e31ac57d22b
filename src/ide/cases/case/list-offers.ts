import { listParties, writeExpression } from '../../../language/expression.ts';
import {
  getStatement,
  labelRole,
  type Party,
  type Policy,
  type RoleId,
  SELF,
  type Statement,
  type Verb,
} from '../../../language/policy.ts';
import { applyOperation } from '../../../lifecycle/apply-operation.ts';
import { type Actor, type CaseState, holds, listHolders } from '../../../lifecycle/case-state.ts';
import type { Operation } from '../../../lifecycle/operation.ts';

export interface Vote {
  readonly kind: 'vote';
  readonly as: Party;
  readonly role: RoleId;
  readonly actor: Actor;
}

/** A nomination has no `actor` until the user has chosen one. */
export interface Request {
  readonly kind: Verb;
  readonly as: Party;
  readonly role: RoleId;
  readonly actor?: Actor;
}

/** Something that an account may do now. */
export type Offer = Vote | Request;

/** Stands for any account that has no part in the case. */
export const NEWCOMER: Actor = 'a newcomer';

export function listActors(state: CaseState): Actor[] {
  return [...new Set(state.bindings.map(({ actor }) => actor))];
}

export function listOffers(policy: Policy, state: CaseState, by: Actor): Offer[] {
  const allows = (operation: Omit<Operation, 'by'>): boolean =>
    applyOperation(policy, state, { ...operation, by }).allowed;
  const votes = state.bindings.flatMap(({ role, actor, request }) =>
    listParties(request && getStatement(policy, request.statement).endorsement)
      .filter((as) => allows({ op: 'accept', as, role, actor }))
      .map((as): Offer => ({ kind: 'vote', as, role, actor })),
  );
  const requests = policy.statements.flatMap((statement): Offer[] => {
    const { verb: op, requester: as, role } = statement;
    if (as === SELF) return allows({ op, as, role, actor: by }) ? [{ kind: op, as, role, actor: by }] : [];
    if (!holds(state, as, by)) return [];
    if (op === 'release') {
      const actors = listHolders(state, role).filter((actor) => allows({ op, as, role, actor }));
      return actors.map((actor) => ({ kind: op, as, role, actor }));
    }
    const nominees = [NEWCOMER, ...(statement.constraint ? listActors(state) : [])];
    return nominees.some((actor) => allows({ op, as, role, actor })) ? [{ kind: op, as, role }] : [];
  });
  return [...votes, ...requests];
}

export function describeConstraint(policy: Policy, { constraint }: Statement): string | undefined {
  if (!constraint) return undefined;
  const roles = writeExpression(constraint.expression, (party) => labelRole(policy, party));
  return `The nominee must ${constraint.negated ? 'not ' : ''}hold ${roles}.`;
}
