import type { RoleId } from '../../language/policy.ts';
import type { Operation } from '../../lifecycle/operation.ts';
import { Focus } from '../focus/focus.ts';
import { findHope, isHopeless } from '../focus/is-hopeless.ts';
import { Outside } from '../focus/outside.ts';
import { listMoves } from '../focus/search.ts';
import type { Scene } from '../focus/walk.ts';
import { type Holdings, isPresent } from '../holdings.ts';
import type { Meter } from '../meter.ts';
import { listNamed, type Rules } from '../rules.ts';
import { findWays, type Ways } from '../saturate.ts';
import { Performance, type Script } from './performance.ts';
import { Rehearsal } from './rehearsal.ts';

/** Real operations that do what was asked, or the roles that stand in the way. */
export type Plan =
  | { readonly operations: readonly Operation[]; readonly obstacles?: undefined }
  | { readonly operations?: undefined; readonly obstacles: readonly RoleId[] };

/** Roles that cannot be filled one by one, and so are planned together. */
interface Team {
  readonly roles: Set<RoleId>;
  /** Its roles that others wait for, each with a role that does. */
  readonly wanted: Map<RoleId, RoleId>;
  detail: number;
  script?: Script;
  /** What the script was written for. */
  brief?: string;
}

/**
 * Decides what can still happen from one real state. It fills roles greedily; where that fails it searches a small
 * team of roles apart, and joins teams only when their scripts get in each other's way.
 */
export class Planner {
  /** The roles that have been proved never to come. */
  readonly never = new Set<RoleId>();
  readonly #rules: Rules;
  readonly #start: Holdings;
  readonly #meter: Meter;
  readonly #teams = new Map<RoleId, Team>();
  #ways: Ways;
  /** The team whose script is given, and cannot be rewritten. */
  #lead: Team | undefined;

  constructor(rules: Rules, start: Holdings, meter: Meter) {
    this.#rules = rules;
    this.#start = start;
    this.#meter = meter;
    this.#ways = findWays(rules, start);
  }

  /** The roles that are not held and are not known never to be, the soonest first. */
  get prospects(): RoleId[] {
    return [...this.#ways.keys()];
  }

  /** A way to have all of `goals` held at once. Obstacles are a proof that there is none. */
  reach(goals: readonly RoleId[]): Plan {
    const plan = this.#pursue(goals);
    if (plan.obstacles && goals.length === 1) this.#ruleOut(goals[0] as RoleId);
    return plan;
  }

  /** Acts out a script, on a new planner. Obstacles are outside roles that it was wrong about, and prove nothing. */
  perform(script: Script): Plan {
    this.#lead = { roles: new Set(script.focus.roles), wanted: new Map(), detail: 0, script };
    for (const role of script.focus.roles) this.#teams.set(role, this.#lead);
    return this.#pursue([]);
  }

  #pursue(goals: readonly RoleId[]): Plan {
    for (;;) {
      this.#meter.spend();
      const lost = goals.filter((role) => !this.#ways.has(role) && !isPresent(this.#start, role));
      if (lost.length > 0) return { obstacles: lost };
      const teams = [...new Set(this.#teams.values())];
      const unready = teams.find((team) => team !== this.#lead && team.brief !== this.#brief(team, goals));
      const outcome = unready ? this.#writeScripts(teams, goals) : this.#rehearse(teams, goals);
      if (outcome) return outcome;
    }
  }

  #aim({ roles, wanted }: Team, goals: readonly RoleId[]): RoleId[] {
    return [...roles].filter((role) => wanted.has(role) || goals.includes(role));
  }

  #brief(team: Team, goals: readonly RoleId[]): string {
    return `${this.#aim(team, goals)}`;
  }

  #writeScripts(teams: readonly Team[], goals: readonly RoleId[]): Plan | undefined {
    for (const team of teams) {
      const brief = this.#brief(team, goals);
      if (team === this.#lead || team.brief === brief) continue;
      const focus = new Focus(this.#rules, team.roles, this.#start);
      const scene = { focus, outside: new Outside(focus, this.never), meter: this.#meter, detail: team.detail };
      const aim = this.#aim(team, goals);
      // Without multi-instance roles the search below is the same one.
      if (focus.multi.length > 0 && isHopeless(scene, aim)) return this.#lowerAim(team, scene, goals);
      const trail = findHope(scene, aim);
      if (trail) Object.assign(team, { script: { focus, moves: listMoves(trail) }, brief });
      else if (focus.multi.length > 0) team.detail++;
      else return this.#lowerAim(team, scene, goals);
    }
    return undefined;
  }

  /** The team cannot hold its goals and its wanted roles at once. */
  #lowerAim(team: Team, scene: Scene, goals: readonly RoleId[]): Plan | undefined {
    const own = goals.filter((role) => team.roles.has(role));
    const extra = [...team.wanted].filter(([role]) => !own.includes(role));
    if (extra.length === 0 || isHopeless(scene, own)) return { obstacles: own };
    const hopeless = extra.find(([role]) => isHopeless(scene, [role]));
    if (hopeless) {
      team.wanted.delete(hopeless[0]);
      this.#ruleOut(hopeless[0]);
      return undefined;
    }
    const [role, asker] = extra.at(-1) as [RoleId, RoleId];
    return this.#join(role, asker);
  }

  #ruleOut(role: RoleId): void {
    this.never.add(role);
    this.#ways = findWays(this.#rules, this.#start, this.never);
  }

  #rehearse(teams: readonly Team[], goals: readonly RoleId[]): Plan | undefined {
    const rehearsal = new Rehearsal(this.#rules, this.#start);
    const shows = new Map(teams.map((team) => [team, new Performance(team.script as Script, rehearsal)]));
    const lead = this.#lead && shows.get(this.#lead);
    const { operations } = rehearsal;
    for (let before = -1; before !== operations.length; ) {
      before = operations.length;
      for (const show of shows.values()) show.play();
      for (const role of this.#ways.keys()) {
        if (lead?.finished) break;
        const team = this.#teams.get(role);
        const show = team && shows.get(team);
        show?.play();
        if (!rehearsal.has(role) && (!show || show.finished) && !lead?.finished) rehearsal.fill(role);
      }
      if (lead ? lead.finished : goals.every(rehearsal.has)) return { operations };
    }
    const first = this.#lead ? [...this.#lead.roles][0] : goals.find((role) => !rehearsal.has(role));
    return this.#mend(first as RoleId, rehearsal, shows);
  }

  /** Follows who waits for whom, from a role that the rehearsal left unfilled, and plans better where that ends. */
  #mend(first: RoleId, rehearsal: Rehearsal, shows: ReadonlyMap<Team, Performance>): Plan | undefined {
    const ranks = new Map(this.prospects.map((role, rank) => [role, rank]));
    const rankOf = (role: RoleId): number => ranks.get(role) ?? (isPresent(this.#start, role) ? -1 : Infinity);
    const visited = new Set<Team>();
    for (let role = first, asker = first; ; ) {
      const team = this.#teams.get(role);
      const hitch = team && shows.get(team)?.hitch;
      let next: RoleId | undefined;
      if (team && hitch) {
        next = hitch.roles.reduce((a, b) => (rankOf(b) < rankOf(a) ? b : a));
        if (!hitch.waiting || visited.has(team) || rankOf(next) === Infinity) return this.#join(role, next);
        visited.add(team);
      } else if (!team) {
        const way = this.#ways.get(role);
        next = way && listNamed(way).find((each) => !rehearsal.has(each) && rankOf(each) < rankOf(role));
      }
      if (next === undefined) {
        const owner = team ?? this.#form(role);
        if (asker !== role) owner.wanted.set(role, asker);
        return undefined;
      }
      [asker, role] = [role, next];
    }
  }

  #form(role: RoleId): Team {
    const team = { roles: new Set([role]), wanted: new Map(), detail: 0 };
    this.#teams.set(role, team);
    return team;
  }

  #join(one: RoleId, other: RoleId): Plan | undefined {
    const [team, joining] = [one, other].map((role) => this.#teams.get(role) ?? this.#form(role)) as [Team, Team];
    if (team === this.#lead) return { obstacles: [other] };
    if (joining === this.#lead) return { obstacles: [one] };
    for (const role of joining.roles) {
      team.roles.add(role);
      this.#teams.set(role, team);
    }
    for (const [role, asker] of [...team.wanted, ...joining.wanted]) {
      if (team.roles.has(asker)) team.wanted.delete(role);
      else team.wanted.set(role, asker);
    }
    team.brief = undefined;
    return undefined;
  }
}
