import { satisfies } from '../language/expression.ts';
import { type Expression, getStatement, type Party, type RoleId, type Statement } from '../language/policy.ts';
import type { PendingRequest } from '../lifecycle/case-state.ts';
import { bindingsOf, type Holdings, isPresent } from './holdings.ts';
import type { Rules } from './rules.ts';

type Has = (party: Party) => boolean;

/** Roles that nobody holds but somebody might, in an order in which they could come, each with a statement for it. */
export type Ways = ReadonlyMap<RoleId, Statement>;

/**
 * An optimistic fixpoint: everyone cooperates, no role is ever lost, and any actor will do. It takes out of
 * `missing` each of `candidates` that might come to be held, so those that remain certainly never are.
 */
export function saturate(rules: Rules, holdings: Holdings, candidates: readonly RoleId[], missing: Set<RoleId>): Ways {
  const ways = new Map<RoleId, Statement>();
  const has: Has = (party) => !missing.has(party);
  for (let before = -1; before !== ways.size; ) {
    before = ways.size;
    for (const role of candidates) {
      const way = has(role) ? undefined : findWay(rules, holdings, role, has);
      if (!way) continue;
      ways.set(role, way);
      missing.delete(role);
    }
  }
  return ways;
}

/** `saturate` over the whole policy, where the roles of `never` are already known not to come. */
export function findWays(rules: Rules, holdings: Holdings, never: ReadonlySet<RoleId> = new Set()): Ways {
  const absent = rules.roles.filter((role) => !isPresent(holdings, role));
  const candidates = absent.filter((role) => !never.has(role));
  return saturate(rules, holdings, candidates, new Set(absent));
}

function findWay(rules: Rules, holdings: Holdings, role: RoleId, has: Has): Statement | undefined {
  const { multi, nominations } = rules.of(role);
  for (const { request } of bindingsOf(holdings, role)) {
    if (!request) continue;
    const statement = getStatement(rules.policy, request.statement);
    const endorsement = statement.endorsement as Expression;
    const endorsed = canEndorse(endorsement, request, has);
    if (endorsed && mightAdmit(statement, has)) return statement;
    if (!multi && !endorsed && !canVeto(endorsement, request, has)) return undefined;
  }
  return nominations.find((statement) => canCarry(statement, has) && mightAdmit(statement, has));
}

/** Whether these parties can make a request under the statement and pass it, its binding constraint aside. */
export function canCarry({ requester, endorsement }: Statement, has: Has): boolean {
  return has(requester) && (!endorsement || satisfies(endorsement, has));
}

export function mightAdmit({ constraint }: Statement, has: Has): boolean {
  return !constraint || constraint.negated || satisfies(constraint.expression, has);
}

export function canEndorse(endorsement: Expression, { accepted, rejected }: PendingRequest, has: Has): boolean {
  return satisfies(endorsement, (party) => accepted.includes(party) || (has(party) && !rejected.includes(party)));
}

export function canVeto(endorsement: Expression, { accepted, rejected }: PendingRequest, has: Has): boolean {
  return !satisfies(endorsement, (party) => accepted.includes(party) || !(has(party) || rejected.includes(party)));
}
