import { foldExpression, listQuorums, writeExpression } from '../language/expression.ts';
import { type Expression, getStatement, type Party, type Policy, type Statement } from '../language/policy.ts';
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

/** Whose further votes would settle a pending request, either way. */
export function describeBallot(
  policy: Policy,
  state: CaseState,
  request: PendingRequest,
  label: (party: Party) => string,
): string {
  const statement = getStatement(policy, request.statement);
  const [toPass, toFail] = [true, false].map((accept) => findMissingVotes(statement, state, request, accept));
  const write = (votes: Expression | boolean | undefined): string | undefined =>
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
function findMissingVotes(
  statement: Statement,
  state: CaseState,
  request: PendingRequest,
  accept: boolean,
): Expression | boolean {
  const leaf = (count: number, party: Party): Expression | boolean => {
    const missing = count - countVotes(state, request, party, accept);
    const operand = { kind: 'party', party } as const;
    if (missing <= 0) return true;
    if (isQuorumRole(statement, party)) return { kind: 'quorum', count: missing, operands: [operand] };
    return countVotes(state, request, party, !accept) > 0 ? false : operand;
  };
  // Where `count` of n must accept, it takes all but `count - 1` of them to reject.
  const group = (count: number, parts: (Expression | boolean)[]): Expression | boolean =>
    atLeast(accept ? count : parts.length - count + 1, parts);
  if (!statement.endorsement) return accept;
  return foldExpression<Expression | boolean>(statement.endorsement, {
    party: (party) => leaf(1, party),
    quorum: leaf,
    and: (parts) => group(parts.length, parts),
    or: (parts) => group(1, parts),
    threshold: group,
  });
}

function atLeast(count: number, parts: readonly (Expression | boolean)[]): Expression | boolean {
  const missing = count - parts.filter((part) => part === true).length;
  const operands = parts.filter((part) => typeof part === 'object');
  if (missing <= 0 || missing > operands.length) return missing <= 0;
  if (operands.length === 1 && operands[0]) return operands[0];
  if (missing === operands.length) return { kind: 'and', operands };
  return missing === 1 ? { kind: 'or', operands } : { kind: 'threshold', count: missing, operands };
}
