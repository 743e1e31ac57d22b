import { listQuorums, satisfies } from '../language/expression.ts';
import type { Party, Statement } from '../language/policy.ts';
import { type Actor, type CaseState, holds, type PendingRequest } from './case-state.ts';

/** Whether a vote as this party is the voter's own, and not the role's: so it is where the statement has its quorum. */
export function isQuorumRole({ endorsement }: Statement, party: Party): boolean {
  return listQuorums(endorsement).some(({ role }) => role === party);
}

export function hasVoted(request: PendingRequest, as: Party, by: Actor): boolean {
  const { accepted, rejected, quorumVotes = [] } = request;
  return accepted.includes(as) || rejected.includes(as) || quorumVotes.some((vote) => vote.as === as && vote.by === by);
}

export function hasVotes({ accepted, rejected, quorumVotes = [] }: PendingRequest): boolean {
  return accepted.length + rejected.length + quorumVotes.length > 0;
}

export function addVote(
  statement: Statement,
  request: PendingRequest,
  as: Party,
  by: Actor,
  accept: boolean,
): PendingRequest {
  if (isQuorumRole(statement, as))
    return { ...request, quorumVotes: [...(request.quorumVotes ?? []), { as, by, accept }] };
  return accept
    ? { ...request, accepted: [...request.accepted, as] }
    : { ...request, rejected: [...request.rejected, as] };
}

/** The accounts whose own acceptance or rejection as a role counts now: it does only while they hold that role. */
export function listVoters(state: CaseState, request: PendingRequest, as: Party, accept: boolean): Actor[] {
  const votes = request.quorumVotes?.filter((vote) => vote.as === as && vote.accept === accept) ?? [];
  return votes.map(({ by }) => by).filter((by) => holds(state, as, by));
}

/** How many acceptances, or rejections, count for a party now. */
export function countVotes(state: CaseState, request: PendingRequest, as: Party, accept: boolean): number {
  return (accept ? request.accepted : request.rejected).includes(as)
    ? 1
    : listVoters(state, request, as, accept).length;
}

/** Whether the endorsement is true, given each party's number of acceptances. */
export function carries({ endorsement }: Statement, acceptances: (party: Party) => number): boolean {
  return !endorsement || satisfies(endorsement, (party, needed) => acceptances(party) >= needed);
}

/** Whether the endorsement is lost, given each party's number of rejections. A quorum takes as many to lose as to win. */
export function defeats({ endorsement }: Statement, rejections: (party: Party) => number): boolean {
  return endorsement !== undefined && !satisfies(endorsement, (party, needed) => rejections(party) < needed);
}
