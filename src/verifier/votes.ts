import { type Party, SELF } from '../language/policy.ts';
import { carries, defeats } from '../lifecycle/count-votes.ts';
import { LOOK } from './meter.ts';
import { has, only, type RoleSet, toList } from './role-set.ts';
import type { Rule, Rules } from './rules.ts';

export interface Votes {
  readonly accepted: RoleSet;
  readonly rejected: RoleSet;
}

export const NO_VOTES: Votes = { accepted: 0n, rejected: 0n };

export function isCarried(rules: Rules, rule: Rule, acceptances: (party: Party) => number): boolean {
  return judge(rules, rule, carries, acceptances);
}

export function isDefeated(rules: Rules, rule: Rule, rejected: RoleSet): boolean {
  return judge(rules, rule, defeats, (party) => Number(has(rejected, party)));
}

/** Asks the lifecycle. An endorsement with thousands of operands is asked about each count of votes only once. */
function judge({ meter }: Rules, rule: Rule, question: typeof carries, votes: (party: Party) => number): boolean {
  if (rule.cost < 0.5) {
    meter.spend(rule.cost);
    return question(rule.statement, votes);
  }
  const counts: number[] = [];
  for (const party of toList(rule.endorsers)) counts[party] = votes(party);
  meter.spend((10 + counts.length) * LOOK);
  return remember(rule, `${question === carries} ${counts}`, () => {
    meter.spend(rule.cost / 4);
    return question(rule.statement, (party) => counts[party] ?? 0);
  });
}

function remember({ answers }: Rule, key: string, ask: () => boolean): boolean {
  if (!answers.has(key)) answers.set(key, ask());
  return answers.get(key) as boolean;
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

/** Whether `listJams` has any. */
export function canJam(rules: Rules, rule: Rule, voters: RoleSet, present: RoleSet): boolean {
  if (neverJams(rule, present)) return false;
  const key = `jam ${voters.toString(32)} ${(present & rule.endorsers).toString(32)}`;
  return remember(rule, key, () => !listJams(rules, rule, voters, present).next().done);
}
