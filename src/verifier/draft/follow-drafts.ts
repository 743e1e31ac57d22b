import type { RoleId } from '../../language/policy.ts';
import { UNBOUND } from '../focus/focus.ts';
import type { Move } from '../focus/profile.ts';
import type { Trail } from '../focus/search.ts';
import type { State, Walk } from '../focus/walk.ts';
import { RankedQueue } from '../ranked-queue.ts';
import { Draft } from './draft.ts';
import { type Change, type Effort, listChanges, sum } from './effort.ts';

/** The states after which drafts are no longer followed in search of a goal. */
export const LONGEST_SEARCH = 6000;
/** A draft takes about as long as this many states. */
const DRAFT_COST = 3;
/** How many drafted changes a move that no draft called for is as bad as. */
const DETOUR = 8;
/** The same for a state with no trait that is new at its distance. Without it, a false lead takes all the states. */
const STALENESS = 30;

/** A state to go on from, by the moves that its draft calls for or by the others. */
interface Lead {
  readonly trail: Trail;
  readonly changes: readonly Change[];
  readonly isDetour: boolean;
  readonly detours: number;
}

/** A trail, and whether its draft calls for no change. */
interface Arrival {
  readonly trail: Trail;
  readonly isThere: boolean;
}

/**
 * Trails from `start`, led by what `aim` takes in each state's draft. In a wide focus most moves are beside the point,
 * and this puts them off. It passes over the states that a draft sees no way from, so its end proves nothing.
 */
export function* followDrafts(walk: Walk, start: State, aim: (draft: Draft) => Effort): Generator<Arrival> {
  const { focus, meter } = walk.scene;
  const seen = new Set<string>();
  const traits = new Set<string>();
  const queue = new RankedQueue<Lead>();

  function* add(trail: Trail, detours: number): Generator<Arrival> {
    if (seen.has(trail.state.key)) return;
    seen.add(trail.state.key);
    meter.spend(DRAFT_COST);
    const changes = listChanges(aim(new Draft(focus, trail.state.actors, walk.outlook !== 'certain')));
    if (!changes) return;
    yield { trail, isThere: changes.length === 0 };
    const known = traits.size;
    for (const trait of listTraits(walk, trail.state)) traits.add(`${changes.length} ${trait}`);
    const rank = changes.length + (traits.size > known ? 0 : STALENESS);
    queue.add({ trail, changes, detours, isDetour: false }, rank + DETOUR * detours);
    queue.add({ trail, changes, detours: detours + 1, isDetour: true }, rank + DETOUR * (detours + 1));
  }

  yield* add({ state: start, move: undefined, before: undefined }, 0);
  for (const { trail: before, changes, detours, isDetour } of queue) {
    const trails: Trail[] = [];
    walk.forEachNext(
      before.state,
      (state, move) => trails.push({ state, move, before }),
      (move) => isDrafted(changes, before.state, move) !== isDetour,
    );
    for (const trail of trails) yield* add(trail, detours);
  }
}

/** A trail to a state in which all of `goals` are held, if drafts lead to one soon. */
export function findDraftedGoal(walk: Walk, goals: readonly RoleId[]): Trail | undefined {
  return walk.scene.meter.attempt(() => {
    for (const { trail, isThere } of followDrafts(walk, walk.start(), (draft) => sum(goals.map(draft.call))))
      if (isThere) return trail;
    return undefined;
  }, LONGEST_SEARCH);
}

function isDrafted(changes: readonly Change[], { actors }: State, { from, statement }: Move): boolean {
  const isNew = !actors.includes(from);
  return changes.some(({ profile, role }) => role === statement.role && (isNew ? profile.blank : profile === from));
}

/** Which roles are held, and each standing that some actor has. */
function listTraits(walk: Walk, state: State): string[] {
  const held = [...walk.scene.focus.roles].filter((role) => walk.holds(state, role));
  const standings = state.actors.flatMap(({ circle, standings }) =>
    standings.flatMap((each, place) => (each === UNBOUND ? [] : `${circle.roles[place]}:${each.id}`)),
  );
  return [`${held}`, ...standings];
}
