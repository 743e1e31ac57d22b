import { listParties, satisfies } from '../language/expression.ts';
import {
  findStatement,
  getRole,
  getStatement,
  listClauses,
  type Policy,
  type RoleId,
  SELF,
  type Statement,
  type Verb,
} from '../language/policy.ts';
import { type Actor, type Binding, type CaseState, findBinding, holds, type PendingRequest } from './case-state.ts';
import { addVote, carries, countVotes, defeats, hasVoted, hasVotes } from './count-votes.ts';
import { NAMES_NOMINEE, type Operation, type Outcome, type Refusal } from './operation.ts';
import { AFTER, failRequest, moveRequest, type Stage, UNSEATS } from './settle-request.ts';

/** The one statement of the rules: the verifier, the scenarios and the contract are all tested against it. */
export function applyOperation(policy: Policy, state: CaseState, operation: Operation): Outcome {
  const { op, by, as, actor } = operation;
  if (as === SELF ? by !== actor : !holds(state, as, by)) return refuse('not-holder');
  switch (op) {
    case 'nominate':
    case 'release':
    case 'replace':
      return request(policy, state, operation, op);
    case 'accept':
    case 'reject':
      return vote(policy, state, operation, op === 'accept');
    case 'withdraw':
      return withdraw(policy, state, operation);
  }
}

/** Whether every clause of the statement's binding constraint admits an actor who holds the roles that pass `has`. */
export function admitsRoles(statement: Statement, has: (role: RoleId) => boolean): boolean {
  return listClauses(statement).every(({ expression, negated }) => satisfies(expression, has) !== negated);
}

export function admits(statement: Statement, state: CaseState, actor: Actor): boolean {
  return admitsRoles(statement, (role) => holds(state, role, actor));
}

/** Whether a request under `own` is a holder's own, and gives way to one about that holder under `other`. */
export function givesWay(own: Statement, other: Statement): boolean {
  const isOwn: Record<Verb, boolean> = {
    nominate: false,
    release: own.requester === SELF,
    replace: own.requester === own.role,
  };
  return isOwn[own.verb] && own.within !== undefined && UNSEATS[other.verb] && other.index !== own.index;
}

/** The statement that the pending request about this actor was made under. */
export function findPendingStatement(
  policy: Policy,
  state: CaseState,
  { role, actor }: Pick<Operation, 'role' | 'actor'>,
): Statement | undefined {
  const pending = findBinding(state, role, actor)?.request;
  return pending && getStatement(policy, pending.statement);
}

/** The binding that a request would take the place of, or find in its way. */
export function findIncumbent(
  policy: Policy,
  state: CaseState,
  verb: Verb,
  role: RoleId,
  actor: Actor,
): Binding | undefined {
  if (!NAMES_NOMINEE[verb] || getRole(policy, role).multi) return findBinding(state, role, actor);
  const present = state.bindings.filter((each) => each.role === role);
  return present.find((each) => each.state !== 'nominated') ?? present[0];
}

function request(policy: Policy, before: CaseState, { by, as, role, actor }: Operation, verb: Verb): Outcome {
  const statement = findStatement(policy, verb, as, role);
  if (!statement) return refuse('no-statement');
  const state = dropOwnRequest(policy, before, statement, actor);
  const refusal = checkPlace(verb, findIncumbent(policy, state, verb, role, actor), actor);
  if (refusal) return refuse(refusal);
  if (!admits(statement, state, actor)) return refuse('not-admitted');
  if (!statement.endorsement) return allow(state, statement, actor, 'passed');
  const { index, within } = statement;
  return allow(state, statement, actor, 'pending', {
    statement: index,
    accepted: [],
    rejected: [],
    ...(within !== undefined && { deadline: (state.time ?? 0) + within }),
    ...(within !== undefined && as !== SELF && getRole(policy, as).multi && { by }),
  });
}

/** A holder cannot shield itself from a release or replacement by asking for one of its own first. */
function dropOwnRequest(policy: Policy, state: CaseState, statement: Statement, actor: Actor): CaseState {
  const { verb, role } = statement;
  const holder = findIncumbent(policy, state, verb, role, actor);
  const pending = holder?.successor === undefined ? holder : findBinding(state, role, holder.successor);
  const isDropped = pending?.request && givesWay(getStatement(policy, pending.request.statement), statement);
  return isDropped ? failRequest(policy, state, pending) : state;
}

function checkPlace(verb: Verb, incumbent: Binding | undefined, actor: Actor): Refusal | undefined {
  switch (verb) {
    case 'nominate':
      return incumbent && 'occupied';
    case 'release':
      return incumbent?.state === 'bound' ? undefined : 'not-bound';
    case 'replace':
      if (incumbent?.state !== 'bound') return 'not-bound';
      return incumbent.actor === actor ? 'occupied' : undefined;
  }
}

function vote(policy: Policy, state: CaseState, { by, as, role, actor }: Operation, accept: boolean): Outcome {
  const pending = findBinding(state, role, actor)?.request;
  if (!pending) return refuse('no-request');
  const statement = getStatement(policy, pending.statement);
  if (!listParties(statement.endorsement).includes(as)) return refuse('not-endorser');
  if (hasVoted(pending, as, by)) return refuse('already-voted');

  const voted = addVote(statement, pending, as, by, accept);
  const isSettled = (accept ? carries : defeats)(statement, (party) => countVotes(state, voted, party, accept));
  if (!isSettled) return allow(state, statement, actor, 'pending', voted);
  // The constraint is checked again, or two pending nominations would get round a `not in`.
  return allow(state, statement, actor, accept && admits(statement, state, actor) ? 'passed' : 'failed');
}

function withdraw(policy: Policy, state: CaseState, { by, as, role, actor }: Operation): Outcome {
  const pending = findBinding(state, role, actor)?.request;
  if (!pending) return refuse('no-request');
  const statement = getStatement(policy, pending.statement);
  if (statement.within === undefined) return refuse('no-deadline');
  if (as !== statement.requester) return refuse('not-requester');
  // One of a role's many holders may neither cancel another's request nor erase the others' votes.
  if (as !== SELF && getRole(policy, as).multi) {
    if (by !== pending.by) return refuse('not-requester');
    if (hasVotes(pending)) return refuse('has-votes');
  }
  return allow(state, statement, actor, 'failed');
}

function allow(state: CaseState, statement: Statement, actor: Actor, stage: Stage, pending?: PendingRequest): Outcome {
  return {
    allowed: true,
    state: moveRequest(state, statement, actor, stage, pending),
    result: AFTER[statement.verb][stage],
    statement: statement.index,
  };
}

function refuse(refusal: Refusal): Outcome {
  return { allowed: false, refusal };
}
