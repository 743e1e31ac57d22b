import { type Party, SELF } from '../../language/policy.ts';
import { admitsRoles } from '../../lifecycle/apply-operation.ts';
import { AFTER } from '../../lifecycle/settle-request.ts';
import { LOOK } from '../meter.ts';
import { has, only, type RoleSet, toList } from '../role-set.ts';
import type { Constraint, Rule } from '../rules.ts';
import { findEarlyVoters, isDefeated, NO_VOTES, type Votes } from '../votes.ts';
import type { Slice } from './slice.ts';
import { clearCrowd, clearPlace, countHolders, joinProfiles, type Profile, type State } from './state.ts';

/** How many states a search tells apart. `explore` says what each level adds. */
export type Detail = 0 | 1 | 2;

/** How a search errs. docs/proof.md says what each choice proves. */
export interface Search {
  readonly slice: Slice;
  /** The outside roles that may act, given the roles of the slice that have ever been held. */
  readonly helpers: (everHeld: RoleSet) => RoleSet;
  /** Whether what is unknown about an actor goes whichever way allows a move, or is never relied on. */
  readonly isHopeful: boolean;
  /** Merged states stand for every real one. Without merging, every state is real, but the actors are few. */
  readonly isMerged: boolean;
  readonly detail: Detail;
}

/** A state, and who can act in it. */
export interface Scene {
  readonly search: Search;
  readonly state: State;
  /** `self`, the roles that listed actors hold, and the helpers. */
  readonly present: RoleSet;
  /** The single-holder roles that have a request pending. */
  readonly blocked: RoleSet;
}

export interface Move {
  /** What happens to a request about `actor`. A move with no rule only lists a member of the crowd. */
  readonly rule: Rule | undefined;
  readonly passes: boolean;
  readonly actor: Profile;
  readonly listed: readonly Profile[];
  readonly crowd: State['crowd'];
}

/** Begins and grows the marks that the state allows. In a merged search the crowd then takes all its own steps. */
export function makeScene(search: Search, state: State): Scene {
  let blocked = 0n;
  for (const { pending, feared } of state.listed) {
    if (pending.size + feared.size === 0) continue;
    for (const rule of [...pending.keys(), ...feared.keys()]) if (rule.isSingle) blocked |= only(rule.role);
  }
  const present = only(SELF) | state.held | search.helpers(state.everHeld);
  const scene = { search, state, present, blocked };

  let { crowd } = state;
  const todo = new Set(crowd.keys());
  const keep = (member: Profile): void => {
    crowd = (crowd === state.crowd ? new Map(crowd) : (crowd as Map<string, Profile>)).set(member.key, member);
  };
  for (const key of todo) {
    todo.delete(key);
    const member = growMarks(scene, crowd.get(key) as Profile);
    if (member !== crowd.get(key)) keep(member);
    for (const rule of search.isMerged ? listPassing(scene, member, search.slice.multi) : []) {
      const next = pass(member, rule);
      const own = crowd.get(next.key);
      const joined = own ? joinProfiles(own, next) : next;
      if (joined === own) continue;
      keep(joined);
      todo.add(joined.key);
    }
  }
  return { ...scene, state: { ...state, listed: state.listed.map((profile) => growMarks(scene, profile)), crowd } };
}

function growMarks(scene: Scene, profile: Profile): Profile {
  scene.search.slice.rules.meter.spend((2 + 2 * profile.group.rules.length) * LOOK);
  let marks: Map<Rule, RoleSet> | undefined;
  for (const rule of profile.group.rules) {
    if (rule.endorsers === 0n) continue;
    const seen = profile.marks.get(rule);
    if (seen === undefined && !canRequest(scene, profile, rule)) continue;
    const grown = (seen ?? 0n) | (scene.present & rule.endorsers);
    if (grown !== seen) marks = (marks ?? new Map(profile.marks)).set(rule, grown);
  }
  return marks ? { ...profile, marks } : profile;
}

export function* listMoves(scene: Scene): Generator<Move> {
  const { slice, isMerged } = scene.search;
  const { listed, crowd } = scene.state;
  const passed = (others: readonly Profile[], actor: Profile, rule: Rule): Move => {
    const { role, isSingle } = rule;
    const rest = isSingle ? others.map((other) => clearPlace(other, role, other.roles & ~only(role))) : others;
    const changed = isSingle ? clearCrowd(crowd, role) : crowd;
    return { rule, passes: true, actor, listed: [...rest, pass(actor, rule)], crowd: changed };
  };

  for (const [index, actor] of listed.entries()) {
    const twin = listed[index - 1];
    if (twin?.key === actor.key && joinProfiles(twin, actor) === twin && joinProfiles(actor, twin) === actor) continue;
    for (const rule of listPassing(scene, actor, slice.set)) yield passed(listed.toSpliced(index, 1), actor, rule);
    for (const [rule, votes] of actor.pending) {
      if (!canFail(scene, actor, rule, votes)) continue;
      yield { rule, passes: false, actor, listed: listed.with(index, clearPlace(actor, rule.role)), crowd };
    }
  }
  for (const member of crowd.values()) {
    for (const rule of listPassing(scene, member, isMerged ? slice.set & ~slice.multi : slice.set)) {
      yield passed(listed, { ...member, name: slice.rules.nameNewActor() }, rule);
    }
    const isWanted = toList(member.roles).some((role) => countHolders(listed, role) < slice.rules.seats(role));
    if (isWanted) yield { rule: undefined, passes: false, actor: member, listed: [...listed, member], crowd };
  }
}

/** For each of these roles that the actor can gain or lose now, one rule that does it. */
function listPassing(scene: Scene, actor: Profile, roles: RoleSet): Rule[] {
  const passing: Rule[] = [];
  let open = roles;
  for (const rule of actor.group.rules) {
    if (!has(open, rule.role) || rule === scene.search.slice.probe || !canPass(scene, actor, rule)) continue;
    passing.push(rule);
    open ^= only(rule.role);
  }
  return passing;
}

function pass(actor: Profile, { role, statement }: Rule): Profile {
  const gains = AFTER[statement.verb].passed === 'bound';
  return clearPlace(actor, role, gains ? actor.roles | only(role) : actor.roles & ~only(role));
}

export function canRequest(scene: Scene, actor: Profile, rule: Rule): boolean {
  if (!has(scene.present, rule.statement.requester) || !fitsPlace(scene.state, actor, rule)) return false;
  const isBlocked = rule.isSingle
    ? has(scene.blocked, rule.role)
    : actor.pending.size + actor.feared.size > 0 &&
      [...actor.pending.keys(), ...actor.feared.keys()].some(({ role }) => role === rule.role);
  return !isBlocked && admits(scene, actor, rule, rule.atRequest, scene.search.isHopeful);
}

function fitsPlace({ held }: State, { roles }: Profile, { statement, role, isSingle }: Rule): boolean {
  switch (statement.verb) {
    case 'nominate':
      return !has(isSingle ? held : roles, role);
    case 'release':
      return has(roles, role);
    case 'replace':
      return has(held, role) && !has(roles, role);
  }
}

export function canPass(scene: Scene, actor: Profile, rule: Rule): boolean {
  if (rule.endorsers === 0n) return canRequest(scene, actor, rule);
  const seen = actor.marks.get(rule);
  if (seen === undefined || !admits(scene, actor, rule, rule.atEnd, scene.search.isHopeful)) return false;
  return findVoters(scene, actor, rule, seen) !== undefined;
}

/** A pending request fails by its deadline, by rejections, or by a deciding vote at which the actor is not admitted. */
function canFail(scene: Scene, actor: Profile, rule: Rule, { accepted, rejected }: Votes): boolean {
  const seen = actor.marks.get(rule) as RoleSet;
  if (rule.statement.within !== undefined) return true;
  if (isDefeated(scene.search.slice.rules, rule, rejected | (seen & ~accepted))) return true;
  if (admits(scene, actor, rule, rule.atEnd, !scene.search.isHopeful)) return false;
  return findVoters(scene, actor, rule, seen) !== undefined;
}

/** The endorsers of `seen` who must have accepted earlier, if the votes can carry the request now. */
export function findVoters(scene: Scene, actor: Profile, rule: Rule, seen: RoleSet): RoleSet | undefined {
  const votes = actor.pending.get(rule) ?? NO_VOTES;
  return findEarlyVoters(scene.search.slice.rules, rule, votes, seen, scene.present, (it) =>
    countVoters(scene, rule, it),
  );
}

/** How many votes a party that is present can give. */
export function countVoters({ search, state }: Scene, rule: Rule, party: Party): number {
  if (!has(rule.quorums, party)) return 1;
  const { set, rules } = search.slice;
  return has(set, party) ? countHolders(state.listed, party) : rules.seats(party);
}

/** Whether the constraint might admit the actor or, if not `isHopeful`, whether it surely does. */
function admits(scene: Scene, actor: Profile, rule: Rule, constraint: Constraint, isHopeful: boolean): boolean {
  if (rule.tested === 0n) return true;
  scene.search.slice.rules.meter.spend(2 * rule.cost);
  const most = actor.roles | actor.unknown;
  return (
    admitsRoles(constraint.positive, (role) => has(isHopeful ? most : actor.roles, role)) &&
    admitsRoles(constraint.negative, (role) => has(isHopeful ? actor.roles : most, role))
  );
}
