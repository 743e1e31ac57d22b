import type { RoleId } from '../../language/policy.ts';
import { Focus, UNBOUND } from '../focus/focus.ts';
import type { Circle, Profile, Standing } from '../focus/profile.ts';
import type { Scene } from '../focus/walk.ts';
import { remember } from '../remember.ts';
import type { Sketch } from '../sketch/sketch.ts';

/** An actor of a whole focus, as far as it is known. Outside the `known` circles it is drawn with no role. */
export interface Figure extends Sketch {
  /** Circles of clusters. In any other, it may be any actor at all. */
  readonly known: readonly Circle[];
}

export function drawFigure(base: Profile, pending: readonly Standing[], known: readonly Circle[]): Figure {
  return { code: '', mask: 0n, base, pending, known };
}

/** Puts the actors of clusters together, as those of their whole focus. */
export class Figures {
  readonly #scene: Scene;
  readonly #holdable = new Map<string, ReadonlySet<string>>();

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  of({ base, pending }: Sketch): Figure {
    const { focus } = this.#scene;
    const circle = focus.circles.find(({ roles }) => roles.includes(base.circle.roles[0] as RoleId)) as Circle;
    return drawFigure(this.#overlay(focus.blank(circle, false), base), pending, [base.circle]);
  }

  /** The one actor that these two would be, unless no actor can be both. */
  unite(one: Figure, other: Figure): Figure | undefined {
    if (one.known.some((circle) => other.known.includes(circle))) return undefined;
    const base = this.#overlay(one.base, other.base);
    const isPossible = one.known.every((mine) => other.known.every((theirs) => this.canHold(base, mine, theirs)));
    return isPossible
      ? drawFigure(base, [...one.pending, ...other.pending], [...one.known, ...other.known])
      : undefined;
  }

  /** Whether the binding constraints let an actor hold just what this one does in two circles. */
  canHold({ held }: Profile, one: Circle, other: Circle): boolean {
    const roles = [...one.roles, ...other.roles].sort((a, b) => a - b);
    if (!this.#areTied(one, other) && !this.#areTied(other, one)) return true;
    const holdable = remember(this.#holdable, `${roles}`, () => this.#listHoldable(roles));
    return holdable.has(`${roles.filter((role) => held.includes(role))}`);
  }

  #areTied(one: Circle, other: Circle): boolean {
    const { rules } = this.#scene.focus;
    return one.roles.some((role) => rules.of(role).tested.some((tested) => other.roles.includes(tested)));
  }

  /** Each set of these roles that one actor might come to hold, if every seat were vacant and every caller there. */
  #listHoldable(roles: readonly RoleId[]): Set<string> {
    const { focus: whole, meter } = this.#scene;
    const focus = new Focus(whole.rules, roles, whole.start);
    const profiles = new Set([
      ...focus.cast.map(({ profile }) => profile),
      focus.blank(focus.circles[0] as Circle, false),
    ]);
    for (const profile of profiles) {
      meter.spend();
      for (const move of focus.promptMovesOf(profile)) profiles.add(focus.after(move));
    }
    return new Set([...profiles].map(({ held }) => `${roles.filter((role) => held.includes(role))}`));
  }

  #overlay(one: Profile, { circle, standings }: Profile): Profile {
    const { focus } = this.#scene;
    return standings.reduce(
      (profile, standing, place) =>
        standing === UNBOUND ? profile : focus.withStanding(profile, circle.roles[place] as RoleId, standing),
      one,
    );
  }
}
