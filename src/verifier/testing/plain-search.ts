import { getRole, type Policy, type RoleId } from '../../language/policy.ts';
import { applyOperation } from '../../lifecycle/apply-operation.ts';
import { type CaseState, createCase, isComplete } from '../../lifecycle/case-state.ts';
import { listOperations } from '../../lifecycle/list-operations.ts';

export interface PlainBounds {
  readonly maxStates: number;
  /** The most actors that a multi-instance role has in the states that are judged. */
  readonly holders: number;
  /** How many more it may be given on the way to completion, so that the cap itself is not taken for a deadlock. */
  readonly spare: number;
}

export interface PlainResult {
  readonly consistent: boolean;
  readonly completable: boolean;
  /** The roles that somebody holds in some state. */
  readonly obtainable: ReadonlySet<RoleId>;
  readonly states: number;
}

/**
 * The definition of consistency, run as it stands on the lifecycle: the verifier's oracle. Its one economy is that
 * actors' names do not count. Gives `undefined` past `maxStates`.
 */
export function searchPlainly(
  policy: Policy,
  { maxStates, holders, spare }: PlainBounds,
  start: CaseState = createCase(policy, 'a0'),
): PlainResult | undefined {
  const states = [start];
  const ids = new Map([[describe(start), 0]]);
  const successors: number[][] = [];
  const predecessors: number[][] = [[]];
  for (const [id, state] of states.entries()) {
    const next = new Set<number>();
    for (const operation of listOperations(policy, state, listNominees(state))) {
      const outcome = applyOperation(policy, state, operation);
      if (!outcome.allowed || countCrowd(policy, outcome.state) > holders + spare) continue;
      const key = describe(outcome.state);
      if (!ids.has(key)) {
        ids.set(key, states.push(outcome.state) - 1);
        predecessors.push([]);
      }
      next.add(ids.get(key) as number);
    }
    if (states.length > maxStates) return undefined;
    successors.push([...next]);
    for (const each of next) predecessors[each]?.push(id);
  }

  const winning = new Set(states.flatMap((state, id) => (isComplete(policy, state) ? [id] : [])));
  for (const id of winning) for (const each of predecessors[id] ?? []) winning.add(each);
  const judged = new Set([0]);
  for (const id of judged) {
    for (const each of successors[id] ?? []) {
      if (countCrowd(policy, states[each] as CaseState) <= holders) judged.add(each);
    }
  }
  const held = states.flatMap(({ bindings }) => bindings.filter(({ state }) => state !== 'nominated'));
  return {
    obtainable: new Set(held.map(({ role }) => role)),
    consistent: [...judged].every((id) => winning.has(id)),
    completable: winning.has(0),
    states: states.length,
  };
}

function listNominees({ bindings }: CaseState): string[] {
  const actors = new Set(bindings.map((binding) => binding.actor));
  let fresh = 0;
  while (actors.has(`a${fresh}`)) fresh++;
  return [...actors, `a${fresh}`];
}

/** The most actors that any one multi-instance role has. */
export function countCrowd(policy: Policy, { bindings }: CaseState): number {
  const counts: number[] = [];
  let most = 0;
  for (const { role } of bindings) {
    if (!getRole(policy, role).multi) continue;
    counts[role] = (counts[role] ?? 0) + 1;
    most = Math.max(most, counts[role]);
  }
  return most;
}

function describe({ bindings }: CaseState): string {
  const actors = new Map<string, string>();
  for (const { role, actor, request } of bindings.toSorted((a, b) => a.role - b.role)) {
    const votes = request ? `:${request.statement}+${request.accepted.toSorted()}-${request.rejected.toSorted()}` : '';
    actors.set(actor, `${actors.get(actor) ?? ''}${role}${votes};`);
  }
  return [...actors.values()].sort().join('|');
}
