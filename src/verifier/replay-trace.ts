import type { Policy } from '../language/policy.ts';
import { applyOperation } from '../lifecycle/apply-operation.ts';
import { type CaseState, createCase } from '../lifecycle/case-state.ts';
import { describeOperation } from '../lifecycle/describe-operation.ts';
import { passTime } from '../lifecycle/pass-time.ts';
import { listSteps, type Trace } from './verdict.ts';

/** The case after each step of a trace, from its creation on. It throws if the lifecycle refuses a step. */
export function replayTrace(policy: Policy, trace: Trace): CaseState[] {
  let state = createCase(policy, trace.creator);
  const states = [state];
  for (const step of listSteps(trace)) {
    if (step.op === 'wait') state = passTime(policy, state, step.seconds);
    else {
      const outcome = applyOperation(policy, state, step);
      if (!outcome.allowed) throw new Error(`The lifecycle refuses "${describeOperation(policy, step)}".`);
      state = outcome.state;
    }
    states.push(state);
  }
  return states;
}
