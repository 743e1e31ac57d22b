import { listQuorums, satisfies } from '../../language/expression.ts';
import { getRole, type Policy, type RoleId } from '../../language/policy.ts';
import { applyOperation } from '../../lifecycle/apply-operation.ts';
import { type CaseState, countSeats, createCase, holds, listHolders } from '../../lifecycle/case-state.ts';
import { listOperations } from '../../lifecycle/list-operations.ts';
import { passTime } from '../../lifecycle/pass-time.ts';

export interface PlainBounds {
  readonly maxStates: number;
  /** The most actors that a multi-instance role has in the states that are judged, if one holder fills it. */
  readonly holders: number;
  /** How many more it may be given on the way to completion, so that the cap itself is not taken for a deadlock. */
  readonly spare: number;
}

export interface PlainResult {
  readonly consistent: boolean;
  readonly completable: boolean;
  /** The roles that are filled in some state, and those that somebody holds in some state. */
  readonly obtainable: ReadonlySet<RoleId>;
  readonly everHeld: ReadonlySet<RoleId>;
  /** For each assertion, whether it holds in every state. */
  readonly holds: readonly boolean[];
  readonly states: number;
}

/**
 * The definitions of consistency and of the assertions, run as they stand on the lifecycle: the verifier's oracle.
 * Its one economy is that actors' names and the time do not count. In a policy with a quorum, only one request with a
 * deadline is pending at a time. Gives `undefined` past `maxStates`.
 */
export function searchPlainly(
  policy: Policy,
  { maxStates, holders, spare }: PlainBounds,
  start: CaseState = createCase(policy, 'a0'),
): PlainResult | undefined {
  const seats = countSeats(policy);
  const hasQuorum = policy.statements.some(({ endorsement }) => listQuorums(endorsement).length > 0);
  const mostDeadlines = Math.max(1, listDeadlines(start).length);
  const states = [start];
  const ids = new Map([[describe(start), 0]]);
  const successors: number[][] = [];
  const predecessors: number[][] = [[]];
  for (const [id, state] of states.entries()) {
    const next = new Set<number>();
    for (const after of listSuccessors(policy, state)) {
      if (countCrowd(policy, after, seats) > holders + spare) continue;
      if (hasQuorum && listDeadlines(after).length > mostDeadlines) continue;
      const key = describe(after);
      if (!ids.has(key)) {
        ids.set(key, states.push(after) - 1);
        predecessors.push([]);
      }
      next.add(ids.get(key) as number);
    }
    if (states.length > maxStates) return undefined;
    successors.push([...next]);
    for (const each of next) predecessors[each]?.push(id);
  }

  const isFilled = (state: CaseState, role: RoleId): boolean =>
    listHolders(state, role).length >= (seats[role - 1] ?? 1);
  const isComplete = (state: CaseState): boolean =>
    policy.roles.every(({ id, optional }) => optional || isFilled(state, id));
  const winning = new Set(states.flatMap((state, id) => (isComplete(state) ? [id] : [])));
  for (const id of winning) for (const each of predecessors[id] ?? []) winning.add(each);
  const judged = new Set([0]);
  for (const id of judged) {
    for (const each of successors[id] ?? []) {
      if (countCrowd(policy, states[each] as CaseState, seats) <= holders) judged.add(each);
    }
  }
  const roles = policy.roles.map(({ id }) => id);
  return {
    obtainable: new Set(roles.filter((role) => states.some((state) => isFilled(state, role)))),
    everHeld: new Set(roles.filter((role) => states.some((state) => listHolders(state, role).length > 0))),
    consistent: [...judged].every((id) => winning.has(id)),
    completable: winning.has(0),
    holds: (policy.assertions ?? []).map(({ role, negated, expression }) =>
      states.every((state) =>
        listHolders(state, role).every(
          (actor) => satisfies(expression, (each) => holds(state, each, actor)) !== negated,
        ),
      ),
    ),
    states: states.length,
  };
}

/** The case after each operation that is allowed, and after a wait until the next deadline. */
function listSuccessors(policy: Policy, state: CaseState): CaseState[] {
  const actors = new Set(state.bindings.map((binding) => binding.actor));
  // One who has left may still have a vote on record.
  const voters = state.bindings.flatMap(({ request }) => request?.quorumVotes ?? []).map(({ by }) => by);
  for (const voter of voters) actors.add(voter);
  let fresh = 0;
  while (actors.has(`a${fresh}`)) fresh++;
  const next: CaseState[] = [];
  for (const operation of listOperations(policy, state, [...actors, `a${fresh}`])) {
    const outcome = applyOperation(policy, state, operation);
    if (outcome.allowed) next.push(outcome.state);
  }
  const deadlines = listDeadlines(state);
  return deadlines.length > 0 ? [...next, passTime(policy, state, Math.min(...deadlines) - (state.time ?? 0))] : next;
}

function listDeadlines({ bindings }: CaseState): number[] {
  return bindings.flatMap(({ request }) => request?.deadline ?? []);
}

/** The most actors that any one multi-instance role has, less those that a quorum of it adds. */
export function countCrowd(policy: Policy, { bindings }: CaseState, seats = countSeats(policy)): number {
  const counts: number[] = [];
  let most = 0;
  for (const { role } of bindings) {
    if (!getRole(policy, role).multi) continue;
    counts[role] = (counts[role] ?? 1 - (seats[role - 1] ?? 1)) + 1;
    most = Math.max(most, counts[role]);
  }
  return most;
}

function describe({ bindings }: CaseState): string {
  const actors = new Map<string, string>();
  const note = (actor: string, fact: string): void => void actors.set(actor, `${actors.get(actor) ?? ''}${fact};`);
  const join = (parties: readonly number[]): string =>
    parties.length > 1 ? parties.toSorted().join() : `${parties[0] ?? ''}`;
  for (const { role, actor, request } of bindings.toSorted((a, b) => a.role - b.role)) {
    note(
      actor,
      request ? `${role}:${request.statement}+${join(request.accepted)}-${join(request.rejected)}` : `${role}`,
    );
  }
  for (const { request } of bindings)
    for (const { by, as, accept } of request?.quorumVotes ?? []) note(by, `${as} ${accept}`);
  return [...actors.values()].sort().join('|');
}
