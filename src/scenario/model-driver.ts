import type { Policy } from '../language/policy.ts';
import { applyOperation } from '../lifecycle/apply-operation.ts';
import { canPerform, createCase, stateOf } from '../lifecycle/case-state.ts';
import { passTime } from '../lifecycle/pass-time.ts';
import type { ScenarioDriver } from './run-scenario.ts';

/** Runs cases on the lifecycle model. */
export function createModelDriver(policy: Policy): ScenarioDriver {
  return async (creator) => {
    let state = createCase(policy, creator);
    return {
      operate: async (operation) => {
        const outcome = applyOperation(policy, state, operation);
        if (!outcome.allowed) return outcome.refusal;
        state = outcome.state;
        return undefined;
      },
      wait: async (seconds) => {
        state = passTime(policy, state, seconds);
      },
      stateOf: async (role, actor) => stateOf(state, role, actor),
      canPerform: async (task, actor) => canPerform(policy, state, task, actor),
      read: async () => state,
    };
  };
}
