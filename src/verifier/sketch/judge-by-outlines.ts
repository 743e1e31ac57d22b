import type { RoleId } from '../../language/policy.ts';
import type { Horizon } from '../focus/outside.ts';
import { findGoal } from '../focus/search.ts';
import { type Scene, type State, Walk } from '../focus/walk.ts';
import { listUnsure, type Test } from './list-unsure.ts';
import { type Outline, Outlines } from './outlines.ts';

/**
 * - `safe`: proved.
 * - `doubtful`: some state cannot be mended for sure, though it can with the outside at its most helpful.
 * - `suspect`: some state looks lost even then, so the focus is worth searching for a deadlock.
 */
export type Judgement = 'safe' | 'doubtful' | 'suspect';

/**
 * Whether a role can be held together with the safe ones, from every outline in which those are held.
 * Mending passes each request at once. With `patient` it may also leave one pending.
 * With `hasty` the first doubt ends the search, so nothing is suspect.
 */
export function judgeByOutlines(scene: Scene, role: RoleId, patient: boolean, hasty: boolean = patient): Judgement {
  const { focus, outside } = scene;
  const given = [...focus.roles].filter((each) => focus.safe.has(each));
  const goals = [...given, role];
  const isSure = (patient ? [true, false] : [true]).map((prompt) =>
    createWayTest(new Walk(scene, 'certain', { prompt }), goals)(outside.first),
  );
  const isHopeful = createWayTest(new Walk(scene, 'hopeful', { prompt: true }), goals);

  let doubted = false;
  const endsSearch = ({ actors, crowd, setting: { has, horizon } }: Outline): boolean => {
    if (has(role) || !given.every(has)) return false;
    const fails = (tests: readonly Test[]): boolean => !listUnsure(focus, actors, crowd.members, tests).next().done;
    doubted ||= fails(isSure);
    return doubted && (hasty || fails([isHopeful(horizon)]));
  };
  // Only states without the role are in doubt. If nothing releases it, nobody has held it on the way to one.
  const outlines = new Outlines(scene, focus.rules.of(role).releases.length === 0 ? role : undefined);
  const cast = focus.cast.map(({ profile }) => profile);
  if (outlines.find(cast, outside.first, endsSearch) && !hasty) return 'suspect';
  return doubted ? 'doubtful' : 'safe';
}

/** For each horizon, a test of whether the walk has a way to `goals` that `isDone`. They remember their answers. */
export function createWayTest(
  walk: Walk,
  goals: readonly RoleId[],
  isDone?: (state: State) => boolean,
): (horizon: Horizon) => Test {
  const known = new Map<string, boolean>();
  return (horizon) => (profiles) => findGoal(walk, walk.stateOf(profiles, horizon), goals, known, isDone) !== undefined;
}
