import type { RoleId } from '../../language/policy.ts';
import type { Horizon } from '../focus/outside.ts';
import type { Move, Profile } from '../focus/profile.ts';
import { type Scene, Walk } from '../focus/walk.ts';
import { createWayTest } from './judge-by-outlines.ts';
import { listUnsure, type Test } from './list-unsure.ts';
import { type Outline, Outlines } from './outlines.ts';
import { listRuns, spellOut } from './runs.ts';

/**
 * Moves of at most `count` actors in each circle, after which the roles of the focus can never all be held.
 * The `still` roles do not change hands on the way.
 */
export function findSketchedDeadlock(scene: Scene, count: number, still: readonly RoleId[] = []): Move[] | undefined {
  const { focus } = scene;
  const goals = [...focus.roles];
  const listTests = createHopeTests(scene, goals);
  for (const run of listRuns(scene, count, still)) {
    const { has, horizon } = run.setting;
    if (goals.every(has)) continue;
    const actors = run.turns.map(({ sketch }) => sketch);
    const [lost] = listUnsure(focus, actors, [], listTests(horizon));
    if (lost) return spellOut(focus, run, lost);
  }
  return undefined;
}

/** For each horizon, a quick test and a slow one. A state that fails both has no way to `goals` that `isDone`. */
export function createHopeTests(
  scene: Scene,
  goals: readonly RoleId[],
  isDone: (actors: readonly Profile[]) => boolean = () => true,
): (horizon: Horizon) => Test[] {
  const walk = new Walk(scene, 'hopeful', { prompt: true });
  const hasQuickWay = createWayTest(walk, goals, ({ actors }) => isDone(actors));
  const outlines = new Outlines(scene);
  const wins = ({ setting, actors }: Outline): boolean =>
    goals.every(setting.has) && isDone(actors.map(({ base }) => base));
  const known = new Map<string, boolean>();
  return (horizon) => {
    const mayHaveWay: Test = (profiles) => {
      const { key } = walk.stateOf(profiles, horizon);
      const found = known.get(key) ?? outlines.find(profiles, horizon, wins) !== undefined;
      known.set(key, found);
      return found;
    };
    return [hasQuickWay(horizon), mayHaveWay];
  };
}
