import type { RoleId } from '../../language/policy.ts';
import { neverJam } from '../prove-directly.ts';
import type { Focus } from './focus.ts';
import { createGoalTest, findMerging, findNearest, type Trail } from './search.ts';
import { type Scene, type Shortcuts, Walk } from './walk.ts';

/**
 * A state that might come about with the safe roles held, and from which `role` is not sure to join them.
 * If there is none, the role is safe.
 */
export function findDoubt(scene: Scene, role: RoleId): Trail | undefined {
  const { focus } = scene;
  const given = [...focus.roles].filter((each) => focus.safe.has(each));
  const walk = new Walk(scene, 'anything', sideline(focus, role));
  const isSure = createGoalTest(new Walk(scene, 'certain'), [...given, role]);
  return (focus.coarse ? findMerging : findNearest)(
    walk,
    (state) => !walk.holds(state, role) && given.every((each) => walk.holds(state, each)) && !isSure(state),
  );
}

function sideline(focus: Focus, role: RoleId): Shortcuts {
  // Only states without the role are in doubt. If nothing releases it, nobody has held it on the way to one.
  if (focus.rules.of(role).releases.length === 0) return { absentee: role };
  return isBystander(focus, role) ? { bystander: role } : {};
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
