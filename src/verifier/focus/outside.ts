import type { RoleId } from '../../language/policy.ts';
import { isPresent } from '../holdings.ts';
import { saturate } from '../saturate.ts';
import type { Focus } from './focus.ts';
import { encode } from './profile.ts';

/** Which roles outside a focus cannot have come yet, given the roles that the focus has had. */
export interface Horizon {
  readonly code: string;
  readonly missing: ReadonlySet<RoleId>;
  /** The roles of the focus that have never been held, and that a missing role might be waiting for. */
  readonly awaited: readonly RoleId[];
  readonly next: Map<RoleId, Horizon>;
}

/** What a focus knows of the roles outside it. */
export interface Surroundings {
  readonly first: Horizon;
  /** The horizon once the roles of the focus that pass `isHeld` are held. */
  widen(horizon: Horizon, isHeld: (role: RoleId) => boolean): Horizon;
}

/** The rest of the policy, as a focus sees it: a role that might have been filled may act from then on. */
export class Outside implements Surroundings {
  readonly first: Horizon;
  readonly #focus: Focus;
  readonly #candidates: readonly RoleId[];
  readonly #horizons = new Map<string, Horizon>();

  /** The roles of `never` are known not to come. */
  constructor(focus: Focus, never: ReadonlySet<RoleId> = new Set()) {
    const { rules, roles, start } = focus;
    const absent = new Set<RoleId>();
    const add = (role: RoleId): void => {
      if (!roles.has(role) && !isPresent(start, role)) absent.add(role);
    };
    for (const role of roles) rules.of(role).deciders.forEach(add);
    for (const role of absent) rules.of(role).needs.forEach(add);
    this.#focus = focus;
    this.#candidates = [...absent].filter((role) => !never.has(role)).reverse();
    this.first = this.#close(new Set([...absent, ...roles]));
  }

  widen(horizon: Horizon, isHeld: (role: RoleId) => boolean): Horizon {
    const role = horizon.awaited.find(isHeld);
    if (role === undefined) return horizon;
    let next = horizon.next.get(role);
    if (!next) {
      next = this.#close(new Set([...horizon.missing, ...horizon.awaited.filter((each) => each !== role)]));
      horizon.next.set(role, next);
    }
    return this.widen(next, isHeld);
  }

  #close(unseen: Set<RoleId>): Horizon {
    const { rules, roles, start } = this.#focus;
    saturate(rules, start, this.#candidates, unseen);
    const missing = [...unseen].filter((role) => !roles.has(role));
    const needed = new Set(missing.flatMap((role) => rules.of(role).needs));
    const awaited = [...roles].filter((role) => unseen.has(role) && needed.has(role));
    const key = String.fromCharCode(...missing, ...awaited);
    let horizon = this.#horizons.get(key);
    if (!horizon) {
      horizon = { code: encode(this.#horizons.size), missing: new Set(missing), awaited, next: new Map() };
      this.#horizons.set(key, horizon);
    }
    return horizon;
  }
}
