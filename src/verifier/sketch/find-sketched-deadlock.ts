import type { Horizon } from '../focus/outside.ts';
import type { Move } from '../focus/profile.ts';
import { type Scene, Walk } from '../focus/walk.ts';
import { createWayTest } from './judge-by-outlines.ts';
import { listUnsure, type Test } from './list-unsure.ts';
import { Outlines } from './outlines.ts';
import { listRuns, spellOut } from './runs.ts';

/** Moves of at most `count` actors in each circle, after which the roles of the focus can never all be held. */
export function findSketchedDeadlock(scene: Scene, count: number): Move[] | undefined {
  const { focus } = scene;
  const goals = [...focus.roles];
  const walk = new Walk(scene, 'hopeful', { prompt: true });
  const hasQuickWay = createWayTest(walk, goals);
  const outlines = new Outlines(scene);
  const known = new Map<string, boolean>();
  const mayHaveWay =
    (horizon: Horizon): Test =>
    (profiles) => {
      const { key } = walk.stateOf(profiles, horizon);
      const found =
        known.get(key) ?? outlines.find(profiles, horizon, ({ setting }) => goals.every(setting.has)) !== undefined;
      known.set(key, found);
      return found;
    };

  for (const run of listRuns(scene, count)) {
    const { has, horizon } = run.setting;
    if (goals.every(has)) continue;
    const actors = run.turns.map(({ sketch }) => sketch);
    const [lost] = listUnsure(focus, actors, [], [hasQuickWay(horizon), mayHaveWay(horizon)]);
    if (lost) return spellOut(focus, run, lost);
  }
  return undefined;
}
