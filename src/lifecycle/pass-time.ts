import type { Policy } from '../language/policy.ts';
import type { Binding, CaseState } from './case-state.ts';
import { failRequest } from './settle-request.ts';

/** The bindings whose requests have expired by `time`. A request has failed from the very second of its deadline. */
export function listExpired(state: CaseState, time: number): Binding[] {
  return state.bindings.filter(({ request }) => request?.deadline !== undefined && request.deadline <= time);
}

/** The case some seconds later, with no operation by anyone. The lifecycle never reads a clock. */
export function passTime(policy: Policy, state: CaseState, seconds: number): CaseState {
  if (!(seconds >= 0)) throw new RangeError(`Time only goes forward, and not by ${seconds} seconds.`);
  const time = (state.time ?? 0) + seconds;
  return listExpired(state, time).reduce<CaseState>((now, binding) => failRequest(policy, now, binding), {
    ...state,
    time,
  });
}
