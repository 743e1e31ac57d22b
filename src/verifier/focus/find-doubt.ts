import type { RoleId } from '../../language/policy.ts';
import { neverJam } from '../prove-directly.ts';
import type { Focus } from './focus.ts';
import { createGoalTest, findMerging, findNearest, type Trail } from './search.ts';
import { isHeld, type Scene, type Sidelined, type State, Walk } from './walk.ts';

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

/**
 * `findDoubt` with no member of a crowd listed, which leaves far fewer states. A safe role that no listed actor holds
 * has some other holder, so mending may count on that role, though not on who holds it.
 */
export function findFacelessDoubt(scene: Scene, role: RoleId): Trail | undefined {
  const { focus } = scene;
  const given = [...focus.roles].filter((each) => focus.safe.has(each));
  const walk = new Walk(scene, 'hopeful', sideline(focus, role));
  const tests = new Map<string, (state: State) => boolean>();
  const isSure = (state: State): boolean => {
    const heldApart = given.filter((each) => !isHeld(state.actors, each));
    const goals = [...given.filter((each) => !heldApart.includes(each)), role];
    const test = tests.get(`${heldApart}`) ?? createGoalTest(new Walk(scene, 'certain', { heldApart }), goals);
    tests.set(`${heldApart}`, test);
    return test(state);
  };
  return findMerging(
    walk,
    (state) => !isHeld(state.actors, role) && given.every((each) => walk.holds(state, each)) && !isSure(state),
  );
}

function sideline(focus: Focus, role: RoleId): Sidelined {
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
