import { type HasParty, satisfies } from '../language/expression.ts';
import { getRole, getStatement, listClauses, type RoleId, SELF, type Statement } from '../language/policy.ts';
import { admits } from '../lifecycle/apply-operation.ts';
import type { CaseState, PendingRequest } from '../lifecycle/case-state.ts';
import { countVotes } from '../lifecycle/count-votes.ts';
import { nameRolePlace } from './build-net.ts';
import { listTerms, meetsTerms } from './choice.ts';
import { isEnabled } from './fire.ts';
import { countTokens } from './mark-case.ts';
import { type Marking, type Net, RUNS_BACK, type Transition } from './net.ts';

/** Why a transition on the way to a stuck role cannot fire. */
export type Obstacle =
  /** These places will never have the tokens that it needs. */
  | { readonly kind: 'empty'; readonly places: readonly string[] }
  /** Rejections have closed its conjunction set. */
  | { readonly kind: 'closed' }
  /** No one actor meets its binding constraint. */
  | { readonly kind: 'no-actor' }
  /** It may fire yet, but too few actors can meet its binding constraint to fill a quorum. */
  | { readonly kind: 'few-actors' };

/** A case that cannot be completed. */
export interface Deadlock {
  readonly net: Net;
  readonly state: CaseState;
  readonly marking: Marking;
  /** The roles that can never be filled. */
  readonly stuck: ReadonlySet<RoleId>;
  /** False only where a party can surely never have that many holders. */
  readonly mayHave: HasParty;
}

export function inspectDeadlock(net: Net, state: CaseState, stuckRoles: readonly RoleId[]): Deadlock {
  const { policy, seats } = net;
  const marking = countTokens(net, state);
  const stuck = new Set(stuckRoles);
  // The verdict leaves open what becomes of an optional role, and how far short of its quorum a stuck one stays.
  const growing = new Set(policy.roles.filter(({ id, optional }) => !optional && !stuck.has(id)).map(({ id }) => id));
  const mayHave: HasParty = (party, count) =>
    party === SELF ||
    (marking.get(nameRolePlace(policy, 'b', party)) ?? 0) >= count ||
    (growing.has(party) && !(stuck.has(party) && count >= (seats[party - 1] ?? 1)));
  const deadlock = { net, state, marking, stuck, mayHave };
  const mayPass = (statement: Statement): boolean =>
    listRequests(state, statement.index).some((request) => isEndorsable(statement, mayAccept(deadlock, request))) ||
    (mayHave(statement.requester, 1) &&
      isEndorsable(statement, mayHave) &&
      listClauses(statement).every(({ negated, expression }) => negated || satisfies(expression, mayHave)));
  for (let known = -1; known !== growing.size; ) {
    known = growing.size;
    for (const statement of policy.statements) {
      if (!RUNS_BACK[statement.verb] && !growing.has(statement.role) && mayPass(statement)) growing.add(statement.role);
    }
  }
  return deadlock;
}

/** The requests that are waiting for votes under a statement. Only a multi-instance role can have several. */
export function listRequests(state: CaseState, statement: number): PendingRequest[] {
  return state.bindings.flatMap(({ request }) => (request?.statement === statement ? [request] : []));
}

/** Whether the transition stands for endorsers' votes: all of them, or those of one operand of a threshold. */
export function isVote({ use, countsVotes }: Transition): boolean {
  return use === 'vote' || countsVotes === true;
}

/** Whether rejections leave no pending request that this vote, or any of its family, could pass. */
export function isClosed(state: CaseState, transition: Transition): boolean {
  const requests = isVote(transition) ? listRequests(state, transition.statement) : [];
  return (
    requests.length > 0 && requests.every(({ rejected }) => !isMet(transition, (party) => !rejected.includes(party)))
  );
}

/**
 * What stops a transition in a lost case. It is undefined for one that can fire, and for one that lies beyond another
 * obstacle, so that the picture shows only where the case is held up.
 */
export function findObstacle(deadlock: Deadlock, transition: Transition): Obstacle | undefined {
  const { net, state, marking, stuck, mayHave } = deadlock;
  const statement = getStatement(net.policy, transition.statement);
  const fillsStuck = !RUNS_BACK[statement.verb] && stuck.has(statement.role);
  switch (transition.use) {
    case 'request':
      return fillsStuck ? blockNomination(deadlock, statement, transition) : undefined;
    case 'vote':
      return blockVote(deadlock, statement, transition, fillsStuck);
    case 'count':
      if (mayReach(deadlock, transition)) return undefined;
      if (isVote(transition)) return blockVote(deadlock, statement, transition, fillsStuck);
      return fillsStuck ? waitFor(listLacking(transition, mayHave)) : undefined;
    case 'settle': {
      const requests = listRequests(state, statement.index);
      const mayPass = !fillsStuck && requests.some((request) => isEndorsable(statement, mayAccept(deadlock, request)));
      return requests.length === 0 || mayPass
        ? undefined
        : waitFor(transition.consumes.filter((place) => !marking.has(place)));
    }
    case 'expire':
      return undefined;
  }
}

function blockNomination(deadlock: Deadlock, statement: Statement, transition: Transition): Obstacle | undefined {
  const { net, state, marking, mayHave } = deadlock;
  const { role, requester } = statement;
  const unbound = nameRolePlace(net.policy, 'u', role);
  // A multi-instance role is always open to one more actor, whatever `u` shows.
  const isTaken = !getRole(net.policy, role).multi && !marking.has(unbound);
  if (isTaken && listRequests(state, statement.index).length > 0) return undefined;
  const waiting = waitFor([
    ...(isTaken ? [unbound] : []),
    ...(mayHave(requester, 1) ? [] : [nameRolePlace(net.policy, 'b', requester)]),
    ...listLacking(transition, mayHave),
  ]);
  if (waiting || listTerms(transition).length === 0) return waiting;
  if (net.seats[role - 1] !== 1) return isEndorsable(statement, mayHave) ? { kind: 'few-actors' } : undefined;
  const nobody = !state.bindings.some(({ actor }) => admits(statement, state, actor));
  // The constraint is the cause if its roles are all held already, or if the endorsers are not.
  const isCause = isEndorsable(statement, mayHave) || isEnabled(marking, { ...transition, consumes: [] });
  return nobody && isCause ? { kind: 'no-actor' } : undefined;
}

function blockVote(
  deadlock: Deadlock,
  statement: Statement,
  transition: Transition,
  fillsStuck: boolean,
): Obstacle | undefined {
  const { net, state, marking, mayHave } = deadlock;
  const requests = listRequests(state, statement.index);
  if (requests.length === 0) {
    const isVacant = marking.has(nameRolePlace(net.policy, 'u', statement.role));
    return fillsStuck && isVacant && mayHave(statement.requester, 1)
      ? waitFor(listLacking(transition, mayHave))
      : undefined;
  }
  if (isClosed(state, transition)) return { kind: 'closed' };
  const answers = requests.map((request) => mayAccept(deadlock, request));
  if (answers.some((has) => isMet(transition, has))) return undefined;
  // A role that has a holder is not waited for, even if it has rejected.
  const lost = listTerms(transition).filter(({ expression, party }) =>
    (party === undefined ? answers : [mayHave]).every((has) => !satisfies(expression, has)),
  );
  return waitFor(lost.flatMap(({ place }) => place ?? []));
}

/** Whether an operand's threshold can still be reached, with or without it. */
function mayReach(deadlock: Deadlock, { statement, threshold, countsVotes }: Transition): boolean {
  const requests = countsVotes ? listRequests(deadlock.state, statement) : [];
  const answers = requests.length > 0 ? requests.map((request) => mayAccept(deadlock, request)) : [deadlock.mayHave];
  return answers.some((has) => threshold && satisfies(threshold, has));
}

/** Whether a party has accepted the request, or may yet. A vote stands even if its role has been given up since. */
function mayAccept({ state, mayHave }: Deadlock, request: PendingRequest): HasParty {
  return (party, count) =>
    countVotes(state, request, party, true) >= count || (!request.rejected.includes(party) && mayHave(party, count));
}

function isEndorsable({ endorsement }: Statement, has: HasParty): boolean {
  return !endorsement || satisfies(endorsement, has);
}

function isMet(transition: Transition, has: HasParty): boolean {
  return meetsTerms(transition, ({ expression }) => satisfies(expression, has));
}

/** The places of the transition's false terms, unless it can do without them. */
function listLacking(transition: Transition, has: HasParty): string[] {
  if (isMet(transition, has)) return [];
  return listTerms(transition).flatMap(({ expression, place }) => (place && !satisfies(expression, has) ? place : []));
}

function waitFor(places: readonly string[]): Obstacle | undefined {
  return places.length > 0 ? { kind: 'empty', places: [...new Set(places)] } : undefined;
}
