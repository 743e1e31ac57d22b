import { type Party, SELF } from '../../language/policy.ts';
import type { Actor } from '../../lifecycle/case-state.ts';
import type { Operation } from '../../lifecycle/operation.ts';
import { has, only, type RoleSet, toList } from '../role-set.ts';
import type { Constraint, Rule } from '../rules.ts';
import { isCarried, isDefeated, NO_VOTES } from '../votes.ts';
import { listPath, type Visit } from './explore.ts';
import { canRequest, countVoters, findVoters, type Scene } from './moves.ts';
import { makeBlank, type Profile } from './state.ts';

/** An operation by `count` holders of a party, or the expiry of a request. */
export interface Action {
  readonly op: Operation['op'] | 'expire';
  readonly rule: Rule;
  readonly actor: Actor;
  readonly as: Party;
  readonly count: number;
  /** The constraint that the path takes to admit the actor here. */
  readonly admitted?: Constraint | undefined;
}

/** What is done in one scene of a path: first what later moves rest on, and then the move out of it. */
export interface Moment {
  readonly scene: Scene;
  readonly early: Action[];
  readonly own: Action[];
}

/** What is to be so at the end of a path: that the requests of `pending` have been made, or that the probe passes. */
export type Ending = { readonly pending: readonly Profile[] } | { readonly probed: Profile };

/**
 * Spells out a path of an unmerged search. Each request is made as late as it can be, and each vote is cast at the
 * last moment that its party is present. Where it has the choice, it asks the roles that are `held` to vote.
 */
export function schedule(end: Visit, ending: Ending, held: RoleSet): Moment[] {
  const path = listPath(end);
  const { rules, probe, set } = end.scene.search.slice;
  const moments = path.map(({ scene }): Moment => ({ scene, early: [], own: [] }));
  const at = (time: number): Moment => moments[time] as Moment;

  /** Makes the request at the last moment up to `now` since which enough endorsers have been present. */
  const request = (now: number, actor: Profile, rule: Rule, isEnough: (seen: RoleSet) => boolean): RoleSet => {
    let seen = 0n;
    for (let time = now; time >= 0; time--) {
      const { scene, early, own } = at(time);
      const then = scene.state.listed.find(({ name, group }) => name === actor.name && group === actor.group);
      seen |= scene.present & rule.endorsers;
      if (!canRequest(scene, then ?? makeBlank(actor.group), rule) || !isEnough(seen)) continue;
      const { verb: op, requester: as } = rule.statement;
      (rule.endorsers === 0n ? own : early).push({
        op,
        rule,
        actor: actor.name,
        as,
        count: 1,
        admitted: rule.atRequest,
      });
      break;
    }
    return seen;
  };

  const vote = (now: number, op: 'accept' | 'reject', { name }: Profile, rule: Rule, parties: RoleSet): void => {
    for (const as of toList(parties)) {
      const moment = moments.findLast(({ scene }, time) => time <= now && has(scene.present, as)) ?? at(now);
      moment.early.push({ op, rule, actor: name, as, count: 1 });
    }
  };

  const carry = (now: number, actor: Profile, rule: Rule, admitted?: Constraint): void => {
    const { scene, own } = at(now);
    const { accepted, rejected } = actor.pending.get(rule) ?? NO_VOTES;
    const seen = actor.pending.has(rule)
      ? (actor.marks.get(rule) as RoleSet)
      : request(now, actor, rule, (some) => findVoters(scene, actor, rule, some) !== undefined);
    const early = findVoters(scene, actor, rule, seen) ?? 0n;
    vote(now, 'accept', actor, rule, early);
    const voters = toList(scene.present & rule.endorsers & ~accepted & ~rejected);
    const counts = new Map(voters.map((party) => [party, countVoters(scene, rule, party)]));
    const passes = (): boolean => isCarried(rules, rule, (it) => counts.get(it) ?? Number(has(accepted | early, it)));
    const isThere = (party: Party): number => Number(party === SELF || has(held | set, party));
    for (const party of voters.toReversed().sort((a, b) => isThere(a) - isThere(b))) {
      const most = counts.get(party) as number;
      counts.set(party, 0);
      for (let count = 1; count <= most && !passes(); count++) counts.set(party, count);
    }
    for (const [as, count] of counts)
      if (count > 0) own.push({ op: 'accept', rule, actor: actor.name, as, count, admitted });
  };

  const fail = (now: number, actor: Profile, rule: Rule): void => {
    const { accepted, rejected } = actor.pending.get(rule) ?? NO_VOTES;
    let voters = (actor.marks.get(rule) as RoleSet) & ~accepted & ~rejected;
    if (rule.statement.within !== undefined) {
      at(now).own.push({ op: 'expire', rule, actor: actor.name, as: SELF, count: 0 });
    } else if (isDefeated(rules, rule, rejected | voters)) {
      for (const party of toList(voters & ~held & ~set)) {
        if (isDefeated(rules, rule, rejected | (voters & ~only(party)))) voters &= ~only(party);
      }
      vote(now, 'reject', actor, rule, voters);
    } else carry(now, actor, rule);
  };

  for (const [time, { from }] of path.entries()) {
    if (from?.rule && from.passes) carry(time - 1, from.actor, from.rule, from.rule.atEnd);
    else if (from?.rule) fail(time - 1, from.actor, from.rule);
  }
  const last = path.length - 1;
  if (probe && 'probed' in ending) carry(last, ending.probed, probe, probe.atEnd);
  for (const actor of 'pending' in ending ? ending.pending : []) {
    for (const [rule, { accepted, rejected }] of actor.pending) {
      request(last, actor, rule, (seen) => ((accepted | rejected) & ~seen) === 0n);
      vote(last, 'reject', actor, rule, rejected);
      vote(last, 'accept', actor, rule, accepted);
    }
  }
  return moments;
}
