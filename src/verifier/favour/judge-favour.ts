import { type Favour, listHeldMeanwhile } from '../focus/favour.ts';
import { createGoalTest } from '../focus/search.ts';
import { type Scene, type State, Walk } from '../focus/walk.ts';
import { createWayTest, type Judgement } from '../sketch/judge-by-outlines.ts';
import type { Test } from '../sketch/list-unsure.ts';
import { type Outline, Outlines } from '../sketch/outlines.ts';
import { isGranted, listRefused } from './mark.ts';

/**
 * Whether the favour can be done from every outline of its marked scene in which the safe roles are held.
 * With `hasty` the first doubt ends the search, so nothing is suspect.
 */
export function judgeFavour(scene: Scene, favour: Favour, hasty: boolean): Judgement {
  const { focus, outside } = scene;
  const given = favour.touched.filter((role) => focus.safe.has(role));
  const isDone = ({ actors }: State): boolean => isGranted(favour, actors);
  const meanwhile = listHeldMeanwhile(favour).filter((role) => given.includes(role));
  const certain = new Walk(scene, 'certain', { prompt: true });
  const canRefill = createGoalTest(certain, given);
  const isSure = createWayTest(certain, meanwhile, (state) => isDone(state) && canRefill(state))(outside.first);
  const isHopeful = createWayTest(new Walk(scene, 'hopeful', { prompt: true }), meanwhile, isDone);

  let doubted = false;
  const endsSearch = ({ actors, crowd, setting: { has, horizon } }: Outline): boolean => {
    if (!given.every(has)) return false;
    const fails = (test: Test, outlook: 'certain' | 'hopeful'): boolean =>
      !listRefused(focus, favour, actors, crowd.members, [test], outlook).next().done;
    doubted ||= fails(isSure, 'certain');
    return doubted && (hasty || fails(isHopeful(horizon), 'hopeful'));
  };
  const cast = focus.cast.map(({ profile }) => profile);
  if (new Outlines(scene).find(cast, outside.first, endsSearch) && !hasty) return 'suspect';
  return doubted ? 'doubtful' : 'safe';
}
