import type { RoleId } from '../../language/policy.ts';
import { Favours } from '../favour/favours.ts';
import type { Bar } from '../favour/find-bar.ts';
import { huntBehindBars } from '../favour/hunt-behind-bars.ts';
import { type Favour, nameFavours } from '../focus/favour.ts';
import { Focus, type Premises } from '../focus/focus.ts';
import { Outside } from '../focus/outside.ts';
import type { Scene } from '../focus/walk.ts';
import { startHoldings } from '../holdings.ts';
import { actOut, type Deadlock } from '../hunt-deadlock.ts';
import type { Meter } from '../meter.ts';
import type { Finding } from '../prove-role.ts';
import { remember } from '../remember.ts';
import type { Rules } from '../rules.ts';
import { findSketchedDeadlock } from './find-sketched-deadlock.ts';
import { type Judgement, judgeByOutlines } from './judge-by-outlines.ts';
import { isCloseKnit, listFoci, priceFoci } from './list-foci.ts';

/** A search for a proof, or with `actors` for a deadlock. It is about as dear as the first on `delay` more roles. */
interface Search {
  readonly delay: number;
  readonly actors?: number;
  /** Whether outlines list each kind of actor that they meet, and mending may leave a request pending. */
  readonly thorough?: boolean;
  /** Whether a proof counts on favours, and a deadlock begins with a bar to one. `actors` are then besides the bar's. */
  readonly favoured?: boolean;
}

const SEARCHES: readonly Search[] = [
  { delay: 0 },
  { delay: 0, actors: 2 },
  { delay: 1, actors: 3 },
  { delay: 1, favoured: true },
  { delay: 1, favoured: true, actors: 1 },
  { delay: 2, favoured: true, actors: 2 },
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
  readonly #favours: Favours;
  /** The states that each trial has had, or `Infinity` if they were enough. */
  readonly #tried = new Map<string, number>();
  /** The foci in which some outline looked lost. */
  readonly #suspects = new Set<string>();
  /** For each focus, the bars to favours that it needed. */
  readonly #bars = new Map<string, readonly Bar[]>();
  /** What each focus came to with each set of favours, so that a trial that was cut short goes on where it stopped. */
  readonly #pleas = new Map<string, Judgement>();

  /** `safe` may grow between calls. */
  constructor(rules: Rules, safe: ReadonlySet<RoleId>) {
    this.#rules = rules;
    this.#safe = safe;
    this.#favours = new Favours(rules, safe);
  }

  /** Searches foci around the role, the cheapest search first, until one proves it safe or finds a deadlock. */
  decide(role: RoleId, meter: Meter): Finding | undefined {
    const most = Math.floor(meter.left / 2);
    const tooLarge: Trial[] = [];
    for (const trial of listTrials(this.#rules, role)) {
      const { roles, search } = trial;
      if (meter.left === 0) break;
      if (!this.#isPromising(trial)) continue;
      if (tooLarge.some((it) => it.search === search && it.roles.every((each) => roles.includes(each)))) continue;
      const key = `${roles} ${SEARCHES.indexOf(search)} ${search.actors ? '' : `${role} ${this.#safe.size}`}`;
      const allowed = Math.min(most, meter.left);
      if ((this.#tried.get(key) ?? 0) * 2 < allowed) {
        const result = meter.attempt(() => ({ finding: this.#try(role, trial, meter) }), allowed);
        if (result?.finding) return result.finding;
        this.#tried.set(key, result ? Infinity : allowed);
      }
      // A wider focus needs other favours, which may well be cheaper.
      if (this.#tried.get(key) !== Infinity && !search.favoured) tooLarge.push(trial);
    }
    return undefined;
  }

  #isPromising({ roles, search: { actors, favoured } }: Trial): boolean {
    const isSuspect = this.#suspects.has(`${roles}`);
    if (actors) return favoured ? this.#bars.has(`${roles}`) : isSuspect;
    return !favoured || (!isSuspect && isCloseKnit(this.#rules, roles));
  }

  #try(role: RoleId, trial: Trial, meter: Meter): Finding | undefined {
    meter.spend();
    const { actors } = trial.search;
    if (!actors) return this.#prove(role, trial, meter) ? { kind: 'safe' } : undefined;
    const deadlock = this.#hunt(actors, trial, meter);
    return deadlock && { kind: 'deadlock', deadlock };
  }

  #prove(role: RoleId, { roles, search: { thorough = false, favoured } }: Trial, meter: Meter): boolean {
    if (favoured) {
      const enough = (favours: readonly Favour[]): boolean =>
        remember(this.#pleas, `${roles} ${role} ${this.#safe.size} ${nameFavours(favours)}`, () =>
          judgeByOutlines(this.#setScene(roles, { favours }, meter), role, false, true),
        ) === 'safe';
      const { favours, bars } = this.#favours.ask(roles, enough, meter);
      if (bars.length > 0) this.#bars.set(`${roles}`, bars);
      return favours !== undefined;
    }
    const scene = { ...this.#setScene(roles, { wide: true }, meter), detail: Number(thorough) };
    const judgement = judgeByOutlines(scene, role, thorough);
    if (judgement === 'suspect') this.#suspects.add(`${roles}`);
    return judgement === 'safe';
  }

  #hunt(actors: number, { roles, search }: Trial, meter: Meter): Deadlock | undefined {
    if (search.favoured) return huntBehindBars(this.#rules, this.#bars.get(`${roles}`) ?? [], roles, actors, meter);
    const scene = this.#setScene(roles, {}, meter);
    const moves = findSketchedDeadlock(scene, actors);
    return moves && actOut(scene, moves)?.deadlock;
  }

  #setScene(roles: readonly RoleId[], premises: Premises, meter: Meter): Scene {
    const focus = new Focus(this.#rules, roles, startHoldings(this.#rules), { ...premises, safe: this.#safe });
    return { focus, outside: new Outside(focus), meter, detail: 0 };
  }
}

function listTrials(rules: Rules, role: RoleId): Trial[] {
  return priceFoci(listFoci(rules, role))
    .flatMap(({ roles, cost }) => SEARCHES.map((search) => ({ roles, search, cost: cost + search.delay })))
    .sort((a, b) => a.cost - b.cost);
}
