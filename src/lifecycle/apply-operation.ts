import { listParties, satisfies } from '../language/expression.ts';
import {
  findStatement,
  getRole,
  getStatement,
  type Policy,
  SELF,
  type Statement,
  type Verb,
} from '../language/policy.ts';
import {
  type Actor,
  type BindingState,
  type CaseState,
  findBinding,
  holds,
  type PendingRequest,
  stateOf,
} from './case-state.ts';
import type { Operation, Outcome, Refusal } from './operation.ts';

const AFTER: Record<Verb, Record<'pending' | 'passed' | 'failed', BindingState>> = {
  nominate: { pending: 'nominated', passed: 'bound', failed: 'unbound' },
  release: { pending: 'releasing', passed: 'unbound', failed: 'bound' },
};

/** The one statement of the rules: the verifier, the scenarios and the contract are all tested against it. */
export function applyOperation(policy: Policy, state: CaseState, operation: Operation): Outcome {
  const { op, by, as, actor } = operation;
  if (as === SELF ? by !== actor : !holds(state, as, by)) return refuse('not-holder');
  return op === 'nominate' || op === 'release' ? request(policy, state, operation, op) : vote(policy, state, operation);
}

/** Whether the statement's binding constraint, if it has one, is met by the roles that the actor holds. */
export function admits(statement: Statement, state: CaseState, actor: Actor): boolean {
  const { constraint } = statement;
  return !constraint || satisfies(constraint.expression, (role) => holds(state, role, actor)) !== constraint.negated;
}

function request(policy: Policy, state: CaseState, { as, role, actor }: Operation, verb: Verb): Outcome {
  const statement = findStatement(policy, verb, as, role);
  if (!statement) return refuse('no-statement');
  if (verb === 'nominate') {
    const { multi } = getRole(policy, role);
    if (state.bindings.some((each) => each.role === role && (!multi || each.actor === actor)))
      return refuse('occupied');
  } else if (stateOf(state, role, actor) !== 'bound') return refuse('not-bound');
  if (!admits(statement, state, actor)) return refuse('not-admitted');
  return statement.endorsement
    ? move(state, statement, actor, AFTER[verb].pending, { statement: statement.index, accepted: [], rejected: [] })
    : move(state, statement, actor, AFTER[verb].passed);
}

function vote(policy: Policy, state: CaseState, { op, as, role, actor }: Operation): Outcome {
  const pending = findBinding(state, role, actor)?.request;
  if (!pending) return refuse('no-request');
  const statement = getStatement(policy, pending.statement);
  const { endorsement } = statement;
  if (!endorsement || !listParties(endorsement).includes(as)) return refuse('not-endorser');
  if (pending.accepted.includes(as) || pending.rejected.includes(as)) return refuse('already-voted');

  const accepted = op === 'accept' ? [...pending.accepted, as] : pending.accepted;
  const rejected = op === 'reject' ? [...pending.rejected, as] : pending.rejected;
  const after = AFTER[statement.verb];
  if (satisfies(endorsement, (party) => accepted.includes(party))) {
    // Checked again, or two pending nominations would get round a `not in`.
    return move(state, statement, actor, admits(statement, state, actor) ? after.passed : after.failed);
  }
  if (!satisfies(endorsement, (party) => !rejected.includes(party))) return move(state, statement, actor, after.failed);
  return move(state, statement, actor, after.pending, { ...pending, accepted, rejected });
}

function move(
  state: CaseState,
  { role, index }: Statement,
  actor: Actor,
  result: BindingState,
  pending?: PendingRequest,
): Outcome {
  const bindings = state.bindings.filter((each) => each.role !== role || each.actor !== actor);
  if (result !== 'unbound') bindings.push({ role, actor, state: result, ...(pending && { request: pending }) });
  return { allowed: true, state: { bindings }, result, statement: index };
}

function refuse(refusal: Refusal): Outcome {
  return { allowed: false, refusal };
}
