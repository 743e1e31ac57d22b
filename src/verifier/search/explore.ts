import { type RoleId, SELF } from '../../language/policy.ts';
import { LOOK } from '../meter.ts';
import { only } from '../role-set.ts';
import { canJam } from '../votes.ts';
import { listMoves, type Move, makeScene, type Scene, type Search } from './moves.ts';
import { RankedQueue } from './ranked-queue.ts';
import {
  countMissing,
  joinCrowd,
  joinStates,
  keyOf,
  listSpare,
  makeProfile,
  makeState,
  type Profile,
  type State,
} from './state.ts';

/** A scene, and how it was first reached. */
export interface Visit {
  readonly scene: Scene;
  readonly from: Arrival | undefined;
}

interface Arrival extends Pick<Move, 'rule' | 'passes' | 'actor'> {
  readonly visit: Visit;
}

interface Entry {
  state: State;
  isQueued: boolean;
  readonly from: Arrival | undefined;
}

interface Guide {
  /** States of a lower rank are visited first. */
  readonly rank?: (state: State) => number;
  /** A fall in rank that is surely worth following at once. */
  readonly stride?: number;
  /** Whether nothing of interest can follow a state. */
  readonly isDeadEnd?: (state: State) => boolean;
}

/**
 * The one search: every state that can follow `start`.
 *
 * | Detail | States with the same key, merged | and unmerged      | Spare actors, merged       | and unmerged |
 * | 0      | are joined, and visited again    | the first is kept | are set aside              | one more     |
 * | 1      | the same                         | are kept apart    | only if they have twins    | two more     |
 * | 2      | are kept apart                   | the same          | the same                   | three more   |
 */
export function* explore(
  search: Search,
  start: State,
  { rank = () => 0, stride = Infinity, isDeadEnd }: Guide = {},
): Generator<Visit> {
  const { slice, isMerged, detail } = search;
  const mostSpare = isMerged ? 0 : listSpare(slice, start.listed, false).length + 1 + detail;
  const known = new Map<string, Entry[]>();
  const queue = new RankedQueue<Entry | (() => void)>();

  const enqueue = (entry: Entry): void => {
    if (!entry.isQueued) queue.add(entry, rank(entry.state));
    entry.isQueued = true;
  };

  /** After a move that gains a stride, the others wait their turn: they may never be needed. */
  const expand = (visit: Visit, moves: Iterator<Move>, own: number): void => {
    const { state } = visit.scene;
    for (let { value: move } = moves.next(); move; move = moves.next().value) {
      const next = tidy(search, move, state);
      const isCrowded = !isMerged && next.listed.length > state.listed.length;
      if (isCrowded && listSpare(slice, next.listed, false).length > mostSpare) continue;
      add(next, { visit, rule: move.rule, passes: move.passes, actor: move.actor });
      if (own < stride || rank(next) > own - stride) continue;
      queue.add(() => expand(visit, moves, own), own);
      return;
    }
  };

  const add = (state: State, from?: Arrival): void => {
    slice.rules.meter.spend((40 + 4 * state.listed.length + 2 * state.crowd.size + 2 * slice.roles.length) * LOOK);
    if (isDeadEnd?.(state)) return;
    const key = keyOf(state);
    const alike = known.get(key) ?? [];
    const [first] = alike;
    if (first && isMerged && detail < 2) {
      const joined = joinStates(first.state, state);
      if (joined === first.state) return;
      first.state = joined;
      enqueue(first);
      return;
    }
    slice.rules.meter.spend(alike.length * (4 + state.listed.length + state.crowd.size) * LOOK);
    if (first && (detail === 0 || alike.some((entry) => joinStates(entry.state, state) === entry.state))) return;
    slice.rules.meter.spend(0.5 + 4 * state.crowd.size * LOOK);
    const entry = { state, isQueued: false, from };
    known.set(key, [...alike, entry]);
    enqueue(entry);
  };

  add(tidy(search, start, start));
  for (const entry of queue) {
    if (typeof entry === 'function') entry();
    else {
      const visit = { scene: makeScene(search, entry.state), from: entry.from };
      entry.state = visit.scene.state;
      entry.isQueued = false;
      yield visit;
      expand(visit, listMoves(visit.scene), rank(visit.scene.state));
    }
  }
}

/** The first state from `start` in which the roles are filled and `test` is passed. Fuller states are tried first. */
export function findPath(
  search: Search,
  start: State,
  roles: readonly RoleId[],
  test?: (scene: Scene) => boolean,
): Visit | undefined {
  const { slice } = search;
  const stride = slice.roles.length + 1;
  const rank = (state: State): number =>
    countMissing(slice, state, roles) * stride + countMissing(slice, state, slice.roles);
  for (const visit of explore(search, start, { rank, stride })) {
    if (countMissing(slice, visit.scene.state, roles) === 0 && (test?.(visit.scene) ?? true)) return visit;
  }
  return undefined;
}

/** The visits from the start to this one. */
export function listPath(end: Visit): Visit[] {
  const path = [end];
  for (let { from } = end; from; from = from.visit.from) path.push(from.visit);
  return path.reverse();
}

/** Sets spare actors aside, or drops those who are no different from a new one. Ends the fears that have no ground. */
function tidy(search: Search, { listed, crowd }: Pick<Move, 'listed' | 'crowd'>, { everHeld }: State): State {
  const { slice, isMerged, detail } = search;
  const state = makeState(listed, crowd, everHeld);
  if (isMerged) {
    const spare = listSpare(slice, state.listed, detail > 0);
    if (spare.length === 0) return state;
    return { ...state, listed: state.listed.filter((it) => !spare.includes(it)), crowd: joinCrowd(crowd, spare) };
  }
  if (listed.every(({ roles, feared }) => roles !== 0n && feared.size === 0)) return state;
  const present = only(SELF) | state.held | search.helpers(state.everHeld);
  const calm = (profile: Profile): Profile => {
    const feared = [...profile.feared].filter(([rule, voters]) => canJam(slice.rules, rule, voters, present));
    return feared.length < profile.feared.size ? makeProfile({ ...profile, feared: new Map(feared) }) : profile;
  };
  const matters = ({ roles, pending, feared, marks }: Profile): boolean =>
    roles !== 0n || pending.size + feared.size > 0 || [...marks.keys()].some(({ sought }) => sought !== 0n);
  return makeState(listed.map(calm).filter(matters), crowd, everHeld);
}
