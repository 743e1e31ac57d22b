import type { RoleId } from '../../language/policy.ts';
import { listTested, type Rules } from '../rules.ts';
import type { Circle } from './profile.ts';

/** Splits a focus into the parts that no binding constraint joins. */
export function findCircles(rules: Rules, roles: ReadonlySet<RoleId>): Circle[] {
  const neighbours = new Map([...roles].map((role): [RoleId, RoleId[]] => [role, []]));
  for (const role of roles) {
    for (const tested of rules.of(role).tested) {
      if (!roles.has(tested)) continue;
      neighbours.get(role)?.push(tested);
      neighbours.get(tested)?.push(role);
    }
  }
  const circles: Circle[] = [];
  for (const first of neighbours.keys()) {
    const members = new Set([first]);
    for (const role of members) {
      for (const neighbour of neighbours.get(role) ?? []) members.add(neighbour);
      neighbours.delete(role);
    }
    const open = [...members].some((role) => rules.of(role).tested.some((tested) => !members.has(tested)));
    circles.push({ id: circles.length, roles: [...members], open });
  }
  return circles;
}

/** One circle for actors who are new to the case: the focus, and the multi-instance roles that its `in`s lead to. */
export function findWideCircle(rules: Rules, roles: ReadonlySet<RoleId>, id: number): Circle {
  const members = new Set(roles);
  for (const role of members)
    for (const sought of listSought(rules, role)) if (rules.of(sought).multi) members.add(sought);
  return { id, roles: [...members], open: true };
}

function listSought(rules: Rules, role: RoleId): RoleId[] {
  return rules.of(role).nominations.flatMap((each) => (each.constraint?.negated ? [] : listTested(each)));
}
