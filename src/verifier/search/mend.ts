import { type RoleId, SELF } from '../../language/policy.ts';
import { LOOK } from '../meter.ts';
import { only, type RoleSet } from '../role-set.ts';
import type { Rule } from '../rules.ts';
import { canJam, listJams } from '../votes.ts';
import { findPath } from './explore.ts';
import type { Detail, Search } from './moves.ts';
import type { Slice } from './slice.ts';
import {
  addPending,
  clearCrowd,
  clearPlace,
  forgetMarks,
  keyOf,
  makeBlank,
  makeCrowd,
  makeProfile,
  makeState,
  type Profile,
  type State,
} from './state.ts';

/** A mark whose request could be pending still, after those present have rejected all that they can. */
interface Risk {
  readonly actor: Profile;
  readonly rule: Rule;
  readonly voters: RoleSet;
}

/** It bears the feared requests about single-holder roles, which block their place whoever they are about. */
const NOBODY = makeBlank({ roles: 0n, rules: [], outside: 0n });

/**
 * Gives a test of whether `goal` can be filled from every real state that a state stands for, if the `safe` roles are
 * filled in it. Where that is not proved, the test gives the state with the very requests pending that are in the way.
 */
export function createMender(
  slice: Slice,
  safe: RoleSet,
  goal: readonly RoleId[],
  detail: Detail,
): (state: State) => State | undefined {
  const { rules } = slice;
  const helpers = safe & ~slice.set;
  const search: Search = { slice, helpers: () => helpers, isHopeful: false, isMerged: false, detail };
  // Mending relies on no member of the crowd, but on new actors, who hold nothing outside either.
  const newcomers = makeCrowd(slice.groups.map((group) => makeBlank(group, 0n)));
  const known = new Map<string, boolean>();

  const canMend = ({ listed }: State, risks: readonly Risk[]): boolean => {
    const actors = [...listed, NOBODY].map((actor) => {
      const feared = new Map<Rule, RoleSet>();
      for (const { rule, voters, actor: about } of risks) {
        if (actor === (rule.isSingle ? NOBODY : about)) feared.set(rule, voters | (feared.get(rule) ?? 0n));
      }
      return feared.size > 0 ? makeProfile({ ...forgetMarks(actor), feared }) : forgetMarks(actor);
    });
    const start = makeState(actors, newcomers, 0n);
    const key = keyOf(start);
    if (!known.has(key)) known.set(key, findPath(search, start, goal) !== undefined);
    return known.get(key) as boolean;
  };

  /** First fears every risk at once. If that fails, it goes through all that can be pending at one place. */
  const findUnmended = (state: State): State | undefined => {
    const { listed, crowd, held, everHeld } = state;
    const present = only(SELF) | held | helpers;
    const risks = [...listed, ...crowd.values()].flatMap((actor, index) =>
      [...actor.marks]
        .filter(([rule]) => !actor.pending.has(rule) && (rule.isSingle || index < listed.length))
        .filter(([rule, voters]) => canJam(rules, rule, voters, present))
        .map(([rule, voters]): Risk => ({ actor, rule, voters })),
    );
    rules.meter.spend((40 + (listed.length + crowd.size) * (8 + risks.length)) * LOOK);
    if (canMend(state, risks)) return undefined;
    const [first] = risks;
    if (!first) return state;

    const { role, isSingle } = first.rule;
    const others = listed.map((actor) => (isSingle || actor === first.actor ? clearPlace(actor, role) : actor));
    const rest = isSingle ? clearCrowd(crowd, role) : crowd;
    for (const { actor, rule, voters } of risks) {
      if (rule.role !== role || (!isSingle && actor !== first.actor)) continue;
      const index = listed.indexOf(actor);
      const subject = others[index] ?? { ...clearPlace(actor, role), name: rules.nameNewActor() };
      for (const votes of listJams(rules, rule, voters, present)) {
        const actors = [...others.filter((_, at) => at !== index), addPending(subject, rule, votes)];
        const unmended = findUnmended(makeState(actors, rest, everHeld));
        if (unmended) return unmended;
      }
    }
    return findUnmended(makeState(others, rest, everHeld));
  };
  return findUnmended;
}
