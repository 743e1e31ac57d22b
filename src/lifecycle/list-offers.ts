import { listParties } from '../language/expression.ts';
import { getStatement, type Party, type Policy, type RoleId, SELF, type Verb } from '../language/policy.ts';
import { applyOperation } from './apply-operation.ts';
import { type Actor, type CaseState, holds, listActors, listHolders } from './case-state.ts';
import type { Operation } from './operation.ts';
import { NAMES_NOMINEE } from './operation.ts';

interface Answer {
  /** The verb of the pending request. */
  readonly verb: Verb;
  readonly as: Party;
  readonly role: RoleId;
  readonly actor: Actor;
}

export interface Vote extends Answer {
  readonly kind: 'vote';
}

export interface Withdrawal extends Answer {
  readonly kind: 'withdraw';
}

/** A nomination or a replacement has no `actor` until the user has chosen one. */
export interface Request {
  readonly kind: Verb;
  readonly as: Party;
  readonly role: RoleId;
  readonly actor?: Actor;
}

/** Something that an account may do now. */
export type Offer = Vote | Request | Withdrawal;

/** Stands for any account that has no part in the case. */
export const NEWCOMER: Actor = 'a newcomer';

export function isRequestOffer(offer: Offer): offer is Request {
  return !('verb' in offer);
}

/** The votes that wait for an account. */
export function listVotes(policy: Policy, state: CaseState, by: Actor): Vote[] {
  return state.bindings.flatMap(({ role, actor, request }) => {
    if (!request) return [];
    const { verb, endorsement } = getStatement(policy, request.statement);
    return listParties(endorsement)
      .filter((as) => applyOperation(policy, state, { op: 'accept', by, as, role, actor }).allowed)
      .map((as): Vote => ({ kind: 'vote', verb, as, role, actor }));
  });
}

/** All that an account may do now: its votes, then its requests, then its withdrawals. */
export function listOffers(policy: Policy, state: CaseState, by: Actor): Offer[] {
  const allows = (operation: Omit<Operation, 'by'>): boolean =>
    applyOperation(policy, state, { ...operation, by }).allowed;
  const requests = policy.statements.flatMap((statement): Request[] => {
    const { verb: op, requester: as, role } = statement;
    if (as === SELF) return allows({ op, as, role, actor: by }) ? [{ kind: op, as, role, actor: by }] : [];
    if (!holds(state, as, by)) return [];
    if (!NAMES_NOMINEE[op]) {
      const actors = listHolders(state, role).filter((actor) => allows({ op, as, role, actor }));
      return actors.map((actor) => ({ kind: op, as, role, actor }));
    }
    const nominees = [NEWCOMER, ...(statement.constraint ? listActors(state) : [])];
    return nominees.some((actor) => allows({ op, as, role, actor })) ? [{ kind: op, as, role }] : [];
  });
  const withdrawals = state.bindings.flatMap(({ role, actor, request }): Withdrawal[] => {
    if (!request) return [];
    const { verb, requester: as } = getStatement(policy, request.statement);
    return allows({ op: 'withdraw', as, role, actor }) ? [{ kind: 'withdraw', verb, as, role, actor }] : [];
  });
  return [...listVotes(policy, state, by), ...requests, ...withdrawals];
}
