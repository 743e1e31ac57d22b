import type { Party, RoleId } from '../../language/policy.ts';
import { admitsRoles } from '../../lifecycle/apply-operation.ts';
import { type Binding, type CaseState, listHolders } from '../../lifecycle/case-state.ts';
import { carries, defeats } from '../../lifecycle/count-votes.ts';
import { has, only, type RoleSet, toList, toSet } from '../role-set.ts';
import type { Rule, Rules } from '../rules.ts';

/** Why one statement cannot fill a stuck role. */
export interface Wait {
  readonly rule: Rule;
  /**
   * `endorser`, `requester` and `holder` wait for the stuck roles of `needs`.
   * `actor` has its people, but nobody to admit; `timing` has them too, but never at the right moments.
   */
  readonly cause: 'endorser' | 'requester' | 'holder' | 'actor' | 'timing';
  readonly needs: RoleSet;
  /** Whether these of `needs` would be enough. */
  readonly isMet: (roles: RoleSet) => boolean;
  /** The request that waits, if it has been made. */
  readonly binding?: Binding;
}

/** What each stuck role waits for. A role that nothing nominates has no waits. */
export type Waits = ReadonlyMap<RoleId, readonly Wait[]>;

export function findWaits(rules: Rules, state: CaseState, stuck: RoleSet): Waits {
  const most = new Map(toList(stuck).map((role) => [role, listHolders(state, role).length]));
  const count = (party: Party, more = 0n): number => (has(more, party) ? Infinity : (most.get(party) ?? Infinity));

  const waitForVotes = (rule: Rule, binding?: Binding): Wait[] => {
    const { accepted = [], rejected = [] } = binding?.request ?? {};
    const isMet = (more: RoleSet): boolean =>
      carries(rule.statement, (party) =>
        accepted.includes(party) ? 1 : rejected.includes(party) ? 0 : count(party, more),
      );
    const needs = rule.endorsers & stuck & ~toSet([...accepted, ...rejected]);
    return isMet(0n) ? [] : [{ rule, cause: 'endorser', needs, isMet, ...(binding && { binding }) }];
  };

  const waitOfRule = (rule: Rule): Wait => {
    const { requester } = rule.statement;
    if (count(requester) === 0)
      return { rule, cause: 'requester', needs: only(requester), isMet: (more) => more !== 0n };
    const isMet = (more: RoleSet): boolean => admitsRoles(rule.atRequest.positive, (role) => count(role, more) > 0);
    if (!isMet(0n)) return { rule, cause: 'holder', needs: rule.sought & stuck, isMet };
    const cause = toList(rule.sought).length > 1 ? 'actor' : 'timing';
    return waitForVotes(rule)[0] ?? { rule, cause, needs: 0n, isMet };
  };

  /** A request that nobody can pass or defeat keeps the one seat, so the role's other statements do not count. */
  const jams = ({ rule, binding }: Wait): boolean => {
    const { accepted = [], rejected = [] } = binding?.request ?? {};
    const rejections = (party: Party): number =>
      rejected.includes(party) ? 1 : accepted.includes(party) ? 0 : count(party);
    return rule.isSingle && rule.statement.within === undefined && !defeats(rule.statement, rejections);
  };

  return new Map(
    toList(stuck).map((role) => {
      const pending = state.bindings
        .filter((binding) => binding.role === role && binding.state === 'nominated')
        .flatMap((binding) => waitForVotes(rules.all[binding.request?.statement as number] as Rule, binding));
      const others = rules.nominations(role).filter((rule) => pending.every((wait) => wait.rule !== rule));
      return [role, [...pending, ...(pending.some(jams) ? [] : others.map(waitOfRule))]];
    }),
  );
}

/** The required roles that wait only for each other, or for optional ones, in groups. The rest wait for these. */
export function findCycles(waits: Waits, required: RoleSet): RoleId[][] {
  const awaited = new Map([...waits].map(([role, own]) => [role, own.reduce((all, { needs }) => all | needs, 0n)]));
  const reach = new Map<RoleId, RoleSet>();
  for (const role of waits.keys())
    if (has(required, role)) reach.set(role, only(role) | (awaited.get(role) as RoleSet));
  for (const via of awaited.keys()) {
    const onward = reach.get(via) ?? (awaited.get(via) as RoleSet);
    for (const [role, reached] of reach) if (has(reached, via)) reach.set(role, reached | onward);
  }
  const cycles: RoleId[][] = [];
  for (const [role, reached] of reach) {
    const roles = toList(reached & required);
    if (roles[0] === role && roles.every((each) => has(reach.get(each) as RoleSet, role))) cycles.push(roles);
  }
  return cycles;
}
