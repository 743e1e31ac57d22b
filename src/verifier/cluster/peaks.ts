import type { RoleId } from '../../language/policy.ts';
import { encode, type Profile } from '../focus/profile.ts';
import { findGoal } from '../focus/search.ts';
import { type Scene, type State, Walk } from '../focus/walk.ts';
import { remember } from '../remember.ts';
import { listUnsure } from '../sketch/list-unsure.ts';
import type { Outline } from '../sketch/outlines.ts';
import type { Border } from './borders.ts';

/** A climb that takes more states than this is given up. That only leaves one more peak. */
const LONGEST_CLIMB = 200;

/** A walk with certain roles of other clusters there, and for each height what is known of the states that pass it. */
interface Slope {
  readonly walk: Walk;
  readonly known: Map<string, Map<string, boolean>>;
}

/**
 * The outlines that a cluster cannot surely climb out of by itself, on the way to adding a role to the safe ones.
 * Mending can always begin with such climbs, so only the peaks need be tried together with those of other clusters.
 */
export class Peaks {
  readonly #scene: Scene;
  readonly #role: RoleId | undefined;
  readonly #given: readonly RoleId[];
  readonly #slopes = new Map<string, Slope>();
  readonly #peaks = new Map<Border, readonly Outline[]>();

  /** `role` is the one to be added, if it is of this cluster. */
  constructor(scene: Scene, role: RoleId | undefined) {
    const { roles, safe } = scene.focus;
    this.#scene = scene;
    this.#role = role;
    this.#given = [...roles].filter((each) => safe.has(each));
  }

  /** The peaks among the outlines of one view, of those in which the safe roles are held and the role is not. */
  list(view: Border, outlines: readonly Outline[]): readonly Outline[] {
    const guests = view.held.filter((each) => !this.#scene.focus.roles.has(each));
    const slope = remember(this.#slopes, `${guests}`, () => ({
      walk: new Walk(this.#scene, 'certain', { prompt: true, guests }),
      known: new Map(),
    }));
    return remember(this.#peaks, view, () => outlines.filter((outline) => this.#isPeak(outline, slope)));
  }

  #isPeak({ actors, crowd }: Outline, { walk, known: byHeight }: Slope): boolean {
    const { focus, meter } = this.#scene;
    const bases = actors.map(({ base }) => base);
    const isHeld = (role: RoleId): boolean => bases.some(({ held }) => held.includes(role));
    if ((this.#role && isHeld(this.#role)) || !this.#given.every(isHeld)) return false;

    const height = this.#measure(bases, isHeld);
    const known = remember(byHeight, height, () => new Map());
    const isHigher = (state: State): boolean => this.#measure(state.actors, (role) => walk.holds(state, role)) > height;
    const canClimb = (profiles: readonly Profile[]): boolean => {
      const start = walk.stateOf(profiles);
      if (meter.attemptFairly(() => findGoal(walk, start, this.#given, known, isHigher), LONGEST_CLIMB)) return true;
      known.set(start.key, false);
      return false;
    };
    return !listUnsure(focus, actors, crowd.members, [canClimb]).next().done;
  }

  /**
   * Puts states in order: by whether the role is held, then by how many roles are, and then in a fixed way by which,
   * and by what the holders of seats hold. None of that depends on which holders of a multi-instance role are listed.
   */
  #measure(actors: readonly Profile[], isHeld: (role: RoleId) => boolean): string {
    const { rules, roles } = this.#scene.focus;
    const held = [...roles].filter(isHeld);
    const holders = [...roles].map((role) =>
      rules.of(role).multi ? isHeld(role) : actors.find((each) => each.held.includes(role))?.held,
    );
    return encode(Number(held.some((role) => role === this.#role))) + encode(held.length) + holders.join(';');
  }
}
