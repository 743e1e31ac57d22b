import { type Party, SELF } from '../language/policy.ts';
import { carries, defeats } from '../lifecycle/count-votes.ts';
import { has, only, type RoleSet } from './role-set.ts';
import type { Rule, Rules } from './rules.ts';

export interface Votes {
  readonly accepted: RoleSet;
  readonly rejected: RoleSet;
}

export const NO_VOTES: Votes = { accepted: 0n, rejected: 0n };

export function isCarried({ meter }: Rules, rule: Rule, acceptances: (party: Party) => number): boolean {
  meter.spend(rule.cost);
  return carries(rule.statement, acceptances);
}

export function isDefeated({ meter }: Rules, rule: Rule, rejected: RoleSet): boolean {
  meter.spend(rule.cost);
  return defeats(rule.statement, (party) => Number(has(rejected, party)));
}

/** Whether these roles, each with any number of holders, can make a request and pass it, its constraint aside. */
export function canCarry(rules: Rules, rule: Rule, roles: RoleSet): boolean {
  const parties = roles | only(SELF);
  return has(parties, rule.statement.requester) && isCarried(rules, rule, (it) => (has(parties, it) ? Infinity : 0));
}

/**
 * A request can pass now if some endorsers who are gone could have accepted without passing it, and those who are
 * present can do the rest. This gives the first kind. A vote in a quorum counts only while its voter is present.
 */
export function findEarlyVoters(
  rules: Rules,
  rule: Rule,
  { accepted, rejected }: Votes,
  seen: RoleSet,
  present: RoleSet,
  count: (party: Party) => number,
): RoleSet | undefined {
  const unvoted = ~(accepted | rejected);
  const passes = (early: RoleSet, now: RoleSet): boolean =>
    isCarried(rules, rule, (party) => (has(now, party) ? count(party) : Number(has(accepted | early, party))));
  const choose = (early: RoleSet, rest: RoleSet): RoleSet | undefined => {
    if (early !== 0n && passes(early, 0n)) return undefined;
    if (passes(early, present & unvoted)) return early;
    if (rest === 0n || !passes(early | rest, present & unvoted)) return undefined;
    const next = rest & -rest;
    return choose(early | next, rest ^ next) ?? choose(early, rest ^ next);
  };
  return choose(0n, seen & ~present & unvoted & ~rule.quorums);
}

/**
 * The ways in which a request with no deadline is still pending after `voters` have had their chance to vote, and
 * then every `present` party that can has rejected it.
 */
export function* listJams(rules: Rules, rule: Rule, voters: RoleSet, present: RoleSet): Generator<Votes> {
  function* vote(accepted: RoleSet, rejected: RoleSet, rest: RoleSet): Generator<Votes> {
    if (isDefeated(rules, rule, rejected) || isCarried(rules, rule, (party) => Number(has(accepted, party)))) return;
    if (rest === 0n) return yield { accepted, rejected };
    const next = rest & -rest;
    if ((present & next) === 0n) yield* vote(accepted, rejected, rest ^ next);
    yield* vote(accepted, rejected | next, rest ^ next);
    yield* vote(accepted | next, rejected, rest ^ next);
  }
  if (!neverJams(rule, present)) yield* vote(0n, present & rule.endorsers & ~voters, voters);
}

/** A request expires if it has a deadline, and is settled once all its endorsers have voted. */
export function neverJams({ statement, endorsers }: Rule, present: RoleSet): boolean {
  return statement.within !== undefined || (endorsers & ~present & ~only(SELF)) === 0n;
}

const jams = new WeakMap<Rule, Map<string, boolean>>();

/** Whether `listJams` has any. */
export function canJam(rules: Rules, rule: Rule, voters: RoleSet, present: RoleSet): boolean {
  if (neverJams(rule, present)) return false;
  const known = jams.get(rule) ?? new Map<string, boolean>();
  const key = `${voters.toString(32)} ${(present & rule.endorsers).toString(32)}`;
  if (!known.has(key)) jams.set(rule, known.set(key, !listJams(rules, rule, voters, present).next().done));
  return known.get(key) as boolean;
}
