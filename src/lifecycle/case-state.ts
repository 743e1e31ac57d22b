import type { Party, Policy, RoleId } from '../language/policy.ts';

/** An account: a name in a scenario or counterexample, a checksummed address on a chain. Compared as text. */
export type Actor = string;

export type BindingState = 'unbound' | 'nominated' | 'bound' | 'releasing';

export interface PendingRequest {
  /** The index of the statement that the request was made under, which alone judges its votes. */
  readonly statement: number;
  readonly accepted: readonly Party[];
  readonly rejected: readonly Party[];
}

/** An actor's place in a role. `request` is there exactly while it is `nominated` or `releasing`. */
export interface Binding {
  readonly role: RoleId;
  readonly actor: Actor;
  readonly state: Exclude<BindingState, 'unbound'>;
  readonly request?: PendingRequest;
}

/** A case: every (role, actor) pair that is not listed is `unbound`. */
export interface CaseState {
  readonly bindings: readonly Binding[];
}

export function createCase(policy: Policy, creator: Actor): CaseState {
  const roles = policy.roles.filter((role) => role.creator);
  return { bindings: roles.map((role) => ({ role: role.id, actor: creator, state: 'bound' })) };
}

export function findBinding(state: CaseState, role: RoleId, actor: Actor): Binding | undefined {
  return state.bindings.find((binding) => binding.role === role && binding.actor === actor);
}

export function stateOf(state: CaseState, role: RoleId, actor: Actor): BindingState {
  return findBinding(state, role, actor)?.state ?? 'unbound';
}

/** An actor keeps every power of a role until its release has passed. */
export function holds(state: CaseState, role: RoleId, actor: Actor): boolean {
  const now = stateOf(state, role, actor);
  return now === 'bound' || now === 'releasing';
}

export function listHolders(state: CaseState, role: RoleId): Actor[] {
  return state.bindings.filter((each) => each.role === role && each.state !== 'nominated').map((each) => each.actor);
}

export function canPerform(policy: Policy, state: CaseState, task: number, actor: Actor): boolean {
  const role = policy.tasks[task - 1]?.role;
  return role !== undefined && holds(state, role, actor);
}

/** Whether every role has a `bound` actor. */
export function isComplete(policy: Policy, state: CaseState): boolean {
  const bound = new Set(state.bindings.filter((each) => each.state === 'bound').map((each) => each.role));
  return bound.size === policy.roles.length;
}
