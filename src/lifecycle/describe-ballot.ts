import { listQuorums, satisfies, writeExpression } from '../language/expression.ts';
import { type Expression, getStatement, type Party, type Policy, type Statement } from '../language/policy.ts';
import { type Remainder, reduceExpression } from '../language/reduce-expression.ts';
import type { Actor, CaseState, PendingRequest } from './case-state.ts';
import { countVotes, isQuorumRole, listVoters } from './count-votes.ts';

/** How a quorum's vote stands: "2 of 4 accepted", and by whom. */
export interface QuorumCount {
  readonly role: Party;
  readonly needed: number;
  readonly accepted: readonly Actor[];
  readonly rejected: readonly Actor[];
}

export function countQuorums(policy: Policy, state: CaseState, request: PendingRequest): QuorumCount[] {
  const quorums = listQuorums(getStatement(policy, request.statement).endorsement);
  return [...new Map(quorums.map((each) => [`${each.count} ${each.role}`, each])).values()].map(({ count, role }) => ({
    role,
    needed: count,
    accepted: listVoters(state, request, role, true),
    rejected: listVoters(state, request, role, false),
  }));
}

/** How a vote stands whose whole endorsement is one threshold: how many of its operands are met. */
export function countThreshold(
  policy: Policy,
  state: CaseState,
  request: PendingRequest,
): { readonly accepted: number; readonly needed: number } | undefined {
  const { endorsement } = getStatement(policy, request.statement);
  if (endorsement?.kind !== 'threshold') return undefined;
  const isMet = (operand: Expression): boolean =>
    satisfies(operand, (party, needed) => countVotes(state, request, party, true) >= needed);
  return { accepted: endorsement.operands.filter(isMet).length, needed: endorsement.count };
}

/** Whose further votes would settle a pending request, either way. */
export function describeBallot(
  policy: Policy,
  state: CaseState,
  request: PendingRequest,
  label: (party: Party) => string,
): string {
  const statement = getStatement(policy, request.statement);
  const [toPass, toFail] = [true, false].map((accept) => findMissingVotes(statement, state, request, accept));
  const write = (votes: Remainder | undefined): string | undefined =>
    typeof votes === 'object' ? writeExpression(votes, label) : undefined;
  if (typeof toPass === 'object' && toPass.kind === 'party' && write(toPass) === write(toFail)) {
    return `The vote of ${label(toPass.party)} settles it.`;
  }
  // A voter who came back may have made the count, but only a vote settles a request.
  const ways = [
    toPass === true ? 'passes at the next acceptance' : toPass && `passes if accepted by ${write(toPass)}`,
    toFail === true ? 'fails at the next rejection' : toFail && `fails if rejected by ${write(toFail)}`,
  ].filter(Boolean);
  return ways.length > 0 ? `It ${ways.join(', and ')}.` : '';
}

/** The acceptances that would pass the request, or the rejections that would fail it: true if none, false if none can. */
function findMissingVotes(statement: Statement, state: CaseState, request: PendingRequest, accept: boolean): Remainder {
  const leaf = (count: number, party: Party): Remainder => {
    const missing = count - countVotes(state, request, party, accept);
    const operand = { kind: 'party', party } as const;
    if (missing <= 0) return true;
    if (isQuorumRole(statement, party)) return { kind: 'quorum', count: missing, operands: [operand] };
    return countVotes(state, request, party, !accept) > 0 ? false : operand;
  };
  return reduceExpression(statement.endorsement ?? true, leaf, !accept);
}
