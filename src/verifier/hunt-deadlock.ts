import type { RoleId } from '../language/policy.ts';
import type { Operation } from '../lifecycle/operation.ts';
import { sliceTrace } from './counterexample/shorten-trace.ts';
import { findTowards } from './focus/find-towards.ts';
import { isHopelessAt } from './focus/is-hopeless.ts';
import type { Move } from './focus/profile.ts';
import { createGoalTest, findNearest, listMoves, retrace, type Trail } from './focus/search.ts';
import { type Scene, type State, Walk } from './focus/walk.ts';
import { advanceAll, type Holdings } from './holdings.ts';
import { Planner } from './planner/planner.ts';

/** A focus that takes more states to prove lost is left to the planner, which looks at a few of its roles at a time. */
const LONGEST_LOOK = 8000;

/** Real operations from the start of a case, after which it is proved that `roles` can never all be held. */
export interface Deadlock {
  readonly operations: readonly Operation[];
  readonly roles: readonly RoleId[];
  readonly detail: number;
}

export interface Hunt {
  readonly deadlock?: Deadlock;
  /** An outside role that kept a deadlock of the focus from coming about in a real case. */
  readonly obstacle?: RoleId;
}

/**
 * Looks for a lost state of a focus, and tries to bring it about in a real case.
 * It tries the moves that led to `doubt`, then the states most like it, then the nearest: `effort` states in all.
 */
export function huntDeadlock(hopeful: Walk, doubt: Trail, effort: number): Hunt {
  const { scene } = hopeful;
  const { focus, outside, meter } = scene;
  const hint = listMoves(doubt);
  const counted = new Walk(scene, 'counted');
  const canWin = createGoalTest(hopeful, [...focus.roles]);

  const hunt = (isLost: (state: State) => boolean): Hunt | undefined => {
    const moves = meter.attempt(() => {
      const hinted = retrace(counted, hint);
      if (hinted && isLost(hinted)) return hint;
      // What was done to a crowd is not among the moves, so it has to be found.
      const guided =
        focus.multi.length > 0
          ? meter.attempt(() => findTowards(counted, doubt.state, isLost), Math.floor(effort / 2))
          : undefined;
      const trail = guided ?? findNearest(counted, isLost);
      return trail && listMoves(trail);
    }, effort);
    return moves && actOut(scene, moves);
  };

  // An outside role that could have come need not have, and then it may be too late for it.
  const isLostAlone = (state: State): boolean => !canWin({ ...state, horizon: outside.first });
  return hunt((state) => !canWin(state)) ?? (outside.first.awaited.length > 0 ? hunt(isLostAlone) : undefined) ?? {};
}

/** Brings a `counted` walk's moves about in a real case. It gives nothing if that case is not proved lost. */
export function actOut({ focus, meter, detail }: Scene, moves: readonly Move[]): Hunt | undefined {
  const { rules, start } = focus;
  const roles = [...focus.roles];
  const plan = new Planner(rules, start, meter).perform({ focus, moves });
  if (!plan.operations) return { obstacle: plan.obstacles[0] };
  const operations = sliceTrace(rules, plan.operations, roles);
  const end = advanceAll(rules, start, operations) as Holdings;
  const isLost = meter.attempt(() => isHopelessAt(rules, end, roles, meter, detail), LONGEST_LOOK);
  const rivals = isLost === undefined ? new Planner(rules, end, meter).reach(roles).obstacles : isLost && roles;
  return rivals ? { deadlock: { operations, roles: rivals, detail } } : undefined;
}
