import { listParties, satisfies, writeExpression } from '../language/expression.ts';
import { joinWords } from '../language/join-words.ts';
import { findStatement, getRole, labelRole, listClauses, type Policy, SELF, type Verb } from '../language/policy.ts';
import { findIncumbent, findPendingStatement } from './apply-operation.ts';
import { type CaseState, findBinding, holds, stateOf } from './case-state.ts';
import { isQuorumRole } from './count-votes.ts';
import { labelParty, type NameActor } from './describe-operation.ts';
import { type Operation, type Refusal, verbOf } from './operation.ts';

/** Why an operation was refused in this state, as a sentence about roles and people. */
export function describeRefusal(
  policy: Policy,
  state: CaseState,
  operation: Operation,
  refusal: Refusal,
  name: NameActor = String,
): string {
  const by = name(operation.by);
  const actor = name(operation.actor);
  const role = labelRole(policy, operation.role);
  const as = labelParty(policy, operation.as, actor);
  const pending = findPendingStatement(policy, state, operation);
  const verb = verbOf(operation.op) ?? pending?.verb ?? 'nominate';

  switch (refusal) {
    case 'not-holder':
      if (operation.as === SELF) return `Only ${actor} can act as self here; ${by} cannot.`;
      return stateOf(state, operation.as, operation.by) === 'nominated'
        ? `${by} is only nominated for ${as}, and cannot act for that role until endorsed.`
        : `${by} does not hold ${as} in this case.`;
    case 'no-statement': {
      const requesters = policy.statements
        .filter((each) => each.verb === verb && each.role === operation.role)
        .map((each) => labelParty(policy, each.requester, `${actor} in person`));
      if (requesters.length === 0) return `The policy lets nobody ${verb} ${role}.`;
      return `The policy does not let ${as} ${verb} ${role}; only ${joinWords(requesters, 'or')} may.`;
    }
    case 'occupied': {
      if (verb === 'replace') return `${actor} already holds ${role}: the successor must be someone else.`;
      const there = findIncumbent(policy, state, verb, operation.role, operation.actor);
      const fact = `${name(there?.actor ?? operation.actor)} ${there?.state === 'nominated' ? 'is already nominated for' : 'already holds'} ${role}`;
      return getRole(policy, operation.role).multi ? `${fact}.` : `${fact}, and that role takes one actor at a time.`;
    }
    case 'not-bound':
      return describeNotBound(policy, state, operation, verb, name);
    case 'not-admitted':
      return describeNotAdmitted(policy, state, operation, verb, name);
    case 'no-request': {
      const successor = findBinding(state, operation.role, operation.actor)?.successor;
      return successor === undefined
        ? `No request about ${actor} and ${role} is waiting for votes.`
        : `The request to replace ${actor} as ${role} is about the successor: name ${name(successor)}.`;
    }
    case 'not-endorser': {
      const voters = listParties(pending?.endorsement).map((party) => labelParty(policy, party, actor));
      return `${as} has no vote on this request${voters.length > 0 ? `; only ${joinWords(voters, 'or')} can vote` : ''}.`;
    }
    case 'already-voted':
      return `${pending && isQuorumRole(pending, operation.as) ? by : as} has already voted on this request.`;
    case 'no-deadline':
      return 'This request has no deadline, so it cannot be withdrawn: only votes can settle it.';
    case 'not-requester': {
      const account = findBinding(state, operation.role, operation.actor)?.request?.by;
      if (!pending) return 'Only whoever made a request can withdraw it.';
      const requester = labelParty(policy, pending.requester, `${actor} in person`);
      return `Only ${account === undefined ? requester : `${name(account)}, as ${requester},`} can withdraw this request.`;
    }
    case 'has-votes':
      return `Someone has voted on this request, so one ${as} can no longer withdraw it.`;
  }
}

function describeNotBound(policy: Policy, state: CaseState, operation: Operation, verb: Verb, name: NameActor): string {
  const role = labelRole(policy, operation.role);
  const there = findIncumbent(policy, state, verb, operation.role, operation.actor);
  const actor = name(there?.actor ?? operation.actor);
  switch (there?.state) {
    case undefined:
      return verb === 'replace'
        ? `Nobody holds ${role}, so there is nobody to replace.`
        : `${actor} does not hold ${role}, so there is nothing to release.`;
    case 'nominated':
      return `${actor} is only nominated for ${role}: a nomination is ended by rejecting it, not by a ${verb === 'replace' ? 'replacement' : 'release'}.`;
    case 'releasing':
      return there.successor === undefined
        ? `A release of ${actor} from ${role} is already waiting for votes.`
        : `The replacement of ${actor} with ${name(there.successor)} as ${role} is already waiting for votes.`;
    case 'bound':
      return `${actor} was not bound to ${role} when the request was made.`;
  }
}

function describeNotAdmitted(
  policy: Policy,
  state: CaseState,
  operation: Operation,
  verb: Verb,
  name: NameActor,
): string {
  const role = labelRole(policy, operation.role);
  const actor = name(operation.actor);
  const action = {
    nominate: `be nominated for ${role}`,
    release: `be released from ${role}`,
    replace: `take over ${role}`,
  }[verb];
  const statement = findStatement(policy, verb, operation.as, operation.role);
  const has = (each: number): boolean => holds(state, each, operation.actor);
  const clauses = statement ? listClauses(statement) : [];
  // The state may have been read after a chain's refusal, and then no clause need fail in it.
  const clause = clauses.find(({ expression, negated }) => satisfies(expression, has) === negated) ?? clauses[0];
  if (!clause) return `${actor} cannot ${action}.`;
  const held = listParties(clause.expression).find(has);
  if (clause.separation !== undefined && held !== undefined) {
    return `${actor} holds ${labelRole(policy, held)}, which the policy keeps separate from ${role}.`;
  }
  const roles = writeExpression(clause.expression, (party) => labelRole(policy, party));
  return clause.negated
    ? `Nobody who holds ${roles} can ${action}, and ${actor} does.`
    : `Only someone who holds ${roles} can ${action}, and ${actor} does not.`;
}
