import { type Party, type RoleId, SELF } from '../../language/policy.ts';
import type { Focus } from '../focus/focus.ts';
import { isCallable } from '../focus/is-callable.ts';
import type { Horizon, Surroundings } from '../focus/outside.ts';
import { encode, isRequest, type Move, type Profile, type Standing, standingOf } from '../focus/profile.ts';
import type { Scene } from '../focus/walk.ts';
import type { Meter } from '../meter.ts';
import { mightAdmit } from '../saturate.ts';

/**
 * The roles that an actor holds, and every request that *could* be pending on it. A request or a vote that settles
 * nothing changes no other actor's moves, so they need not be tried in each combination. Equal sketches are one object.
 */
export interface Sketch {
  readonly code: string;
  /** Its profile, with no request but those that were pending in the focus's real state. */
  readonly base: Profile;
  readonly pending: readonly Standing[];
  /** `pending`, as a bit for each id. */
  readonly mask: bigint;
}

/** Who can act. Equal settings are one object. */
export interface Setting {
  readonly code: string;
  readonly horizon: Horizon;
  readonly has: (party: Party) => boolean;
  /** The seats that are held, or that an actor is known to be nominated for. */
  readonly taken: readonly RoleId[];
  readonly turns: Map<Sketch, Turn>;
}

/** What can happen to an actor in one setting. */
export interface Turn {
  /** The actor, with all that could come to be pending. */
  readonly sketch: Sketch;
  /** The moves by which it gains or loses a role. */
  readonly changes: readonly { readonly move: Move; readonly next: Sketch }[];
  /** The move that first makes each of those pending that were not before. */
  readonly causes: ReadonlyMap<Standing, Move>;
}

/** Makes the sketches of one focus. */
export class Sketches {
  readonly focus: Focus;
  readonly #outside: Surroundings;
  readonly #meter: Meter;
  readonly #absentee: RoleId | undefined;
  readonly #sketches = new Map<string, Sketch>();
  readonly #settings = new Map<string, Setting>();
  readonly #joined = new Map<string, Sketch>();
  readonly #votes = new Map<string, readonly Move[]>();

  /** Nobody ever comes to hold `absentee`. */
  constructor({ focus, outside, meter }: Scene, absentee?: RoleId) {
    this.focus = focus;
    this.#outside = outside;
    this.#meter = meter;
    this.#absentee = absentee;
  }

  of(base: Profile, pending: readonly Standing[] = []): Sketch {
    let mask = 0n;
    for (const { id } of pending) mask |= 1n << BigInt(id);
    const key = base.code + mask.toString(32);
    let sketch = this.#sketches.get(key);
    if (!sketch) {
      sketch = { code: encode(this.#sketches.size), base, pending, mask };
      this.#sketches.set(key, sketch);
    }
    return sketch;
  }

  /** A sketch that stands for both of these, which hold the same roles. */
  join(one: Sketch, other: Sketch): Sketch {
    if (covers(one, other)) return one;
    let joined = this.#joined.get(one.code + other.code);
    if (!joined) {
      joined = this.of(one.base, [...new Set([...one.pending, ...other.pending])]);
      this.#joined.set(one.code + other.code, joined);
    }
    return joined;
  }

  /** The setting with these actors in it, coming after one with this horizon. */
  findSetting(actors: readonly Sketch[], before: Horizon): Setting {
    const { roles } = this.focus;
    const held = [...roles].filter((role) => actors.some(({ base }) => base.held.includes(role)));
    const horizon = this.#outside.widen(before, (role) => held.includes(role));
    const taken = [...roles].filter((role) => actors.some(({ base }) => base.taken.includes(role)));
    const key = horizon.code + String.fromCharCode(...held, SELF, ...taken);
    let setting = this.#settings.get(key);
    if (!setting) {
      const has = (party: Party): boolean =>
        party === SELF || (roles.has(party) ? held.includes(party) : !horizon.missing.has(party));
      setting = { code: encode(this.#settings.size), horizon, has, taken, turns: new Map() };
      this.#settings.set(key, setting);
    }
    return setting;
  }

  findTurn(sketch: Sketch, setting: Setting): Turn {
    let turn = setting.turns.get(sketch);
    if (!turn) {
      this.#meter.spend();
      turn = this.#play(sketch, setting);
      setting.turns.set(sketch, turn);
    }
    return turn;
  }

  #play({ base, pending: before }: Sketch, { has, taken }: Setting): Turn {
    const isFilled = (role: RoleId): boolean => taken.includes(role);
    // Another actor has been given the seat, so this one's nomination was not pending after all.
    const pending = new Set(before.filter((each) => each.state !== 'nominated' || !isFilled(roleOf(each))));
    const mightHold = (role: RoleId): boolean => this.focus.roles.has(role) || has(role);
    const changes = new Map<Profile, Move>();
    const causes = new Map<Standing, Move>();

    const consider = (move: Move): void => {
      const { statement, result, takesSeat } = move;
      const { role } = statement;
      if (!isCallable(move, has, 'counted') || (takesSeat && isFilled(role))) return;
      if (move.guessed && isRequest(move) && !mightAdmit(statement, mightHold)) return;
      if (result.request && !standingOf(base, role).request) {
        if (!pending.has(result)) causes.set(result, move);
        pending.add(result);
        return;
      }
      const next = this.focus.after(move);
      if (next !== base && role !== this.#absentee && (changes.get(next)?.guessed ?? true)) changes.set(next, move);
    };
    this.focus.movesOf(base).forEach(consider);
    for (const standing of pending) this.#listVotes(base, standing).forEach(consider);
    const after = (move: Move): Sketch =>
      this.of(
        this.focus.after(move),
        [...pending].filter((each) => roleOf(each) !== move.statement.role),
      );
    return {
      sketch: this.of(base, [...pending]),
      changes: [...changes.values()].map((move) => ({ move, next: after(move) })),
      causes,
    };
  }

  #listVotes(base: Profile, standing: Standing): readonly Move[] {
    const key = base.code + encode(standing.id);
    let votes = this.#votes.get(key);
    if (!votes) {
      const role = roleOf(standing);
      const moves = this.focus.movesOf(this.focus.withStanding(base, role, standing));
      votes = moves.filter(({ statement }) => statement.role === role);
      this.#votes.set(key, votes);
    }
    return votes;
  }
}

/** Whether all that could be pending on `other` could be on `one`. */
export function covers(one: Sketch, other: Sketch): boolean {
  return one === other || (one.mask & other.mask) === other.mask;
}

export function roleOf({ request }: Standing): RoleId {
  return request?.statement.role as RoleId;
}
