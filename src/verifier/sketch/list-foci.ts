import type { RoleId } from '../../language/policy.ts';
import type { Rules } from '../rules.ts';

const MOST_ROLES = 8;
/** How many foci of one size are grown further. */
const BEAM = 12;

/** For each size, the foci around `role` whose roles most name each other and least name others, the best first. */
export function listFoci(rules: Rules, role: RoleId): RoleId[][][] {
  const named = (each: RoleId): RoleId[] => [...rules.of(each).deciders, ...rules.of(each).tested];
  const rate = (roles: readonly RoleId[]): number =>
    roles.flatMap(named).reduce((sum, each) => sum + (roles.includes(each) ? 1 : -1), 0);

  const sizes: RoleId[][][] = [];
  for (let best = [[role]]; best.length > 0 && sizes.length < MOST_ROLES; ) {
    sizes.push(best);
    const wider = new Map<string, { readonly roles: RoleId[]; readonly rating: number }>();
    for (const smaller of best) {
      for (const other of new Set(smaller.flatMap(named))) {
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
