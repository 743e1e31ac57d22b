import { type RoleId, SELF } from '../language/policy.ts';
import { admits } from '../lifecycle/apply-operation.ts';
import { type CaseState, findBinding, listHolders } from '../lifecycle/case-state.ts';
import { type Step, verbOf } from '../lifecycle/operation.ts';
import { passTime } from '../lifecycle/pass-time.ts';
import { findWays, listPrerequisites } from './find-ways.ts';
import { LOOK } from './meter.ts';
import { has, only, type RoleSet, toList } from './role-set.ts';
import { advance, findFilled, findHeld, type Rule, type Rules } from './rules.ts';
import { findPath, type Visit } from './search/explore.ts';
import { canPass, type Detail, type Scene, type Search } from './search/moves.ts';
import { type Action, type Ending, schedule } from './search/schedule.ts';
import { findHelpers, makeSlice, pickNearest, type Slice } from './search/slice.ts';
import { countHolders, type Profile, toState } from './search/state.ts';

export interface Goal {
  /** The roles that are to be filled at once. */
  readonly filled: RoleSet;
  /** A statement, not the policy's, under which a request is to pass. */
  readonly probe?: Rule;
  /** The roles that nothing may be done to on the way. */
  readonly frozen?: RoleSet;
}

/** Steps that the lifecycle has allowed, but for those of a probe, and the case after them. */
export interface Run {
  readonly kind: 'yes';
  readonly steps: readonly Step[];
  readonly state: CaseState;
}

/** A slice, and how closely it is searched. */
export interface Focus {
  readonly roles: readonly RoleId[];
  readonly detail: Detail;
}

/** `no` comes with the search that proved it, and `unknown` with the roles that were in the way. */
export type Answer =
  Run | ({ readonly kind: 'no' } & Focus) | { readonly kind: 'unknown'; readonly roles: readonly RoleId[] };

/** Whether the goal can be reached from a real case, within `most` states. */
export function decide(rules: Rules, start: CaseState, goal: Goal, most = rules.meter.left): Answer {
  const roles = goal.probe ? [goal.probe.role] : toList(goal.filled);
  const answer = rules.meter.attempt(() => reach(rules, start, goal, roles.length > 1 ? [] : roles), most);
  return answer ?? { kind: 'unknown', roles: [] };
}

/** The search that errs towards what can happen after `start`, so that whatever it does not find cannot. */
export function makeSearch(rules: Rules, start: CaseState, { roles, detail }: Focus, goal?: Goal): Search {
  const held = findHeld(start);
  const slice = makeSlice(rules, roles, held, goal?.frozen, goal?.probe);
  return { slice, helpers: findHelpers(slice, start, held), isHopeful: true, isMerged: true, detail };
}

export function isRuledOut(rules: Rules, start: CaseState, goal: Goal, focus: Focus): boolean {
  return !findGoal(makeSearch(rules, start, focus, goal), start, goal);
}

/** Searches a few roles at a time. The others are taken to help, and a path counts only if they really do. */
function reach(rules: Rules, start: CaseState, goal: Goal, first: readonly RoleId[]): Answer {
  for (let focus: Focus = { roles: first, detail: 0 }; ; ) {
    const search = makeSearch(rules, start, focus, goal);
    const exact = { ...search, isMerged: false };
    // With no crowd the unmerged search is no dearer, and where it finds a path the other need not run.
    const quick = search.slice.multi === 0n && focus.detail === 0;
    let end = quick ? findGoal(exact, start, goal) : undefined;
    if (!end && !findGoal(search, start, goal)) return { kind: 'no', ...focus };
    if (!quick) end = findGoal(exact, start, goal);

    const probed = end && findProbed(end.scene);
    const played = end && play(start, end, probed ? { probed } : { pending: [] });
    const answer = played?.kind === 'yes' ? fill(rules, played, goal.filled, search.slice.frozen) : played;
    if (answer?.kind === 'yes') return answer;
    // What stopped one attempt may stop them all, and is quicker to judge apart from the rest.
    if (answer?.kind === 'no' && !goal.probe && isRuledOut(rules, start, goal, answer)) return answer;

    const next = refine(search, answer?.roles ?? []);
    if (!next) return { kind: 'unknown', roles: focus.roles };
    focus = next;
  }
}

/**
 * What to search next: the `obstacles` too, if they are outside the slice. If not, the fault is the search's own, and
 * it looks more closely. Last, it takes in other roles that the slice names, the `suspects` first.
 */
export function refine(
  { slice, detail }: Search,
  obstacles: readonly RoleId[],
  suspects: RoleSet[] = [],
): Focus | undefined {
  const more = obstacles.filter((role) => !has(slice.set, role));
  if (more.length === 0 && detail < 2) return { roles: slice.roles, detail: (detail + 1) as Detail };
  const added =
    more.length > 0
      ? more
      : [...suspects, ~0n].map((some) => pickNearest(slice, some)).find(({ length }) => length > 0);
  return added && { roles: [...slice.roles, ...added], detail: 0 };
}

function findGoal(search: Search, start: CaseState, { filled }: Goal): Visit | undefined {
  const { slice } = search;
  const test = (scene: Scene): boolean => !slice.probe || findProbed(scene) !== undefined;
  return findPath(search, toState(slice, start), toList(filled & slice.set), test);
}

function findProbed(scene: Scene): Profile | undefined {
  const { probe, rules } = scene.search.slice;
  const actors = probe ? [...scene.state.listed, ...scene.state.crowd.values()] : [];
  const actor = actors.find((each) => probe && has(each.group.roles, probe.role) && canPass(scene, each, probe));
  return actor && { ...actor, name: actor.name || rules.nameNewActor() };
}

/** Goes on from a run until the roles `wanted` are filled too. It takes one at a time, and keeps all that are filled. */
function fill(rules: Rules, run: Run, wanted: RoleSet, frozen: RoleSet): Answer {
  let { state } = run;
  let filled = findFilled(rules, state);
  if (!(wanted & ~filled)) return run;
  const held = findHeld(state);
  const ways = findWays(rules, state, held, frozen);
  const lacking = toList(wanted & ~held).find((role) => !ways.has(role));
  if (lacking) return { kind: 'no', roles: [lacking], detail: 0 };
  const steps = [...run.steps];
  const order = listPrerequisites(rules, ways, held, wanted);
  for (const [index, role] of order.entries()) {
    if (has(filled, role)) continue;
    const answer = reach(rules, state, { filled: filled | only(role), frozen }, [role]);
    if (answer.kind !== 'yes') {
      const cause = order.slice(index).find((each) => has(wanted & ~filled, each)) ?? role;
      return { ...answer, roles: [...new Set([...answer.roles, cause])] };
    }
    steps.push(...answer.steps);
    state = answer.state;
    filled = findFilled(rules, state);
    rules.meter.spend(6 * state.bindings.length * LOOK);
  }
  return { kind: 'yes', steps, state };
}

/** Plays a path on the lifecycle. Each outside role that acts in it is filled at the first moment that it might be. */
export function play(start: CaseState, end: Visit, ending: Ending): Answer {
  const { slice } = end.scene.search;
  const { rules, set, frozen } = slice;
  const moments = schedule(end, ending, findHeld(start));
  let wanted = moments.flatMap(({ early, own }) => [...early, ...own]).filter(({ as }) => as !== SELF && !has(set, as));
  let run: Run = { kind: 'yes', steps: [], state: start };
  for (const { scene, early, own } of moments) {
    const { state } = run;
    wanted = wanted.filter(({ as, count }) => listHolders(state, as).length < count);
    const due = wanted.reduce((all, { as }) => all | only(as), 0n) & scene.present;
    const ready = fill(rules, run, due, frozen | set);
    if (ready.kind !== 'yes') return ready;
    run = ready;
    for (const action of [...early, ...own]) {
      const next = act(slice, run, action);
      if (!next) return { kind: 'unknown', roles: pickNearest(slice, action.rule.tested) };
      run = next;
    }
  }
  const isAsPlanned = slice.roles.every(
    (role) => listHolders(run.state, role).length === countHolders(end.scene.state.listed, role),
  );
  return isAsPlanned ? run : { kind: 'unknown', roles: [] };
}

/** The run after an action, unless the actor is not admitted, or the lifecycle refuses a request. */
function act({ rules, probe }: Slice, run: Run, { op, rule, actor, as, count, admitted }: Action): Run | undefined {
  let { state } = run;
  const steps = [...run.steps];
  rules.meter.spend(steps.length * (LOOK / 10));
  if (op === 'expire') {
    const now = state.time ?? 0;
    const seconds = (findBinding(state, rule.role, actor)?.request?.deadline ?? now) - now;
    return { kind: 'yes', steps: [...steps, { op: 'wait', seconds }], state: passTime(rules.policy, state, seconds) };
  }
  if (admitted && !(admits(admitted.positive, state, actor) && admits(admitted.negative, state, actor)))
    return undefined;
  for (const by of as === SELF ? [actor] : listHolders(state, as)) {
    const operation = { op, by, as, role: rule.role, actor };
    const next = steps.length < run.steps.length + count && (rule === probe ? state : advance(rules, state, operation));
    if (!next) continue;
    steps.push(operation);
    state = next;
  }
  // A vote is refused where its request has been settled sooner than the path has it, which does no harm.
  const isDone = steps.length === run.steps.length + count || (rule !== probe && !verbOf(op));
  return isDone ? { kind: 'yes', steps, state } : undefined;
}
