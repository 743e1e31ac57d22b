import { getRole, type RoleId } from '../language/policy.ts';
import type { CaseState } from '../lifecycle/case-state.ts';
import type { Operation } from '../lifecycle/operation.ts';
import { addSafeRoles } from './direct-rules.ts';
import { addObstacles, isRuledOut, planRound, play, ROUNDS } from './reach.ts';
import { has, only, type RoleSet, toList } from './role-set.ts';
import type { Rule, Rules } from './rules.ts';
import { explore, findPath, listPath, type Visit } from './search/explore.ts';
import { createMender } from './search/mend.ts';
import type { Detail, Search } from './search/moves.ts';
import { findHelpers, makeSlice, type Slice, widen } from './search/slice.ts';
import { countMissing, forgetMarks, keyOf, makeState, type State, toState } from './search/state.ts';
import { canCarry } from './votes.ts';

/** Operations from the creation of a case, after which a search of `roles` proves that it cannot complete. */
export interface Deadlock {
  readonly operations: readonly Operation[];
  readonly roles: readonly RoleId[];
  readonly detail: Detail;
}

/** The proof so far: the `safe` roles can all be filled at once, whatever has happened in a case. */
export interface Proof {
  safe: RoleSet;
}

/** Adds the required roles to the proof one by one, until a deadlock is found. The cheapest tries come first. */
export function findDeadlock(
  rules: Rules,
  start: CaseState,
  order: readonly RoleId[],
  proof: Proof,
): Deadlock | undefined {
  const { meter, required, policy } = rules;
  const rounds = new Map<RoleId, number>();
  const roundOf = (role: RoleId): number => rounds.get(role) ?? 0;
  const isReady = (role: RoleId): boolean =>
    getRole(policy, role).creator ||
    rules.nominations(role).some((rule) => canCarry(rules, rule, proof.safe | ~required));
  for (;;) {
    proof.safe = addSafeRoles(rules, order, proof.safe);
    const open = order.filter((role) => has(required & ~proof.safe, role) && roundOf(role) < ROUNDS && isReady(role));
    const [role] = open.sort((a, b) => roundOf(a) - roundOf(b));
    if (role === undefined) return undefined;
    const { detail, effort } = planRound(rules, roundOf(role));
    rounds.set(role, roundOf(role) + 1);
    const result = meter.attempt(() => proveRole(rules, start, proof.safe, role, detail), effort);
    if (typeof result === 'bigint') proof.safe = result;
    else if (result) return result;
  }
}

/** Gives the safe roles with `role` among them, or a deadlock, from the first slice around it that shows either. */
function proveRole(
  rules: Rules,
  start: CaseState,
  safe: RoleSet,
  role: RoleId,
  detail: Detail,
): RoleSet | Deadlock | undefined {
  for (let roles: RoleId[] | undefined = [role]; roles; ) {
    const slice = makeSlice(rules, roles);
    const search = { slice, helpers: findHelpers(slice, start), isHopeful: true, isMerged: true, detail };
    const listDoubts = createDoubter(search, start, safe, role);

    let first: Doubt | undefined;
    for (const doubt of listDoubts(search)) {
      if (!first || !doubt.rescue) first = doubt;
      if (!doubt.rescue) break;
    }
    // Mending may have emptied an optional role of the slice.
    if (!first) return (safe & ~(slice.set & ~rules.required)) | only(role);

    const lost = first.rescue
      ? undefined
      : findFirst(listDoubts({ ...search, isMerged: false }), ({ rescue }) => !rescue);
    const played = lost && play(start, lost.visit, { pending: lost.state.listed });
    if (played?.kind === 'yes' && isRuledOut(rules, played.state, { filled: rules.required }, roles, detail)) {
      return { operations: played.steps.filter((step) => step.op !== 'wait'), roles, detail };
    }
    roles =
      played && played.kind !== 'yes' ? addObstacles(slice, played) : widen(slice, listSuspects(slice, first, safe));
  }
  return undefined;
}

/** A state from which mending was not proved, with the requests pending that are in its way. */
interface Doubt {
  readonly visit: Visit;
  readonly state: State;
  /** A way on from it if all outside the slice is as helpful as it might be. With none, such a state is lost. */
  readonly rescue: Visit | undefined;
}

function createDoubter(
  hopeful: Search,
  start: CaseState,
  safe: RoleSet,
  role: RoleId,
): (search: Search) => Generator<Doubt> {
  const { slice, detail } = hopeful;
  const { rules } = slice;
  const initial = toState(slice, start);
  const findUnmended = createMender(slice, safe, toList((safe & slice.set & rules.required) | only(role)), detail);
  const others = toList(safe & slice.set);
  const isFilled = (state: State): boolean => countMissing(slice, state, [role]) === 0;
  const stays = rules.about(role).every(({ statement }) => statement.verb !== 'release');
  const rescues = new Map<string, Visit | undefined>();

  return function* (search) {
    for (const visit of explore(search, initial, { isDeadEnd: (state) => stays && isFilled(state) })) {
      // The safe roles can be filled first, which leads to another state of this search.
      if (isFilled(visit.scene.state) || countMissing(slice, visit.scene.state, others) > 0) continue;
      const state = findUnmended(visit.scene.state);
      if (!state) continue;
      const bare = makeState(state.listed.map(forgetMarks), initial.crowd, state.everHeld);
      const key = `${keyOf(bare)} ${hopeful.helpers(bare.everHeld)}`;
      if (!rescues.has(key)) rescues.set(key, findPath(hopeful, bare, toList(rules.required & slice.set)));
      yield { visit, state, rescue: rescues.get(key) };
    }
  };
}

/** The outside roles that a doubt may rest on, the likeliest first. */
function listSuspects({ groups }: Slice, { visit, state, rescue }: Doubt, safe: RoleSet): RoleSet[] {
  const used = (end?: Visit): Rule[] => (end ? listPath(end).flatMap(({ from }) => from?.rule ?? []) : []);
  const pending = state.listed.flatMap((actor) => [...actor.pending.keys()]);
  const unsure = (some: readonly Rule[]): RoleSet =>
    some.reduce((all, it) => all | it.tested | (it.deciders & ~safe), 0n);
  return [used(rescue), [...pending, ...used(visit)], groups.flatMap(({ rules }) => rules)].map(unsure);
}

function findFirst<T>(items: Iterable<T>, test: (item: T) => boolean): T | undefined {
  for (const item of items) if (test(item)) return item;
  return undefined;
}
