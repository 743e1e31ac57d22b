import { listParties, satisfies } from '../../language/expression.ts';
import { type Expression, getStatement, type Party, type RoleId, type Statement } from '../../language/policy.ts';
import type { Binding, PendingRequest } from '../../lifecycle/case-state.ts';
import { castVote } from '../focus/ballot.ts';
import { bindingsOf, type Holdings } from '../holdings.ts';
import { listTested, type Rules } from '../rules.ts';
import { canVeto, mightAdmit } from '../saturate.ts';

/** Why one statement cannot fill a stuck role. */
export interface Wait {
  readonly statement: Statement;
  /**
   * `pending`, `requester`, `endorser` and `holder` wait for the stuck roles of `needs`.
   * `actor` has its people, but nobody to admit; `timing` has them too, but never at the right moments.
   */
  readonly cause: 'pending' | 'requester' | 'endorser' | 'holder' | 'actor' | 'timing';
  readonly needs?: Expression;
  /** The request that waits. */
  readonly binding?: Binding;
}

/** What each stuck role waits for. A role that nothing nominates has no waits. */
export type Waits = ReadonlyMap<RoleId, readonly Wait[]>;

export function findWaits(rules: Rules, holdings: Holdings, stuck: readonly RoleId[]): Waits {
  const never = new Set(stuck);
  const has = (party: Party): boolean => !never.has(party);
  /** What is left of an expression when all who can come have agreed. */
  const remainder = (expression: Expression, settled: (party: Party) => boolean | undefined): Expression | boolean =>
    listParties(expression).reduce((left: Expression | boolean, party) => {
      const vote = settled(party) ?? (has(party) || undefined);
      return typeof left === 'boolean' || vote === undefined ? left : castVote(left, party, vote);
    }, expression);
  const lacking = (expression: Expression): Expression => remainder(expression, () => undefined) as Expression;

  const waitOfRequest = (binding: Binding): Wait[] => {
    const { statement: index, accepted, rejected } = binding.request as PendingRequest;
    const statement = getStatement(rules.policy, index);
    const needs = remainder(statement.endorsement as Expression, (party) =>
      accepted.includes(party) || rejected.includes(party) ? accepted.includes(party) : undefined,
    );
    return typeof needs === 'boolean' ? [] : [{ statement, cause: 'pending', needs, binding }];
  };

  const waitOfStatement = (statement: Statement): Wait => {
    const { requester, endorsement, constraint } = statement;
    if (!has(requester)) return { statement, cause: 'requester', needs: { kind: 'party', party: requester } };
    if (constraint && !mightAdmit(statement, has))
      return { statement, cause: 'holder', needs: lacking(constraint.expression) };
    if (endorsement && !satisfies(endorsement, has))
      return { statement, cause: 'endorser', needs: lacking(endorsement) };
    return { statement, cause: constraint?.negated === false && listTested(statement).length > 1 ? 'actor' : 'timing' };
  };

  return new Map(
    stuck.map((role) => {
      const pending = bindingsOf(holdings, role).flatMap(waitOfRequest);
      const others = rules.of(role).nominations.filter((each) => pending.every(({ statement }) => statement !== each));
      // A request that nobody can pass or veto keeps the one seat, so the role's other statements do not count.
      const jammed =
        !rules.of(role).multi &&
        pending.some(
          ({ statement, binding }) =>
            !canVeto(statement.endorsement as Expression, binding?.request as PendingRequest, has),
        );
      return [role, [...pending, ...(jammed ? [] : others.map(waitOfStatement))]];
    }),
  );
}

/** The stuck roles that wait only for each other, in groups. Every other stuck role waits for one of these. */
export function findKnots(waits: Waits): RoleId[][] {
  const awaited = new Map(
    [...waits].map(([role, own]) => [role, [...new Set(own.flatMap(({ needs }) => listParties(needs)))]]),
  );
  const reach = new Map(
    [...waits.keys()].map((role) => {
      const reached = new Set([role]);
      for (const each of reached) for (const next of awaited.get(each) ?? []) reached.add(next);
      return [role, reached];
    }),
  );
  const knots = new Map<RoleId, RoleId[]>();
  for (const [role, reached] of reach) {
    const knot = Math.min(...reached);
    if (!knots.has(knot) && [...reached].every((each) => reach.get(each)?.has(role))) knots.set(knot, [...reached]);
  }
  return [...knots.values()];
}
