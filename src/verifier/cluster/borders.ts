import { type RoleId, SELF } from '../../language/policy.ts';
import type { Focus } from '../focus/focus.ts';
import { type Horizon, Outside, type Surroundings } from '../focus/outside.ts';
import { encode } from '../focus/profile.ts';
import { isPresent } from '../holdings.ts';
import { listDeciders, listTested } from '../rules.ts';
import type { Cluster } from './clusters.ts';

/** What clusters know of each other: all of it, or one cluster's view. Equal borders are one object. */
export interface Border extends Horizon {
  /** The horizon of the whole focus. */
  readonly outer: Horizon;
  /** Of the roles that one cluster needs from another, those that are held, and those that ever have been. */
  readonly held: readonly RoleId[];
  readonly had: readonly RoleId[];
}

/** Makes the borders between the clusters of one focus. */
export class Borders {
  readonly first: Border;
  readonly #outside: Outside;
  readonly #watched: readonly RoleId[];
  /** For each cluster, the watched roles that are its own or that it needs. */
  readonly #seen: ReadonlyMap<Cluster, readonly RoleId[]>;
  readonly #borders = new Map<string, Border>();

  constructor(whole: Focus, clusters: readonly Cluster[]) {
    const { rules, roles, start } = whole;
    const listNeeded = (cluster: Cluster): RoleId[] =>
      cluster
        .flatMap((role) => [...rules.of(role).nominations, ...rules.of(role).releases])
        .flatMap((each) => [...listDeciders(each), ...(each.constraint?.negated ? [] : listTested(each))])
        .filter((role) => !cluster.includes(role));
    const pick = (these: readonly RoleId[]): RoleId[] => [...roles].filter((role) => these.includes(role));
    const watched = pick(clusters.flatMap(listNeeded));
    this.#watched = watched;
    this.#seen = new Map(
      clusters.map((each) => [each, pick([...each.filter((role) => watched.includes(role)), ...listNeeded(each)])]),
    );
    this.#outside = new Outside(whole);
    const isHeld = (role: RoleId): boolean => isPresent(start, role);
    this.first = this.#intern(this.#outside.widen(this.#outside.first, isHeld), watched.filter(isHeld), []);
  }

  /** The other clusters and the rest of the policy, as one cluster sees them. Its horizons are views. */
  around(cluster: Cluster): Surroundings {
    const widen = (horizon: Horizon, isHeld: (role: RoleId) => boolean): Border => {
      const view = horizon as Border;
      const outer = this.#outside.widen(view.outer, (role) => cluster.includes(role) && isHeld(role));
      return this.#replace(view, cluster, outer, isHeld);
    };
    return { first: this.view(this.first, cluster), widen };
  }

  view({ outer, held, had }: Border, cluster: Cluster): Border {
    const isSeen = (role: RoleId): boolean => this.#seen.get(cluster)?.includes(role) === true;
    return this.#intern(outer, held.filter(isSeen), had.filter(isSeen));
  }

  /** The whole border, once a step of the cluster has turned its view into `view`. */
  follow(border: Border, cluster: Cluster, view: Border): Border {
    return this.#replace(border, cluster, view.outer, (role) => view.held.includes(role));
  }

  #replace({ held, had }: Border, cluster: Cluster, outer: Horizon, isHeld: (role: RoleId) => boolean): Border {
    const now = this.#watched.filter((role) => (cluster.includes(role) ? isHeld(role) : held.includes(role)));
    return this.#intern(outer, now, had);
  }

  #intern(outer: Horizon, held: readonly RoleId[], before: readonly RoleId[]): Border {
    const had = this.#watched.filter((role) => held.includes(role) || before.includes(role));
    const key = outer.code + String.fromCharCode(...held, SELF, ...had);
    let border = this.#borders.get(key);
    if (!border) {
      const missing = new Set([...outer.missing, ...this.#watched.filter((role) => !held.includes(role))]);
      border = { code: encode(this.#borders.size), missing, awaited: [], next: new Map(), outer, held, had };
      this.#borders.set(key, border);
    }
    return border;
  }
}
