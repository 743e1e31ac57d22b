import type { RoleId } from '../../language/policy.ts';
import type { Rules } from '../rules.ts';

const MOST_ROLES = 8;
/** How many foci of one size are grown further. */
const BEAM = 12;
/** The part of a role's weight that it hands on to the roles that it names. */
const HANDED_ON = 0.7;

/**
 * For each size, the foci around `role` whose roles most name each other and least name others, the best first.
 * Roles count for more the nearer they are, or a dense group next door would crowd out the role's own.
 */
export function listFoci(rules: Rules, role: RoleId, mayJoin: (role: RoleId) => boolean = () => true): RoleId[][][] {
  const weights = weighRoles(rules, role);
  const rate = (roles: readonly RoleId[]): number => {
    let rating = 0;
    for (const each of roles)
      for (const other of listNamedBy(rules, each))
        rating += (weights.get(each) ?? 0) * (roles.includes(other) ? 1 : -1);
    return rating;
  };

  const sizes: RoleId[][][] = [];
  for (let best = [[role]]; best.length > 0 && sizes.length < MOST_ROLES; ) {
    sizes.push(best);
    const wider = new Map<string, { readonly roles: RoleId[]; readonly rating: number }>();
    for (const smaller of best) {
      for (const other of new Set(smaller.flatMap((each) => listNamedBy(rules, each)).filter(mayJoin))) {
        const roles = [...smaller, other].sort((a, b) => a - b);
        if (!smaller.includes(other) && !wider.has(`${roles}`)) wider.set(`${roles}`, { roles, rating: rate(roles) });
      }
    }
    best = [...wider.values()]
      .sort((a, b) => b.rating - a.rating)
      .slice(0, BEAM)
      .map(({ roles }) => roles);
  }
  return sizes;
}

/** The foci of `listFoci`, each with a guess at what searching it is worth: the lower its cost, the sooner. */
export function priceFoci(sizes: readonly RoleId[][][]): { readonly roles: RoleId[]; readonly cost: number }[] {
  return sizes
    .flatMap((foci) => foci.map((roles, rank) => ({ roles, cost: roles.length + Math.log2(1 + rank) })))
    .sort((a, b) => a.cost - b.cost);
}

/** Whether the roles name each other at least twice as often as they name others. */
export function isCloseKnit(rules: Rules, roles: readonly RoleId[]): boolean {
  const named = roles.flatMap((each) => listNamedBy(rules, each));
  return named.filter((each) => !roles.includes(each)).length * 3 <= named.length;
}

function weighRoles(rules: Rules, role: RoleId): Map<RoleId, number> {
  const weights = new Map([[role, 1]]);
  for (let step = 0, flow = new Map(weights); step < MOST_ROLES; step++) {
    const next = new Map<RoleId, number>();
    for (const [from, weight] of flow) {
      const others = listNamedBy(rules, from).filter((each) => each !== from);
      for (const to of others) next.set(to, (next.get(to) ?? 0) + (HANDED_ON * weight) / others.length);
    }
    for (const [to, weight] of next) weights.set(to, (weights.get(to) ?? 0) + weight);
    flow = next;
  }
  return weights;
}

export function listNamedBy(rules: Rules, role: RoleId): RoleId[] {
  return [...rules.of(role).deciders, ...rules.of(role).tested];
}
