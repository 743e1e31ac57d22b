import type { RoleId } from '../../language/policy.ts';
import { sum } from '../draft/effort.ts';
import { followDrafts, LONGEST_SEARCH } from '../draft/follow-drafts.ts';
import type { Move, Profile } from '../focus/profile.ts';
import { listMoves, type Trail } from '../focus/search.ts';
import { type Scene, type State, Walk } from '../focus/walk.ts';
import { remember } from '../remember.ts';

/** Finds ways to mend a focus that is too wide for `findGoal`, by following drafts. It remembers them. */
export class Ways {
  readonly #walks: readonly Walk[];
  readonly #role: RoleId;
  readonly #given: readonly RoleId[];
  readonly #known = new Map<string, readonly Move[] | undefined>();

  constructor(scene: Scene, outlook: 'certain' | 'counted', role: RoleId) {
    const { roles, safe } = scene.focus;
    this.#walks = [true, false].map((prompt) => new Walk(scene, outlook, { prompt, crowdless: true }));
    this.#role = role;
    this.#given = [...roles].filter((each) => safe.has(each));
  }

  /**
   * Moves after which the safe roles are held, and either the role is too or more roles are than by `profiles`.
   * That it finds none proves nothing.
   */
  find(profiles: readonly Profile[]): readonly Move[] | undefined {
    const count = new Set(profiles.flatMap(({ held }) => held)).size;
    for (const walk of this.#walks) {
      const start = walk.stateOf(profiles);
      const way = remember(this.#known, this.#name(walk, start, count), () =>
        walk.scene.meter.attemptFairly(() => this.#search(walk, start, count), LONGEST_SEARCH),
      );
      if (way) return way;
    }
    return undefined;
  }

  #search(walk: Walk, start: State, count: number): readonly Move[] | undefined {
    const goals = [...this.#given, this.#role];
    for (const { trail } of followDrafts(walk, start, (draft) => sum(goals.map(draft.call)))) {
      const way = this.#finish(walk, trail, count);
      if (way) return way;
    }
    return undefined;
  }

  /** The whole way, if the trail has come to its end or to a way that is known. */
  #finish(walk: Walk, trail: Trail, count: number): readonly Move[] | undefined {
    const held = [...walk.scene.focus.roles].filter((role) => walk.holds(trail.state, role));
    const isHigher = held.includes(this.#role) || held.length > count;
    const isDone = isHigher && this.#given.every((role) => held.includes(role));
    const rest = isDone ? [] : this.#known.get(this.#name(walk, trail.state, count));
    if (!rest) return undefined;
    const way = [...listMoves(trail), ...rest];
    let done = way.length - rest.length;
    for (let each: Trail | undefined = trail; each; each = each.before)
      this.#known.set(this.#name(walk, each.state, count), way.slice(done--));
    return way;
  }

  #name(walk: Walk, { key }: State, count: number): string {
    return `${this.#walks.indexOf(walk)} ${count} ${key}`;
  }
}
