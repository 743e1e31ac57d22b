import type { RoleId } from '../../language/policy.ts';
import type { Horizon } from '../focus/outside.ts';
import { encode, type Profile } from '../focus/profile.ts';
import type { Scene } from '../focus/walk.ts';
import { type SketchedCrowd, SketchedCrowds } from './crowds.ts';
import { covers, type Setting, type Sketch, Sketches } from './sketch.ts';

/** Stands for many states: those with the listed actors, any members of the crowd, and any of their requests. */
export interface Outline {
  /** Outlines with the same key can be merged. */
  readonly key: string;
  /** They certainly exist. Between them they hold every role that may act. */
  readonly actors: readonly Sketch[];
  readonly crowd: SketchedCrowd;
  readonly setting: Setting;
}

/** The outlines of a focus, and the steps between them. Every real run has a match here. */
export class Outlines {
  readonly #scene: Scene;
  readonly #sketches: Sketches;
  readonly #crowds: SketchedCrowds;
  readonly #kept = new Map<Profile, readonly RoleId[]>();

  constructor(scene: Scene, absentee?: RoleId) {
    this.#scene = scene;
    this.#sketches = new Sketches(scene, absentee);
    this.#crowds = new SketchedCrowds(this.#sketches, scene.meter);
  }

  /** An outline that passes `test`, among those that can follow the state with these actors. */
  find(profiles: readonly Profile[], horizon: Horizon, test: (outline: Outline) => boolean): Outline | undefined {
    const start = this.of(profiles, horizon);
    const widest = new Map([[start.key, start]]);
    const waiting = new Map(widest);
    for (const outline of waiting.values()) {
      waiting.delete(outline.key);
      if (test(outline)) return outline;
      this.forEachNext(outline, (next) => {
        const known = widest.get(next.key);
        const merged = known ? this.merge(known, next) : next;
        if (merged === known) return;
        this.#scene.meter.spend();
        widest.set(next.key, merged);
        waiting.set(next.key, merged);
      });
    }
    return undefined;
  }

  /** The outline of the state with these actors. */
  of(profiles: readonly Profile[], horizon: Horizon): Outline {
    const actors = profiles.map((profile) => this.#sketches.of(profile));
    return this.#settle(actors, this.#crowds.strangers, horizon);
  }

  /** The outline once the roles outside the focus have changed. */
  shift({ actors, crowd }: Outline, horizon: Horizon): Outline {
    return this.#settle(actors, crowd, horizon);
  }

  forEachNext({ actors, crowd, setting }: Outline, visit: (next: Outline) => void): void {
    const list = (listed: readonly Sketch[]): void => visit(this.#settle(listed, crowd, setting.horizon));
    actors.forEach((sketch, place) => {
      for (const { next } of this.#sketches.findTurn(sketch, setting).changes) list(actors.with(place, next));
    });
    for (const member of crowd.members) {
      for (const { next } of this.#sketches.findTurn(member, setting).changes)
        if (next.base.taken.length > 0) list([...actors, next]);
      if (!member.base.held.every(setting.has)) list([...actors, member]);
    }
  }

  /** An outline that stands for both of these, which have the same key. It is `one` if that already does. */
  merge(one: Outline, other: Outline): Outline {
    const crowd =
      one.crowd === other.crowd ? one.crowd : this.#crowds.grow(one.crowd, other.crowd.members, one.setting);
    if (crowd === one.crowd && one.actors.every((each, place) => covers(each, other.actors[place] as Sketch)))
      return one;
    return {
      ...one,
      crowd,
      actors: one.actors.map((each, place) => this.#sketches.join(each, other.actors[place] as Sketch)),
    };
  }

  #settle(listed: readonly Sketch[], before: SketchedCrowd, horizon: Horizon): Outline {
    const needed = [...listed];
    const spare: Sketch[] = [];
    for (const sketch of listed) {
      const place = needed.indexOf(sketch);
      if (this.#isSpare(sketch.base, needed.toSpliced(place, 1))) spare.push(...needed.splice(place, 1));
    }
    const setting = this.#sketches.findSetting(needed, horizon);
    const actors = needed
      .map((each) => this.#sketches.findTurn(each, setting).sketch)
      .sort((a, b) => a.base.id - b.base.id);
    const crowd = this.#crowds.grow(before, spare, setting);
    const bids = this.#listBids([...actors, ...crowd.members]);
    const key =
      setting.code + [bids.length, ...bids].map(encode).join('') + actors.map(({ base }) => base.code).join('');
    return { key, actors, crowd, setting };
  }

  /**
   * The statements under which a nomination for a seat could be pending. Outlines that differ in them stay apart:
   * merged, one's nomination could fill a seat after the other's caller has gone.
   */
  #listBids(sketches: readonly Sketch[]): number[] {
    const { rules } = this.#scene.focus;
    const bids = new Set<number>();
    for (const { pending } of sketches)
      for (const { state, request } of pending)
        if (state === 'nominated' && request && !rules.of(request.statement.role).multi)
          bids.add(request.statement.index);
    return [...bids].sort((a, b) => a - b);
  }

  /** Whether an actor can go back into the crowd. That is sound whenever others hold its roles, but it forgets. */
  #isSpare(base: Profile, others: readonly Sketch[]): boolean {
    if (base.taken.length > 0) return false;
    if (this.#scene.detail > 0) return base.blank || others.some((other) => other.base === base);
    return (
      base.held.every((role) => others.some((other) => other.base.held.includes(role))) &&
      this.#listKept(base).every((role) => others.some((other) => this.#listKept(other.base).includes(role)))
    );
  }

  /** The roles that such an actor can never lose, whoever is there. */
  #listKept(base: Profile): readonly RoleId[] {
    const { focus } = this.#scene;
    let kept = this.#kept.get(base);
    if (!kept) {
      kept = base.held;
      const futures = new Set([base]);
      for (const future of futures) {
        kept = kept.filter((role) => future.held.includes(role));
        if (kept.length > 0) for (const move of focus.promptMovesOf(future)) futures.add(focus.after(move));
      }
      this.#kept.set(base, kept);
    }
    return kept;
  }
}
