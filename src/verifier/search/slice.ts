import { getRole, type RoleId } from '../../language/policy.ts';
import type { CaseState } from '../../lifecycle/case-state.ts';
import { findWays } from '../find-ways.ts';
import { LOOK } from '../meter.ts';
import { has, only, type RoleSet, toList, toSet } from '../role-set.ts';
import type { Rule, Rules } from '../rules.ts';

/** Roles of a slice that constraints tie together. Nothing asks whether roles of two groups have the same holder. */
export interface Group {
  readonly roles: RoleSet;
  readonly rules: readonly Rule[];
  /** The roles outside the slice that its constraints name. */
  readonly outside: RoleSet;
}

/** The few roles that a search follows. */
export interface Slice {
  readonly rules: Rules;
  readonly roles: readonly RoleId[];
  readonly set: RoleSet;
  readonly multi: RoleSet;
  readonly groups: readonly Group[];
  /** Roles, inside or outside, that stay as they are. */
  readonly frozen: RoleSet;
  /** A statement that is not the policy's. Its requests have marks, but change nothing. Its role is in the slice. */
  readonly probe: Rule | undefined;
}

/** Rules that the roles `held` can use alone come first, so that a path prefers them. */
export function makeSlice(rules: Rules, roles: readonly RoleId[], held: RoleSet, frozen = 0n, probe?: Rule): Slice {
  const set = toSet(roles);
  const isReady = (rule: Rule): number => Number((rule.deciders & ~held) === 0n);
  const own = roles.flatMap((role) => (has(frozen, role) ? [] : rules.about(role)));
  own.sort((a, b) => isReady(b) - isReady(a));
  if (probe) own.push(probe);
  rules.meter.spend(1 + own.length * roles.length * LOOK);

  let ties = roles.map(only);
  for (const rule of own) {
    const tied = (rule.tested & set) | only(rule.role);
    const joined = ties.reduce((all, each) => (each & tied ? all | each : all), 0n);
    ties = [...ties.filter((each) => !(each & tied)), joined];
  }
  const groups = ties.map((tied): Group => {
    const about = own.filter(({ role }) => has(tied, role));
    return { roles: tied, rules: about, outside: about.reduce((all, { tested }) => all | tested, 0n) & ~set };
  });
  const multi = toSet(roles.filter((role) => getRole(rules.policy, role).multi));
  return { rules, roles, set, multi, groups, frozen, probe };
}

/** Gives the outside roles that might have had a holder since `start`, if these roles of the slice have. */
export function findHelpers(slice: Slice, start: CaseState, heldAtStart: RoleSet): (everHeld: RoleSet) => RoleSet {
  const { rules, set, groups, frozen } = slice;
  const deciders = groups.flatMap((group) => group.rules).reduce((all, rule) => all | rule.deciders, 0n) & ~set;
  const grow = (held: RoleSet): RoleSet => held | toSet(findWays(rules, start, held, set | frozen).keys());
  const held = heldAtStart & ~set;
  const always = deciders & ~held ? grow(held) : held;
  if (!(deciders & ~always)) return () => deciders;
  const known = new Map<string, RoleSet>();
  return (everHeld) => {
    const key = everHeld.toString(32);
    if (!known.has(key)) known.set(key, grow(always | everHeld) & deciders);
    return known.get(key) as RoleSet;
  };
}

/** A few of the `candidates` that the slice's statements name, the nearest first. The choice affects only the cost. */
export function pickNearest({ rules, roles, set, frozen, probe }: Slice, candidates: RoleSet): RoleId[] {
  const own = [...(probe ? [probe] : []), ...roles.flatMap((role) => (has(frozen, role) ? [] : rules.about(role)))];
  const near = new Set(own.flatMap(({ tested, deciders }) => toList((tested | deciders) & candidates & ~set)));
  return [...near].slice(0, roles.length < 8 ? 1 : roles.length - 6);
}
