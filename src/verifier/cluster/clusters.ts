import type { RoleId } from '../../language/policy.ts';
import { remember } from '../remember.ts';
import type { Rules } from '../rules.ts';
import { listFoci, listNamedBy } from '../sketch/list-foci.ts';

/** A few roles that name each other much more than they name others. */
export type Cluster = readonly RoleId[];

/** With more roles, a dense cluster has too many outlines to be surveyed once for each view. */
const MOST_ROLES = 6;

/** Divides a policy into clusters, as they are asked for. Any division is sound, and a good one is cheap. */
export class Clusters {
  readonly #rules: Rules;
  readonly #namers = new Map<RoleId, RoleId[]>();
  readonly #homes = new Map<RoleId, Cluster>();

  constructor(rules: Rules) {
    this.#rules = rules;
    for (const role of rules.roles)
      for (const named of this.#listNamed(role)) remember(this.#namers, named, () => []).push(role);
  }

  /**
   * The clusters of these roles, in a fixed order. A role that never changes hands has none: it joins the first that
   * tests it.
   */
  around(roles: readonly RoleId[]): Cluster[] {
    const homes = new Set(roles.filter((role) => !this.#isFixed(role)).map((role) => this.#findHome(role)));
    const placed = new Set<RoleId>();
    return [...homes]
      .sort((a, b) => Math.min(...a) - Math.min(...b))
      .map((home) => {
        const tested = new Set(home.flatMap((role) => this.#rules.of(role).tested));
        const fixed = [...tested].filter((role) => this.#isFixed(role) && !placed.has(role));
        for (const role of fixed) placed.add(role);
        return [...fixed, ...home];
      });
  }

  #findHome(role: RoleId): Cluster {
    const known = this.#homes.get(role);
    if (known) return known;
    const rules = this.#rules;
    const isFree = (each: RoleId): boolean => !this.#homes.has(each) && !this.#isFixed(each);
    // A focus grows towards the roles that it names, so the role's own group may show only from one that names it.
    const seeds = new Set([role, ...(this.#namers.get(role) ?? []).filter(isFree)]);
    const home = [...seeds]
      .flatMap((seed) => listFoci(rules, seed, isFree).slice(0, MOST_ROLES).flat())
      .filter((roles) => roles.includes(role))
      .map((roles) => ({ roles, leak: this.#measureLeak(roles) }))
      .reduce((best, each) => (each.leak < best.leak ? each : best)).roles;
    for (const each of home) this.#homes.set(each, home);
    return home;
  }

  /** About what part of the links of these roles, in either direction, lead to others. */
  #measureLeak(roles: readonly RoleId[]): number {
    const linked = roles.flatMap((each) => [...this.#listNamed(each), ...(this.#namers.get(each) ?? [])]);
    return (linked.filter((each) => !roles.includes(each)).length + 1) / (linked.length + 1);
  }

  #listNamed(role: RoleId): RoleId[] {
    return listNamedBy(this.#rules, role).filter((each) => !this.#isFixed(each));
  }

  #isFixed(role: RoleId): boolean {
    const { creator, multi, releases } = this.#rules.of(role);
    return creator && !multi && releases.length === 0;
  }
}
