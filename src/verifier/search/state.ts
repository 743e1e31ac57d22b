import type { RoleId } from '../../language/policy.ts';
import type { Actor, CaseState } from '../../lifecycle/case-state.ts';
import { LOOK } from '../meter.ts';
import { has, only, type RoleSet, toList, toSet } from '../role-set.ts';
import type { Rule } from '../rules.ts';
import type { Votes } from '../votes.ts';
import type { Group, Slice } from './slice.ts';

/** An actor, as far as one group of roles goes. */
export interface Profile {
  readonly name: Actor;
  readonly group: Group;
  readonly roles: RoleSet;
  /** The roles outside the slice that it may or may not hold. */
  readonly unknown: RoleSet;
  /** Each request about it that could be pending, and the endorsers who have been present since it could be made. */
  readonly marks: ReadonlyMap<Rule, RoleSet>;
  /** The requests about it that are pending, and their votes. Each has a mark too, for the votes still to come. */
  readonly pending: ReadonlyMap<Rule, Votes>;
  /** Requests that are taken to be pending with the worst votes of these endorsers. They only block their place. */
  readonly feared: ReadonlyMap<Rule, RoleSet>;
  /** Equal for profiles that differ only in name and marks. */
  readonly key: string;
}

export interface State {
  /** Different actors who exist, in the order of their keys. */
  readonly listed: readonly Profile[];
  /** What any other actor may be like, by key, with no counts. It always has those who hold nothing. */
  readonly crowd: ReadonlyMap<string, Profile>;
  /** The roles that listed actors hold, and those that they have ever held. */
  readonly held: RoleSet;
  readonly everHeld: RoleSet;
}

export const NONE: ReadonlyMap<Rule, never> = new Map<Rule, never>();

export function makeProfile(profile: Omit<Profile, 'key'>): Profile {
  const { name, group, roles, unknown, marks, pending, feared } = profile;
  let key = roles === 0n ? `in ${group.roles.toString(32)}` : roles.toString(32);
  if (unknown !== 0n) key += '?';
  for (const [{ statement }, { accepted, rejected }] of pending) key += ` ${statement.index}+${accepted}-${rejected}`;
  for (const [{ statement }, voters] of feared) key += ` ${statement.index}?${voters}`;
  return { name, group, roles, unknown, marks, pending, feared, key };
}

export function makeBlank(group: Group, unknown: RoleSet = group.outside): Profile {
  return makeProfile({ name: '', group, roles: 0n, unknown, marks: NONE, pending: NONE, feared: NONE });
}

export function makeCrowd(profiles: readonly Profile[]): State['crowd'] {
  return new Map(profiles.map((profile) => [profile.key, profile]));
}

export function makeState(listed: readonly Profile[], crowd: State['crowd'], everHeld: RoleSet): State {
  const held = listed.reduce((all, { roles }) => all | roles, 0n);
  const sorted = listed.toSorted((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0));
  return { listed: sorted, crowd, held, everHeld: everHeld | held };
}

export function keyOf({ listed }: State): string {
  return listed.map(({ key }) => key).join();
}

/** A real case as the slice sees it. */
export function toState({ rules, set, groups, frozen }: Slice, { bindings }: CaseState): State {
  rules.meter.spend(2 * bindings.length * LOOK);
  const own = bindings.filter(({ role }) => has(set, role));
  const listed = groups.flatMap((group) => {
    const actors = new Map<Actor, Profile>();
    for (const { role, actor, state, request } of own.filter((binding) => has(group.roles, binding.role))) {
      const known = actors.get(actor) ?? { ...makeBlank(group), name: actor };
      const profile = makeProfile({ ...known, roles: known.roles | (state === 'nominated' ? 0n : only(role)) });
      const votes = request &&
        !has(frozen, role) && { accepted: toSet(request.accepted), rejected: toSet(request.rejected) };
      actors.set(actor, votes ? addPending(profile, rules.all[request.statement] as Rule, votes) : profile);
    }
    return [...actors.values()];
  });
  return makeState(listed, makeCrowd(groups.map((group) => makeBlank(group))), 0n);
}

export function addPending(profile: Profile, rule: Rule, votes: Votes): Profile {
  const pending = new Map(profile.pending).set(rule, votes);
  return makeProfile({ ...profile, pending, marks: new Map(profile.marks).set(rule, 0n) });
}

/** The profile with no marks but those of the requests that are pending, which begin afresh. */
export function forgetMarks(profile: Profile): Profile {
  return {
    ...profile,
    marks: profile.pending.size > 0 ? new Map([...profile.pending.keys()].map((it) => [it, 0n])) : NONE,
  };
}

/** The profile once the place has changed: it holds `roles`, and no request about it and `role` could be pending. */
export function clearPlace(profile: Profile, role: RoleId, roles: RoleSet = profile.roles): Profile {
  const clear = <T>(requests: ReadonlyMap<Rule, T>): ReadonlyMap<Rule, T> => {
    for (const rule of requests.keys()) {
      if (rule.role === role) return new Map([...requests].filter(([each]) => each.role !== role));
    }
    return requests;
  };
  const marks = clear(profile.marks);
  if (marks === profile.marks && roles === profile.roles) return profile;
  return makeProfile({ ...profile, roles, marks, pending: clear(profile.pending) });
}

/** The crowd once a single-holder role has changed hands. It is the same object if nothing in it changes. */
export function clearCrowd(crowd: State['crowd'], role: RoleId): State['crowd'] {
  let cleared: Map<string, Profile> | undefined;
  for (const member of crowd.values()) {
    const next = clearPlace(member, role);
    if (next !== member) cleared = (cleared ?? new Map(crowd)).set(next.key, next);
  }
  return cleared ?? crowd;
}

export function countHolders(listed: readonly Profile[], role: RoleId): number {
  return listed.reduce((count, { roles }) => count + Number(has(roles, role)), 0);
}

/** How many more holders the roles need to be filled. */
export function countMissing({ rules }: Slice, { listed, held }: State, roles: readonly RoleId[]): number {
  let missing = 0;
  for (const role of roles) {
    const seats = rules.seats(role);
    missing += !has(held, role) ? seats : seats === 1 ? 0 : Math.max(seats - countHolders(listed, role), 0);
  }
  return missing;
}

/**
 * Listed actors that a state can do without: they have no single-holder role and no pending request, and others fill
 * their roles. With `twinsOnly`, those others must hold exactly the same roles.
 */
export function listSpare({ rules, multi }: Slice, listed: readonly Profile[], twinsOnly: boolean): Profile[] {
  const spare: Profile[] = [];
  for (const profile of listed) {
    if (profile.roles & ~multi || profile.pending.size > 0 || profile.feared.size > 0) continue;
    rules.meter.spend((4 + listed.length) * LOOK);
    const others = listed.filter(
      (other) => other !== profile && !spare.includes(other) && (!twinsOnly || other.roles === profile.roles),
    );
    if (toList(profile.roles).every((role) => countHolders(others, role) >= rules.seats(role))) spare.push(profile);
  }
  return spare;
}

// Each join gives its first argument itself, if that covers the second already.

export function joinProfiles(a: Profile, b: Profile): Profile {
  if (a.marks === b.marks) return a;
  let marks: Map<Rule, RoleSet> | undefined;
  for (const [rule, seen] of b.marks) {
    const own = a.marks.get(rule);
    if (own === undefined || seen & ~own) marks = (marks ?? new Map(a.marks)).set(rule, seen | (own ?? 0n));
  }
  return marks ? { ...a, marks } : a;
}

export function joinCrowd(crowd: State['crowd'], profiles: Iterable<Profile>): State['crowd'] {
  let joined: Map<string, Profile> | undefined;
  for (const profile of profiles) {
    const own = (joined ?? crowd).get(profile.key);
    const both = own ? joinProfiles(own, profile) : profile;
    if (both !== own) joined = (joined ?? new Map(crowd)).set(profile.key, both);
  }
  return joined ?? crowd;
}

/** The two states must have the same key. */
export function joinStates(a: State, b: State): State {
  const listed = a.listed.map((profile, index) => joinProfiles(profile, b.listed[index] as Profile));
  const crowd = a.crowd === b.crowd ? a.crowd : joinCrowd(a.crowd, b.crowd.values());
  const everHeld = a.everHeld | b.everHeld;
  const isCovered = crowd === a.crowd && everHeld === a.everHeld && listed.every((it, index) => it === a.listed[index]);
  return isCovered ? a : { listed, crowd, held: a.held, everHeld };
}
