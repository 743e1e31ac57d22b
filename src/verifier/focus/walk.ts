import { type Party, type RoleId, SELF } from '../../language/policy.ts';
import type { Meter } from '../meter.ts';
import { type Crowd, Crowds } from './crowds.ts';
import type { Focus } from './focus.ts';
import { isCallable } from './is-callable.ts';
import type { Horizon, Surroundings } from './outside.ts';
import type { Move, Outlook, Profile } from './profile.ts';

export interface State {
  readonly key: string;
  /** In the order of their ids, so that names do not count. */
  readonly actors: readonly Profile[];
  readonly crowd: Crowd;
  readonly horizon: Horizon;
}

/** A focus and its surroundings. A higher `detail` lists more actors of multi-instance roles one by one. */
export interface Scene {
  readonly focus: Focus;
  readonly outside: Surroundings;
  readonly meter: Meter;
  readonly detail: number;
}

/** What a walk leaves out. */
export interface Shortcuts {
  /** A role that the walk never moves. It may act at any time, and any actor may hold it. */
  readonly bystander?: RoleId;
  /** A role that the walk never lets anybody come to hold. */
  readonly absentee?: RoleId;
  /** Whether the walk leaves no new request pending, but passes it in the same move. */
  readonly prompt?: boolean;
  /** Whether there is no crowd, as in a `counted` walk, and room for twice as many listed actors. */
  readonly crowdless?: boolean;
  /** Outside roles that a `certain` walk may call on, besides the safe ones. */
  readonly guests?: readonly RoleId[];
}

/** The states of a focus, and the steps between them. */
export class Walk {
  readonly scene: Scene;
  readonly outlook: Outlook;
  readonly #shortcuts: Shortcuts;
  readonly #moves = new Map<Profile, readonly Move[]>();
  readonly #crowds: Crowds;
  readonly #isCounted: boolean;
  /** The most actors with no single-holder role that a state lists, where they are limited by number. */
  readonly #room: number;

  constructor(scene: Scene, outlook: Outlook, shortcuts: Shortcuts = {}) {
    const { focus, meter, detail } = scene;
    this.scene = scene;
    this.outlook = outlook;
    this.#crowds = new Crowds(focus, meter, outlook, (profile) => this.#movesOf(profile));
    this.#shortcuts = shortcuts;
    this.#isCounted = outlook === 'counted' || shortcuts.crowdless === true;
    const seatless = focus.cast.filter(({ profile }) => isSeatless(profile)).length;
    this.#room = seatless + focus.multi.length + (shortcuts.crowdless ? focus.multi.length + 1 : detail);
  }

  start(): State {
    return this.stateOf(this.scene.focus.cast.map(({ profile }) => profile));
  }

  /** The state with these actors and no others. */
  stateOf(profiles: readonly Profile[], horizon: Horizon = this.scene.outside.first): State {
    const actors = profiles.filter(({ blank }) => !blank).sort((a, b) => a.id - b.id);
    return this.#settle(actors, this.#crowds.strangers, horizon);
  }

  /** This walk's view of a state from another walk of the same scene. */
  adopt({ actors, crowd, horizon }: State): State {
    const { strangers } = this.#crowds;
    if (this.outlook === 'certain') return this.#settle(actors, strangers, this.scene.outside.first);
    const joining = [...crowd.profiles].filter((profile) => !profile.blank);
    return this.#settle(actors, strangers, horizon, joining);
  }

  /** A state that stands for both of these, which differ only in their crowds. It is `one` if that already does. */
  merge(one: State, other: State): State {
    if (one.crowd === other.crowd) return one;
    const joining = [...other.crowd.profiles].filter((profile) => !one.crowd.profiles.has(profile));
    return joining.length > 0 ? this.#settle(one.actors, one.crowd, one.horizon, joining) : one;
  }

  holds({ actors, crowd }: State, role: RoleId): boolean {
    return isHeld(actors, role) || (this.outlook !== 'anything' && crowd.held.has(role));
  }

  /**
   * Calls `visit` with each next state, by the moves that pass `isWanted`.
   * No move is given where a member of the crowd is only being listed.
   */
  forEachNext(state: State, visit: (next: State, move?: Move) => void, isWanted?: (move: Move) => boolean): void {
    const { focus } = this.scene;
    const { actors, crowd, horizon } = state;
    const has = this.#presence(actors, crowd, horizon);
    const counted = this.#isCounted;
    const seatless = counted ? actors.filter(isSeatless).length : 0;

    const moveOn = (profile: Profile, place: number): void => {
      for (const move of this.#movesOf(profile)) {
        // What happens within a crowd is part of the crowd already.
        if (place < 0 && !move.takesSeat && !counted) continue;
        if (!isCallable(move, has, this.outlook)) continue;
        if (move.takesSeat && isTaken(actors, move.statement.role)) continue;
        if (isWanted && !isWanted(move)) continue;
        const to = focus.after(move);
        if (counted && seatless >= this.#room && isSeatless(to) && !isSeatless(profile)) continue;
        visit(this.#settle(replace(actors, place, to), crowd, horizon), move);
      }
    };
    actors.forEach((profile, place) => {
      if (profile !== actors[place - 1]) moveOn(profile, place);
    });
    for (const profile of crowd.profiles) {
      moveOn(profile, -1);
      if (this.outlook === 'anything' && !profile.held.every(has))
        visit(this.#settle(replace(actors, -1, profile), crowd, horizon));
    }
  }

  #movesOf(profile: Profile): readonly Move[] {
    const { focus } = this.scene;
    const { bystander, absentee, prompt } = this.#shortcuts;
    if (bystander === undefined && absentee === undefined && !prompt) return focus.movesOf(profile);
    let moves = this.#moves.get(profile);
    if (!moves) {
      const own = (prompt ? focus.promptMovesOf(profile) : focus.movesOf(profile)).filter(
        ({ statement: { role }, result }) => role !== bystander && (role !== absentee || result.state !== 'bound'),
      );
      moves = bystander === undefined ? own : [...own, ...focus.movesIfHolding(profile, bystander)];
      this.#moves.set(profile, moves);
    }
    return moves;
  }

  #presence(actors: readonly Profile[], crowd: Crowd, horizon: Horizon): (party: Party) => boolean {
    const { roles, safe } = this.scene.focus;
    const { bystander, guests = [] } = this.#shortcuts;
    return (party) => {
      if (party === SELF || party === bystander) return true;
      if (roles.has(party)) return isHeld(actors, party) || (this.outlook !== 'anything' && crowd.held.has(party));
      return this.outlook === 'certain' ? safe.has(party) || guests.includes(party) : !horizon.missing.has(party);
    };
  }

  #settle(listed: readonly Profile[], oldCrowd: Crowd, oldHorizon: Horizon, joining: Profile[] = []): State {
    const crowded = this.scene.focus.multi.length > 0 && !this.#isCounted;
    const actors = crowded ? this.#thin(listed, oldCrowd, joining) : listed;
    let crowd = oldCrowd;
    let horizon = oldHorizon;
    for (let newcomers = joining; ; newcomers = []) {
      const before = crowd;
      if (this.outlook !== 'certain' && horizon.awaited.length > 0)
        horizon = this.scene.outside.widen(horizon, this.#presence(actors, crowd, horizon));
      if (crowded) crowd = this.#crowds.grow(crowd, newcomers, this.#presence(actors, crowd, horizon));
      if (crowd === before) break;
    }
    const key = [crowd.code, horizon.code];
    for (const { code } of actors) key.push(code);
    return { key: key.join(''), actors, crowd, horizon };
  }

  /** Keeps the list of actors short. Those left out go to `joining`, or in a `certain` walk are done without. */
  #thin(listed: readonly Profile[], crowd: Crowd, joining: Profile[]): readonly Profile[] {
    if (!listed.some(isSeatless)) return listed;
    const actors = [...listed];
    let room = this.outlook === 'certain' ? this.#room : this.scene.detail;
    // Those that the crowd cannot replace have the first claim to a place.
    const known = (profile: Profile): number => Number(crowd.profiles.has(profile));
    for (const profile of listed.filter(isSeatless).sort((a, b) => known(a) - known(b))) {
      const place = actors.indexOf(profile);
      if (this.outlook === 'anything') {
        const others = actors.toSpliced(place, 1);
        if (!profile.held.every((role) => isHeld(others, role)) || room-- > 0) continue;
      } else if (!known(profile) && room-- > 0) continue;
      actors.splice(place, 1);
      if (this.outlook !== 'certain' && !known(profile)) joining.push(profile);
    }
    return actors;
  }
}

function isSeatless({ blank, taken }: Profile): boolean {
  return !blank && taken.length === 0;
}

function isHeld(actors: readonly Profile[], role: RoleId): boolean {
  for (const { held } of actors) if (held.includes(role)) return true;
  return false;
}

export function isTaken(actors: readonly Profile[], role: RoleId): boolean {
  for (const { taken } of actors) if (taken.includes(role)) return true;
  return false;
}

/** The actors in order, with `profile` in place of the one at `place`, if there is one there. */
function replace(actors: readonly Profile[], place: number, profile: Profile): Profile[] {
  const next: Profile[] = [];
  let waiting = !profile.blank;
  for (let index = 0; index < actors.length; index++) {
    const actor = actors[index] as Profile;
    if (waiting && profile.id < actor.id) {
      next.push(profile);
      waiting = false;
    }
    if (index !== place) next.push(actor);
  }
  if (waiting) next.push(profile);
  return next;
}
