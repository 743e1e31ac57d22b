import type { RoleId } from '../../language/policy.ts';
import { isRuledOut } from '../draft/draft.ts';
import { findDraftedGoal } from '../draft/follow-drafts.ts';
import type { Holdings } from '../holdings.ts';
import type { Meter } from '../meter.ts';
import type { Rules } from '../rules.ts';
import { Outlines } from '../sketch/outlines.ts';
import { Focus } from './focus.ts';
import { Outside } from './outside.ts';
import { findGoal, type Trail } from './search.ts';
import { type Scene, Walk } from './walk.ts';

/** The states after which a walk gives way to drafts and outlines, which are far cheaper but prove less. */
const QUICK_WALK = 1000;

/** True is a proof that, from the scene's real state, `goals` can never all be held. False proves nothing. */
export function isHopeless(scene: Scene, goals: readonly RoleId[]): boolean {
  const walk = new Walk(scene, 'hopeful');
  const search = (): boolean => !findGoal(walk, walk.start(), goals);
  const { focus, outside, meter } = scene;
  const cast = focus.cast.map(({ profile }) => profile);
  const sketch = (): boolean =>
    !new Outlines({ ...scene, detail: 0 }).find(cast, outside.first, ({ setting }) => goals.every(setting.has));
  const quick = meter.attempt(search, QUICK_WALK);
  if (quick !== undefined) return quick;
  if (isRuledOut(focus, goals)) return true;
  if (findDraftedGoal(new Walk(scene, 'counted', { prompt: true, crowdless: true }), goals)) return false;
  return meter.attempt(sketch, Math.floor(meter.left / 2)) || search();
}

/** A `counted` trail from the scene's real state to `goals`. With no multi-instance role, none is a proof. */
export function findHope(scene: Scene, goals: readonly RoleId[]): Trail | undefined {
  const walk = new Walk(scene, 'counted');
  const search = (): Trail | undefined => findGoal(walk, walk.start(), goals);
  const quick = scene.meter.attempt(() => ({ trail: search() }), QUICK_WALK);
  if (quick || isRuledOut(scene.focus, goals)) return quick?.trail;
  return findDraftedGoal(new Walk(scene, 'counted', { crowdless: true }), goals) ?? search();
}

/** `isHopeless` for all of `roles`, looking at them alone. */
export function isHopelessAt(
  rules: Rules,
  holdings: Holdings,
  roles: readonly RoleId[],
  meter: Meter,
  detail: number,
): boolean {
  const focus = new Focus(rules, roles, holdings);
  return isHopeless({ focus, outside: new Outside(focus), meter, detail }, roles);
}
