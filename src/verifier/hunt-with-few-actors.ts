import type { RoleId } from '../language/policy.ts';
import { findByChance } from './focus/find-by-chance.ts';
import { Focus } from './focus/focus.ts';
import { looksLost } from './focus/looks-lost.ts';
import { Outside } from './focus/outside.ts';
import { createGoalTest, findNearest, listMoves } from './focus/search.ts';
import { Walk } from './focus/walk.ts';
import { startHoldings } from './holdings.ts';
import { actOut, type Deadlock } from './hunt-deadlock.ts';
import type { Meter } from './meter.ts';
import type { Rules } from './rules.ts';
import { seedRandom } from './seeded-random.ts';

type Find = typeof findNearest;

const MOST_ROLES = 8;
const MOST_ACTORS = 3;

/** Searches around each of `roles`, with `most` states for one search. It does not repeat one that came to its end. */
export type Hunter = (roles: Iterable<RoleId>, most: number) => Deadlock | undefined;

/**
 * Looks for deadlocks by seeded random runs, and then in all cases of one actor, two and three. One that takes many
 * steps and many roles is too deep for the other searches, and yet seldom takes more actors than that.
 */
export function huntWithFewActors(rules: Rules, meter: Meter): Hunter {
  const start = startHoldings(rules);
  /** The states that each search has had, or `Infinity` if they were enough. */
  const tried = new Map<string, number>();

  const random = seedRandom(0);

  const search = (roles: readonly RoleId[], mostActors: number, find: Find): { readonly deadlock?: Deadlock } => {
    const focus = new Focus(rules, roles, start);
    const scene = { focus, outside: new Outside(focus), meter, detail: 0, mostActors };
    const canWin = createGoalTest(new Walk(scene, 'hopeful'), roles);
    const trail = find(new Walk(scene, 'counted'), (state) => looksLost(focus, state) && !canWin(state));
    return (trail && actOut(scene, listMoves(trail))) ?? {};
  };

  /** It ends only with a trail, or when its states are spent. */
  const wander: Find = (walk, test) => {
    for (;;) {
      const trail = findByChance(walk, random, test);
      if (trail) return trail;
    }
  };

  return (roles, most) => {
    const surroundings = [...roles].map((role) => listAround(rules, role));
    for (const around of new Map(surroundings.map((each) => [`${each.toSorted()}`, each])).values()) {
      const result = meter.attempt(() => search(around, MOST_ACTORS, wander), most / 4);
      if (result?.deadlock) return result.deadlock;
    }
    for (let actors = 1; actors <= MOST_ACTORS; actors++) {
      for (const around of surroundings) {
        for (let size = 2; size <= around.length && meter.left > 0; size++) {
          const part = around.slice(0, size).sort((a, b) => a - b);
          const key = `${actors} ${part}`;
          if ((tried.get(key) ?? 0) < most) {
            const result = meter.attempt(() => search(part, actors, findNearest), most);
            if (result?.deadlock) return result.deadlock;
            tried.set(key, result ? Infinity : most);
          }
          if (tried.get(key) !== Infinity) break;
        }
      }
    }
    return undefined;
  };
}

/** `role`, and then each time the role that is most bound up with those before it. */
function listAround(rules: Rules, role: RoleId): RoleId[] {
  const named = (each: RoleId): RoleId[] => [...rules.of(each).deciders, ...rules.of(each).tested];
  const around = [role];
  const countTies = (other: RoleId): number =>
    around.filter((each) => named(each).includes(other)).length +
    around.filter((each) => named(other).includes(each)).length;
  while (around.length < MOST_ROLES) {
    const candidates = new Set(around.flatMap(named).filter((each) => !around.includes(each)));
    const [next] = [...candidates].sort((a, b) => countTies(b) - countTies(a));
    if (next === undefined) break;
    around.push(next);
  }
  return around;
}
