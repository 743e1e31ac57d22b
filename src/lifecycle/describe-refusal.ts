import { listParties, writeExpression } from '../language/expression.ts';
import { joinWords } from '../language/join-words.ts';
import { findStatement, getRole, getStatement, labelRole, type Policy, SELF, type Verb } from '../language/policy.ts';
import { type CaseState, findBinding, stateOf } from './case-state.ts';
import { labelParty, type NameActor } from './describe-operation.ts';
import type { Operation, Refusal } from './operation.ts';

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
  const verb: Verb = operation.op === 'release' ? 'release' : 'nominate';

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
      const { multi } = getRole(policy, operation.role);
      const there = state.bindings.find(
        (each) => each.role === operation.role && (!multi || each.actor === operation.actor),
      );
      const fact = `${name(there?.actor ?? operation.actor)} ${there?.state === 'nominated' ? 'is already nominated for' : 'already holds'} ${role}`;
      return multi ? `${fact}.` : `${fact}, and that role takes one actor at a time.`;
    }
    case 'not-bound':
      return {
        unbound: `${actor} does not hold ${role}, so there is nothing to release.`,
        nominated: `${actor} is only nominated for ${role}: a nomination is ended by rejecting it, not by a release.`,
        releasing: `A release of ${actor} from ${role} is already waiting for votes.`,
        bound: `${actor} was not bound to ${role} when the release was asked for.`,
      }[stateOf(state, operation.role, operation.actor)];
    case 'not-admitted': {
      const constraint = findStatement(policy, verb, operation.as, operation.role)?.constraint;
      const deed = verb === 'release' ? `released from ${role}` : `nominated for ${role}`;
      if (!constraint) return `${actor} cannot be ${deed}.`;
      const roles = writeExpression(constraint.expression, (party) => labelRole(policy, party));
      return constraint.negated
        ? `Nobody who holds ${roles} can be ${deed}, and ${actor} does.`
        : `Only someone who holds ${roles} can be ${deed}, and ${actor} does not.`;
    }
    case 'no-request':
      return `No request about ${actor} and ${role} is waiting for votes.`;
    case 'not-endorser': {
      const pending = findBinding(state, operation.role, operation.actor)?.request;
      const voters = listParties(pending && getStatement(policy, pending.statement).endorsement);
      const others = joinWords(
        voters.map((party) => labelParty(policy, party, actor)),
        'or',
      );
      return `${as} has no vote on this request${others && `; only ${others} can vote`}.`;
    }
    case 'already-voted':
      return `${as} has already voted on this request.`;
  }
}
