import { Draft } from '../draft/draft.ts';
import { draftLikeness, type Likeness } from '../draft/draft-likeness.ts';
import { ENDLESS } from '../draft/effort.ts';
import { followDrafts } from '../draft/follow-drafts.ts';
import { BOUND, type Focus, UNBOUND } from '../focus/focus.ts';
import { type Profile, standingOf } from '../focus/profile.ts';
import { listMoves } from '../focus/search.ts';
import { type Scene, Walk } from '../focus/walk.ts';
import { actOut, type Hunt } from '../hunt-deadlock.ts';
import type { Ways } from './ways.ts';

/** Looks for a deadlock among the states that are like `doubt`, the loosest likeness first, in `effort` states. */
export function huntAcross(scene: Scene, doubt: readonly Profile[], hopes: Ways, effort: number): Hunt {
  const { focus, meter } = scene;
  const walk = new Walk(scene, 'counted', { crowdless: true });
  const hunt = (likeness: Likeness): Hunt | undefined => {
    for (const { trail, isThere } of followDrafts(walk, walk.start(), (it) => draftLikeness(focus, it, likeness))) {
      const found = isThere && !hopes.find(trail.state.actors) && actOut(scene, listMoves(trail));
      if (found) return found;
    }
    return undefined;
  };

  const likenesses = listLikenesses(focus, doubt);
  for (const likeness of likenesses) {
    const found = meter.attempt(() => hunt(likeness), Math.floor(effort / likenesses.length));
    if (found) return found;
  }
  return {};
}

function listLikenesses(focus: Focus, actors: readonly Profile[]): Likeness[] {
  const absent = [...focus.roles].filter((role) => !actors.some(({ held }) => held.includes(role)));
  const likenesses = [false, true].map((isStrict) => ({ actors, absent, isStrict }));
  const core = findCore(focus, actors);
  return core ? [core, ...likenesses] : likenesses;
}

/** The roles that even a draft sees no way to, and no more of the actors' standings than it takes for that. */
function findCore(focus: Focus, doubt: readonly Profile[]): Likeness | undefined {
  const listAbsent = (actors: readonly Profile[]): number[] => {
    const { call } = new Draft(focus, actors, true);
    return [...focus.roles].filter((role) => call(role) === ENDLESS);
  };
  if (listAbsent(doubt).length === 0) return undefined;
  let actors = doubt;
  for (const [place, { circle }] of doubt.entries()) {
    for (const role of circle.roles) {
      const actor = actors[place] as Profile;
      const { state, request } = standingOf(actor, role);
      const lesser = actors.with(place, focus.withStanding(actor, role, UNBOUND));
      // A role that is left out is no help only if it would be none in other hands either.
      const holder = state === 'nominated' ? [] : [focus.withStanding(focus.blank(circle, false), role, BOUND)];
      if ((request || state === 'bound') && listAbsent([...lesser, ...holder]).length > 0)
        actors = [...lesser, ...holder];
    }
  }
  const kept = actors.slice(0, doubt.length).filter(({ blank }) => !blank);
  return { actors: kept, absent: listAbsent(actors), isStrict: false };
}
