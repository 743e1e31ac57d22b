import type { RoleId } from '../../language/policy.ts';
import { neverJam } from '../prove-directly.ts';
import type { Focus } from './focus.ts';
import { createGoalTest, findNearest, type Trail } from './search.ts';
import { type Scene, Walk } from './walk.ts';

/**
 * A state that might come about with the safe roles held, and from which `role` is not sure to join them.
 * If there is none, the role is safe.
 */
export function findDoubt(scene: Scene, role: RoleId): Trail | undefined {
  const { focus } = scene;
  const given = [...focus.roles].filter((each) => focus.safe.has(each));
  const walk = new Walk(scene, 'anything', isBystander(focus, role) ? role : undefined);
  const isSure = createGoalTest(new Walk(scene, 'certain'), [...given, role]);
  return findNearest(
    walk,
    (state) => !walk.holds(state, role) && given.every((each) => walk.holds(state, each)) && !isSure(state),
  );
}

/**
 * Whether what happens to the role can be left out of the ways to go wrong. While nobody holds it, the safe roles
 * can reject its every nomination, which leaves it as it began. That is exact if no other role depends on it.
 */
function isBystander({ rules, roles, safe, coarse }: Focus, role: RoleId): boolean {
  const { creator, nominations } = rules.of(role);
  const dependsOnIt = (other: RoleId): boolean =>
    other !== role && (rules.of(other).deciders.includes(role) || rules.of(other).tested.includes(role));
  return !creator && neverJam(nominations, safe) && (coarse || ![...roles].some(dependsOnIt));
}
