import { listQuorums } from '../language/expression.ts';
import { listPerformers, type Party, type Policy, type RoleId } from '../language/policy.ts';

/** An account: a name in a scenario or counterexample, a checksummed address on a chain. Compared as text. */
export type Actor = string;

export type BindingState = 'unbound' | 'nominated' | 'bound' | 'releasing';

/** One account's vote as a role that the statement has a quorum of. */
export interface QuorumVote {
  readonly as: RoleId;
  readonly by: Actor;
  readonly accept: boolean;
}

export interface PendingRequest {
  /** The index of the statement that the request was made under, which alone judges its votes. */
  readonly statement: number;
  /** The votes that belong to roles, or to `self`. */
  readonly accepted: readonly Party[];
  readonly rejected: readonly Party[];
  /** The votes that belong to accounts, oldest first. */
  readonly quorumVotes?: readonly QuorumVote[];
  /** The time from which the request has failed. */
  readonly deadline?: number;
  /** The account that made it, where only that account may withdraw it. */
  readonly by?: Actor;
}

/**
 * An actor's place in a role. A `nominated` or `releasing` actor has the `request` about it, except for a holder
 * who is being replaced: that request is about the `successor`.
 */
export interface Binding {
  readonly role: RoleId;
  readonly actor: Actor;
  readonly state: Exclude<BindingState, 'unbound'>;
  readonly request?: PendingRequest;
  readonly successor?: Actor;
}

/** A case: every (role, actor) pair that is not listed is `unbound`. */
export interface CaseState {
  readonly bindings: readonly Binding[];
  /** The present time in seconds, or 0 if absent. Only `passTime` changes it, so no pending request has expired. */
  readonly time?: number;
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

export function listActors(state: CaseState): Actor[] {
  return [...new Set(state.bindings.map(({ actor }) => actor))];
}

export function listHolders(state: CaseState, role: RoleId): Actor[] {
  return state.bindings.filter((each) => each.role === role && each.state !== 'nominated').map((each) => each.actor);
}

export function canPerform(policy: Policy, state: CaseState, task: number, actor: Actor): boolean {
  const found = policy.tasks[task - 1];
  return found !== undefined && listPerformers(found).some((role) => holds(state, role, actor));
}

/** How many holders fill each role, by its place in `Policy.roles`: one, or the largest quorum that names it. */
export function countSeats({ roles, statements }: Policy): number[] {
  const seats = roles.map(() => 1);
  for (const { count, role } of statements.flatMap(({ endorsement }) => listQuorums(endorsement))) {
    seats[role - 1] = Math.max(seats[role - 1] ?? 1, count);
  }
  return seats;
}

/** The roles that are not optional and have too few holders. One whose release could wait for ever does not count. */
export function listUnfilledRoles(policy: Policy, state: CaseState): RoleId[] {
  const empty = countSeats(policy);
  for (const binding of state.bindings) {
    const isStalled = binding.request !== undefined && binding.request.deadline === undefined;
    if (binding.state !== 'nominated' && !isStalled) empty[binding.role - 1] = (empty[binding.role - 1] ?? 0) - 1;
  }
  return policy.roles.filter(({ id, optional }) => !optional && (empty[id - 1] ?? 0) > 0).map(({ id }) => id);
}

export function isComplete(policy: Policy, state: CaseState): boolean {
  return listUnfilledRoles(policy, state).length === 0;
}
