import type { RoleId } from '../../language/policy.ts';
import { findGoal } from './search.ts';
import { type Scene, Walk } from './walk.ts';

/** True is a proof that, from the scene's real state, `goals` can never all be held. False proves nothing. */
export function isHopeless(scene: Scene, goals: readonly RoleId[]): boolean {
  const walk = new Walk(scene, 'hopeful');
  return !findGoal(walk, walk.start(), goals);
}
