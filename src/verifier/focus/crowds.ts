import type { Party, RoleId } from '../../language/policy.ts';
import type { Meter } from '../meter.ts';
import type { Focus } from './focus.ts';
import { isCallable } from './is-callable.ts';
import { encode, type Move, type Outlook, type Profile } from './profile.ts';

/**
 * The profiles of which there is any number of actors. Whatever is done to one actor with no single-holder role can
 * be done to any number of others in step with it, so such actors are not counted: this keeps the states finite.
 */
export interface Crowd {
  readonly code: string;
  readonly profiles: ReadonlySet<Profile>;
  readonly held: ReadonlySet<RoleId>;
  readonly grown: Map<string, Crowd>;
}

/** Makes the crowds of one walk, so that equal crowds are one object. */
export class Crowds {
  /** Only actors with no role, who never run out. */
  readonly strangers: Crowd;
  readonly #focus: Focus;
  readonly #meter: Meter;
  readonly #outlook: Outlook;
  readonly #movesOf: (profile: Profile) => readonly Move[];
  readonly #deciders: readonly RoleId[];
  readonly #crowds = new Map<string, Crowd>();

  constructor(focus: Focus, meter: Meter, outlook: Outlook, movesOf: (profile: Profile) => readonly Move[]) {
    this.#movesOf = movesOf;
    this.#focus = focus;
    this.#meter = meter;
    this.#outlook = outlook;
    this.#deciders = [...new Set(focus.multi.flatMap((role) => focus.rules.of(role).deciders))];
    const fresh = outlook === 'certain';
    const circles = fresh ? focus.freshCircles : focus.circles;
    this.strangers = this.#intern(new Set(circles.map((circle) => focus.blank(circle, fresh))));
  }

  /** The crowd with `joining` in it, and all that its members can become while the parties that pass `has` act. */
  grow(crowd: Crowd, joining: readonly Profile[], has: (party: Party) => boolean): Crowd {
    let key = '';
    for (const role of this.#deciders) key += has(role) ? '1' : '0';
    for (const { code } of joining) key += code;
    let grown = crowd.grown.get(key);
    if (!grown) {
      const profiles = new Set([...crowd.profiles, ...joining]);
      for (const profile of profiles) {
        if (!crowd.profiles.has(profile)) this.#meter.spend();
        for (const move of this.#movesOf(profile)) {
          if (!move.takesSeat && isCallable(move, has, this.#outlook)) profiles.add(this.#focus.after(move));
        }
      }
      grown = this.#intern(profiles);
      crowd.grown.set(key, grown);
    }
    return grown;
  }

  #intern(profiles: ReadonlySet<Profile>): Crowd {
    const key = [...profiles]
      .map(({ code }) => code)
      .sort()
      .join('');
    let crowd = this.#crowds.get(key);
    if (!crowd) {
      const held = new Set([...profiles].flatMap((profile) => profile.held));
      crowd = { code: encode(this.#crowds.size), profiles, held, grown: new Map() };
      this.#crowds.set(key, crowd);
    }
    return crowd;
  }
}
