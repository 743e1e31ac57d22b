import type { RoleId } from '../../language/policy.ts';
import { Focus } from '../focus/focus.ts';
import { Outside } from '../focus/outside.ts';
import { startHoldings } from '../holdings.ts';
import { actOut } from '../hunt-deadlock.ts';
import type { Meter } from '../meter.ts';
import type { Finding } from '../prove-role.ts';
import type { Rules } from '../rules.ts';
import { findSketchedDeadlock } from './find-sketched-deadlock.ts';
import { judgeByOutlines } from './judge-by-outlines.ts';
import { listFoci } from './list-foci.ts';

/** A search for a proof, or with `actors` for a deadlock. It is about as dear as the first on `delay` more roles. */
interface Search {
  readonly delay: number;
  readonly actors?: number;
  /** Whether outlines list each kind of actor that they meet, and mending may leave a request pending. */
  readonly thorough?: boolean;
}

const SEARCHES: readonly Search[] = [
  { delay: 0 },
  { delay: 0, actors: 2 },
  { delay: 1, actors: 3 },
  { delay: 2, thorough: true },
  { delay: 3, actors: 4 },
];

interface Trial {
  readonly roles: readonly RoleId[];
  readonly search: Search;
}

/** Decides roles that are too entangled for `proveRole`. It does not repeat a search that it has made. */
export class Sketcher {
  readonly #rules: Rules;
  readonly #safe: ReadonlySet<RoleId>;
  /** The states that each trial has had, or `Infinity` if they were enough. */
  readonly #tried = new Map<string, number>();
  /** The foci in which some outline looked lost. Only they are searched for a deadlock. */
  readonly #suspects = new Set<string>();

  /** `safe` may grow between calls. */
  constructor(rules: Rules, safe: ReadonlySet<RoleId>) {
    this.#rules = rules;
    this.#safe = safe;
  }

  /** Searches foci around the role, the cheapest search first, until one proves it safe or finds a deadlock. */
  decide(role: RoleId, meter: Meter): Finding | undefined {
    const most = Math.floor(meter.left / 2);
    const tooLarge: Trial[] = [];
    for (const trial of listTrials(this.#rules, role)) {
      const { roles, search } = trial;
      if (meter.left === 0) break;
      if (search.actors && !this.#suspects.has(`${roles}`)) continue;
      if (tooLarge.some((it) => it.search === search && it.roles.every((each) => roles.includes(each)))) continue;
      const key = `${roles} ${SEARCHES.indexOf(search)} ${search.actors ? '' : `${role} ${this.#safe.size}`}`;
      const allowed = Math.min(most, meter.left);
      if ((this.#tried.get(key) ?? 0) * 2 < allowed) {
        const result = meter.attempt(() => ({ finding: this.#try(role, trial, meter) }), allowed);
        if (result?.finding) return result.finding;
        this.#tried.set(key, result ? Infinity : allowed);
      }
      if (this.#tried.get(key) !== Infinity) tooLarge.push(trial);
    }
    return undefined;
  }

  #try(role: RoleId, { roles, search: { actors, thorough = false } }: Trial, meter: Meter): Finding | undefined {
    meter.spend();
    const focus = new Focus(this.#rules, roles, startHoldings(this.#rules), { safe: this.#safe, wide: !actors });
    const scene = { focus, outside: new Outside(focus), meter, detail: Number(thorough) };
    if (actors) {
      const moves = findSketchedDeadlock(scene, actors);
      const deadlock = moves && actOut(scene, moves)?.deadlock;
      return deadlock && { kind: 'deadlock', deadlock };
    }
    const judgement = judgeByOutlines(scene, role, thorough);
    if (judgement === 'suspect') this.#suspects.add(`${roles}`);
    return judgement === 'safe' ? { kind: 'safe' } : undefined;
  }
}

function listTrials(rules: Rules, role: RoleId): Trial[] {
  return listFoci(rules, role)
    .flatMap((foci) =>
      foci.flatMap((roles, rank) =>
        SEARCHES.map((search) => ({ roles, search, cost: roles.length + search.delay + Math.log2(1 + rank) })),
      ),
    )
    .sort((a, b) => a.cost - b.cost);
}
