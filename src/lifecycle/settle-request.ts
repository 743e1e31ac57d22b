import { getStatement, type Policy, type RoleId, type Statement, type Verb } from '../language/policy.ts';
import type { Actor, Binding, BindingState, CaseState, PendingRequest } from './case-state.ts';
import { NAMES_NOMINEE } from './operation.ts';

export type Stage = 'pending' | 'passed' | 'failed';

/** What a request makes of the actor whom it is about. */
export const AFTER: Record<Verb, Record<Stage, BindingState>> = {
  nominate: { pending: 'nominated', passed: 'bound', failed: 'unbound' },
  release: { pending: 'releasing', passed: 'unbound', failed: 'bound' },
  replace: { pending: 'nominated', passed: 'bound', failed: 'unbound' },
};

/** Whether a request takes the role from a holder. */
export const UNSEATS: Record<Verb, boolean> = { nominate: false, release: true, replace: true };

/** The only function that changes a case's bindings. It keeps `request` only while that is pending. */
export function moveRequest(
  state: CaseState,
  { verb, role }: Statement,
  actor: Actor,
  stage: Stage,
  request?: PendingRequest,
): CaseState {
  const isPending = stage === 'pending';
  const moved = rebind(state, role, actor, AFTER[verb][stage], isPending && request ? { request } : {});
  const holder =
    NAMES_NOMINEE[verb] && UNSEATS[verb] && state.bindings.find((each) => each.role === role && each.actor !== actor);
  // To the holder, a replacement is a release.
  return holder
    ? rebind(moved, role, holder.actor, AFTER.release[stage], isPending ? { successor: actor } : {})
    : moved;
}

/** Fails the request that this binding has, if any. */
export function failRequest(policy: Policy, state: CaseState, { actor, request }: Binding): CaseState {
  return request ? moveRequest(state, getStatement(policy, request.statement), actor, 'failed') : state;
}

function rebind(
  state: CaseState,
  role: RoleId,
  actor: Actor,
  result: BindingState,
  details: Pick<Binding, 'request' | 'successor'>,
): CaseState {
  const bindings = state.bindings.filter((each) => each.role !== role || each.actor !== actor);
  if (result !== 'unbound') bindings.push({ role, actor, state: result, ...details });
  return { ...state, bindings };
}
