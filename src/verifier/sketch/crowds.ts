import { encode, type Profile } from '../focus/profile.ts';
import type { Meter } from '../meter.ts';
import type { Setting, Sketch, Sketches } from './sketch.ts';

/** The actors that an outline does not list, with one sketch for each set of roles. It is an upper bound. */
export interface SketchedCrowd {
  readonly code: string;
  readonly members: readonly Sketch[];
  readonly grown: Map<string, SketchedCrowd>;
}

/** Makes the crowds of one search, so that equal crowds are one object. */
export class SketchedCrowds {
  /** Only actors with no role, who never run out. */
  readonly strangers: SketchedCrowd;
  readonly #sketches: Sketches;
  readonly #meter: Meter;
  readonly #crowds = new Map<string, SketchedCrowd>();

  constructor(sketches: Sketches, meter: Meter) {
    const { focus } = sketches;
    this.#sketches = sketches;
    this.#meter = meter;
    this.strangers = this.#intern(focus.circles.map((circle) => sketches.of(focus.blank(circle, false))));
  }

  /** The crowd with `joining` in it, and all that its members can become in this setting without taking a seat. */
  grow(crowd: SketchedCrowd, joining: readonly Sketch[], setting: Setting): SketchedCrowd {
    let key = setting.code;
    for (const { code } of joining) key += code;
    let grown = crowd.grown.get(key);
    if (!grown) {
      this.#meter.spend();
      grown = this.#intern(this.#close([...crowd.members, ...joining], setting));
      crowd.grown.set(key, grown);
    }
    return grown;
  }

  #close(first: readonly Sketch[], setting: Setting): Sketch[] {
    const sketches = this.#sketches;
    const members = new Map<Profile, Sketch>();
    const waiting = new Set<Profile>();
    const add = (newcomer: Sketch): void => {
      const known = members.get(newcomer.base);
      const { sketch } = sketches.findTurn(known ? sketches.join(known, newcomer) : newcomer, setting);
      if (sketch === known) return;
      members.set(sketch.base, sketch);
      waiting.add(sketch.base);
    };
    first.forEach(add);
    for (const base of waiting) {
      waiting.delete(base);
      for (const { next } of sketches.findTurn(members.get(base) as Sketch, setting).changes)
        if (next.base.taken.length === 0) add(next);
    }
    return [...members.values()];
  }

  #intern(members: Sketch[]): SketchedCrowd {
    members.sort((a, b) => a.base.id - b.base.id);
    const key = members.map(({ code }) => code).join('');
    let crowd = this.#crowds.get(key);
    if (!crowd) {
      crowd = { code: encode(this.#crowds.size), members, grown: new Map() };
      this.#crowds.set(key, crowd);
    }
    return crowd;
  }
}
