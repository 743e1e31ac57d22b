import { matchRoles } from '../diff/align-policies.ts';
import { listParties } from '../language/expression.ts';
import {
  type Assertion,
  findStatement,
  getStatement,
  listClauses,
  type Policy,
  type RoleId,
  SELF,
  type Statement,
} from '../language/policy.ts';
import { countOf } from '../language/reduce-expression.ts';
import type { Verdict, Witness } from '../verifier/verdict.ts';
import { type Edit, KINDS } from './edit.ts';
import { addStatement, weakenConstraint, weakenEndorsement } from './loosen.ts';
import { addDeadlines, constrain, enforce, guardRelease, removeStatement, separate } from './tighten.ts';

/** A fault that a hundred roles hang on is mended at the few that cause it. */
const MOST_ROLES = 4;

export interface Judged {
  readonly policy: Policy;
  readonly verdict: Verdict;
}

/**
 * Edits of the policy at the `start`, from the one that gives least away. They bear on the faults that it has `now`,
 * with any edits made so far.
 */
export function listEdits(start: Judged, now: Judged): Edit[] {
  const { policy } = start;
  const { verdict } = now;
  const id = matchRoles(now.policy.roles, policy.roles);
  const findBlamed = ({ blamed }: Witness): Statement[] =>
    blamed
      .map((index) => getStatement(now.policy, index))
      .flatMap(({ verb, requester, role }) => findStatement(policy, verb, id(requester), id(role)) ?? []);

  const listForAssertion = (assertion: Assertion, index: number): Edit[] => {
    const result = verdict.assertions?.[index];
    // The repair of a deadlock need only keep the assertions that held.
    const isWanted = start.verdict.kind !== 'inconsistent' || start.verdict.assertions?.[index]?.holds;
    if (result?.holds !== false || !isWanted) return [];
    return [
      ...enforce(policy, assertion),
      ...findBlamed(result.trace).flatMap((each) => removeStatement(policy, each)),
    ];
  };
  const edits =
    verdict.kind === 'inconsistent'
      ? listForDeadlock(policy, findBlamed(verdict.counterexample), verdict.counterexample.stuck.map(id))
      : (policy.assertions ?? []).flatMap(listForAssertion);
  const distinct = [...new Map(edits.map((edit) => [edit.summary, edit])).values()];
  return distinct.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
}

function listForDeadlock(policy: Policy, blamed: readonly Statement[], allStuck: readonly RoleId[]): Edit[] {
  const named = (negated: boolean, statement: Statement): RoleId[] =>
    listClauses(statement).flatMap((clause) => (clause.negated === negated ? listParties(clause.expression) : []));
  const stuck = few([...blamed.map(({ role }) => role).filter((role) => allStuck.includes(role)), ...allStuck]);
  const tested = few(blamed.flatMap((each) => [...named(false, each), ...named(true, each)]));
  const helpers = few(
    [
      ...policy.roles.filter(({ creator }) => creator).map(({ id }) => id),
      ...blamed.flatMap(({ requester, endorsement }) => [requester, ...listParties(endorsement)]),
    ].filter((role) => role !== SELF && !allStuck.includes(role)),
  );
  // Where the role that would fill the gap is stuck too, it can still help once a release waits for it.
  const requesters = helpers.length > 0 ? helpers : few(allStuck);
  const releases = blamed.filter(({ verb }) => verb === 'release');

  return [
    ...addDeadlines(policy, blamed),
    ...blamed.flatMap((each) => named(false, each).flatMap((role) => separate(policy, role, named(true, each)))),
    ...releases.flatMap((each) => guardRelease(policy, each, stuck)),
    // `in B and C` needs one account that holds both.
    ...blamed.flatMap((each) =>
      few(named(false, each)).flatMap((role, _, all) =>
        all
          .filter((other) => other !== role)
          .flatMap((other) =>
            constrain(policy, [role], ['nominate', 'replace'], { negated: false, expression: countOf(1, other) }),
          ),
      ),
    ),
    ...[...releases, ...blamed].flatMap((each) => removeStatement(policy, each)),
    ...requesters.flatMap((by) => stuck.flatMap((role) => addStatement(policy, 'nominate', by, role, allStuck))),
    ...(['release', 'replace'] as const).flatMap((verb) =>
      requesters.flatMap((by) => tested.flatMap((role) => addStatement(policy, verb, by, role, allStuck))),
    ),
    ...blamed.flatMap((each) => [...weakenEndorsement(policy, each, allStuck), ...weakenConstraint(policy, each)]),
  ];
}

function few(roles: readonly RoleId[]): RoleId[] {
  return [...new Set(roles)].slice(0, MOST_ROLES);
}
