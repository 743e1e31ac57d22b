import type { RoleId } from '../../language/policy.ts';
import type { Holdings } from '../holdings.ts';
import type { Meter } from '../meter.ts';
import type { Rules } from '../rules.ts';
import { Focus } from './focus.ts';
import { Outside } from './outside.ts';
import { findGoal } from './search.ts';
import { type Scene, Walk } from './walk.ts';

/** True is a proof that, from the scene's real state, `goals` can never all be held. False proves nothing. */
export function isHopeless(scene: Scene, goals: readonly RoleId[]): boolean {
  const walk = new Walk(scene, 'hopeful');
  return !findGoal(walk, walk.start(), goals);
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
