import type { Policy } from '../language/policy.ts';
import { applyOperation } from '../lifecycle/apply-operation.ts';
import { type CaseState, createCase } from '../lifecycle/case-state.ts';
import { describeOperation } from '../lifecycle/describe-operation.ts';
import type { Counterexample } from './verdict.ts';

/** The case after each step of a counterexample, from its creation on. It throws if the lifecycle refuses a step. */
export function replayTrace(
  policy: Policy,
  { creator, operations }: Pick<Counterexample, 'creator' | 'operations'>,
): CaseState[] {
  let state = createCase(policy, creator);
  const states = [state];
  for (const operation of operations) {
    const outcome = applyOperation(policy, state, operation);
    if (!outcome.allowed) throw new Error(`The lifecycle refuses "${describeOperation(policy, operation)}".`);
    state = outcome.state;
    states.push(state);
  }
  return states;
}
