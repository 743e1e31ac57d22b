import { getRole, type RoleId } from '../language/policy.ts';
import type { CaseState } from '../lifecycle/case-state.ts';
import type { Operation } from '../lifecycle/operation.ts';
import { addSafeRoles } from './direct-rules.ts';
import { isWay } from './find-ways.ts';
import { type Focus, isRuledOut, makeSearch, play, refine } from './reach.ts';
import { has, only, type RoleSet, toList } from './role-set.ts';
import type { Rule, Rules } from './rules.ts';
import { explore, findPath, listPath, type Visit } from './search/explore.ts';
import { createMender } from './search/mend.ts';
import type { Search } from './search/moves.ts';
import { pickNearest, type Slice } from './search/slice.ts';
import { countMissing, forgetMarks, keyOf, makeState, type State, toState } from './search/state.ts';

/** How many states to look through after a doubt, for one that is lost, before the slice is widened. */
const LOOK_AHEAD = 24;
/** The states for a role's first try, besides those that playing a trace through a large policy takes. */
const FIRST_EFFORT = 10_000;
/** How often the effort is doubled with no role proved, before giving up. No bound is that high. */
const MOST_RETRIES = 12;

/** Operations from the creation of a case, after which a search of the focus proves that it cannot complete. */
export interface Deadlock extends Focus {
  readonly operations: readonly Operation[];
}

/** The proof so far: the `safe` roles can all be filled at once, whatever has happened in a case. */
export interface Proof {
  safe: RoleSet;
}

/** Adds the required roles to the proof one by one, until a deadlock is found. Roles take turns, with ever more effort. */
export function findDeadlock(
  rules: Rules,
  start: CaseState,
  order: readonly RoleId[],
  proof: Proof,
): Deadlock | undefined {
  const { meter, required, policy } = rules;
  const tries = new Map<RoleId, number>();
  const triesOf = (role: RoleId): number => tries.get(role) ?? 0;
  const isReady = (role: RoleId): boolean =>
    getRole(policy, role).creator || rules.nominations(role).some((rule) => isWay(rules, rule, proof.safe | ~required));
  for (let retries = 0; retries < MOST_RETRIES; ) {
    const open = order.filter((role) => has(required & ~proof.safe, role) && isReady(role));
    const [role] = open.sort((a, b) => triesOf(a) - triesOf(b));
    if (role === undefined) break;
    const effort = (FIRST_EFFORT + 30 * policy.roles.length) * (triesOf(role) > 0 ? 2 ** ++retries : 1);
    tries.set(role, triesOf(role) + 1);
    const result = meter.attempt(() => proveRole(rules, start, proof.safe, role), effort);
    if (typeof result === 'object') return result;
    if (result === undefined) continue;
    // It is kept first, since the meter may stop the direct rules.
    proof.safe = result;
    proof.safe = addSafeRoles(rules, order, result);
    retries = 0;
  }
  return undefined;
}

/** Gives the safe roles with `role` among them, or a deadlock, from the first slice around it that shows either. */
function proveRole(rules: Rules, start: CaseState, safe: RoleSet, role: RoleId): RoleSet | Deadlock | undefined {
  for (let focus: Focus | undefined = { roles: [role], detail: 0 }; focus; ) {
    const search = makeSearch(rules, start, focus);
    const { slice } = search;
    const listDoubts = createDoubter(search, start, safe, role);
    const doubt = findWorst(listDoubts(search), LOOK_AHEAD);
    // Mending may have emptied an optional role of the slice.
    if (!doubt) return (safe & ~(slice.set & ~rules.required)) | only(role);

    const exact = { ...search, isMerged: false, detail: search.detail || 1 };
    const lost = doubt.rescue ? undefined : findWorst(listDoubts(exact), Infinity);
    const played = lost && !lost.rescue ? play(start, lost.visit, { pending: lost.state.listed }) : undefined;
    if (played?.kind === 'yes' && isRuledOut(rules, played.state, { filled: rules.required }, focus)) {
      return { ...focus, operations: played.steps.filter((step) => step.op !== 'wait') };
    }
    const [helping = 0n, ...others] = listSuspects(slice, doubt, safe);
    focus = refine(search, played && played.kind !== 'yes' ? played.roles : pickNearest(slice, helping), others);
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
): (search: Search) => Generator<Doubt | undefined> {
  const { slice, detail } = hopeful;
  const { rules } = slice;
  const initial = toState(slice, start);
  const findUnmended = createMender(slice, safe, toList((safe & slice.set & rules.required) | only(role)), detail);
  const others = toList(safe & slice.set);
  const isFilled = (state: State): boolean => countMissing(slice, state, [role]) === 0;
  const stays = rules.about(role).every(({ statement }) => statement.verb !== 'release');
  const rescues = new Map<string, Visit | undefined>();

  return function* (search) {
    // Most deadlocks take few actors.
    const rank = ({ listed }: State): number => (search.isMerged ? 0 : listed.length);
    for (const visit of explore(search, initial, { rank, isDeadEnd: (state) => stays && isFilled(state) })) {
      // The safe roles can be filled first, which leads to another state of this search.
      if (isFilled(visit.scene.state) || countMissing(slice, visit.scene.state, others) > 0) continue;
      const state = findUnmended(visit.scene.state);
      if (!state) {
        yield undefined;
        continue;
      }
      const bare = makeState(state.listed.map(forgetMarks), initial.crowd, state.everHeld);
      const key = `${keyOf(bare)} ${hopeful.helpers(bare.everHeld)}`;
      if (!rescues.has(key)) rescues.set(key, findPath(hopeful, bare, toList(rules.required & slice.set)));
      yield { visit, state, rescue: rescues.get(key) };
    }
  };
}

/** The outside roles that a doubt may rest on, the likeliest first. */
function listSuspects({ groups, rules, multi }: Slice, { visit, state, rescue }: Doubt, safe: RoleSet): RoleSet[] {
  // A path leaves out how a member of the crowd came by its roles.
  const used = (end?: Visit): Rule[] =>
    (end ? listPath(end) : []).flatMap(({ from }) =>
      from ? [...(from.rule ? [from.rule] : []), ...toList(from.actor.roles & multi).flatMap(rules.nominations)] : [],
    );
  const pending = state.listed.flatMap((actor) => [...actor.pending.keys()]);
  const unsure = (some: readonly Rule[]): RoleSet =>
    some.reduce((all, it) => all | it.tested | (it.deciders & ~safe), 0n);
  return [used(rescue), [...pending, ...used(visit)], groups.flatMap((group) => group.rules)].map(unsure);
}

/** The first doubt, unless one with no rescue follows it within `most` states. */
function findWorst(doubts: Iterable<Doubt | undefined>, most: number): Doubt | undefined {
  let first: Doubt | undefined;
  let count = 0;
  for (const doubt of doubts) {
    if (doubt && !doubt.rescue) return doubt;
    first ??= doubt;
    if (first && ++count > most) break;
  }
  return first;
}
