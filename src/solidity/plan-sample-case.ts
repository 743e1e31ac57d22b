import { listParties } from '../language/expression.ts';
import { type Party, type Policy, SELF, type Statement } from '../language/policy.ts';
import { applyOperation } from '../lifecycle/apply-operation.ts';
import {
  type Actor,
  type CaseState,
  countSeats,
  createCase,
  isComplete,
  listHolders,
  stateOf,
} from '../lifecycle/case-state.ts';
import type { Operation } from '../lifecycle/operation.ts';
import { AFTER } from '../lifecycle/settle-request.ts';

/** A case to measure gas on. Every operation is allowed, in this order. */
export interface SampleCase {
  readonly creator: Actor;
  /** The nominations, with their votes. */
  readonly binding: readonly Operation[];
  /** Whether they complete the case. */
  readonly complete: boolean;
  /** One release, with its votes, if any can follow. */
  readonly releasing: readonly Operation[];
}

interface Progress {
  readonly state: CaseState;
  readonly operations: readonly Operation[];
}

/** Enough for a whole case of most policies, and few enough to run while the user waits. */
const ENOUGH_OPERATIONS = 40;

/** Fills roles greedily, with new actors where the policy admits them. It is a sample, and proves nothing. */
export function planSampleCase(policy: Policy): SampleCase {
  const creator = 'actor 0';
  const binding: Operation[] = [];
  const seats = countSeats(policy);
  let state = createCase(policy, creator);
  for (let before = -1; before < binding.length; ) {
    before = binding.length;
    for (const statement of policy.statements) {
      if (binding.length >= ENOUGH_OPERATIONS) break;
      if (
        statement.verb !== 'nominate' ||
        listHolders(state, statement.role).length >= (seats[statement.role - 1] ?? 1)
      )
        continue;
      const known = new Set(state.bindings.map(({ actor }) => actor));
      const progress = passRequest(policy, state, statement, [`actor ${known.size}`, ...known]);
      binding.push(...(progress?.operations ?? []));
      state = progress?.state ?? state;
    }
  }
  let release: Progress | undefined;
  for (const statement of policy.statements) {
    if (statement.verb === 'release')
      release ??= passRequest(policy, state, statement, listHolders(state, statement.role));
  }
  return { creator, binding, complete: isComplete(policy, state), releasing: release?.operations ?? [] };
}

/** The request and its acceptances, for the first of `actors` for whom the present holders can pass it. */
function passRequest(
  policy: Policy,
  start: CaseState,
  { verb, requester, role, endorsement }: Statement,
  actors: readonly Actor[],
): Progress | undefined {
  for (const actor of actors) {
    let state = start;
    const operations: Operation[] = [];
    const listCallers = (as: Party): Actor[] => (as === SELF ? [actor] : listHolders(start, as));
    const attempt = (op: Operation['op'], as: Party, by: Actor): boolean => {
      const operation = { op, by, as, role, actor };
      const outcome = applyOperation(policy, state, operation);
      if (!outcome.allowed) return false;
      state = outcome.state;
      operations.push(operation);
      return true;
    };
    if (!listCallers(requester).some((by) => attempt(verb, requester, by))) continue;
    // A second holder's vote is refused, except in a quorum.
    for (const as of listParties(endorsement)) for (const by of listCallers(as)) attempt('accept', as, by);
    if (stateOf(state, role, actor) === AFTER[verb].passed) return { state, operations };
  }
  return undefined;
}
