import { writeDuration } from '../../language/duration.ts';
import { listParties, writeExpression } from '../../language/expression.ts';
import { joinWords } from '../../language/join-words.ts';
import {
  getRole,
  labelRole,
  listPerformers,
  type Party,
  type Policy,
  type RoleId,
  SELF,
  type Statement,
  type Verb,
} from '../../language/policy.ts';
import { CONCERNED } from '../../lifecycle/describe-offers.ts';
import { listWrittenClauses } from '../../net/describe-node.ts';
import { listRemarks, type Remark } from '../../net/list-remarks.ts';
import type { Relation } from './layout/drawing.ts';

/** One thing that the policy says about a role, in words for people who don't read Petri nets. */
export interface Fact extends Remark {
  /** Whether it goes on from the fact before it. */
  readonly minor: boolean;
  readonly statement?: number;
  readonly relation?: Relation;
  /** The other roles that have this relation to it. */
  readonly sources: readonly RoleId[];
}

export const RELATIONS: Record<Verb, Relation> = { nominate: 'nominates', release: 'releases', replace: 'replaces' };

const REQUESTS: Record<Verb, { bySelf: string; byRole: string }> = {
  nominate: { bySelf: 'Anyone may apply', byRole: 'Nominated by' },
  release: { bySelf: 'A holder may resign', byRole: 'Released by' },
  replace: { bySelf: 'Anyone may ask to take over', byRole: 'Given a successor by' },
};

export function listFacts(policy: Policy, role: RoleId): Fact[] {
  const tasks = policy.tasks.filter((task) => listPerformers(task).every((performer) => performer === role));
  const alone = (remark: Remark): Fact => ({ ...remark, minor: false, sources: [] });
  return [
    ...(getRole(policy, role).creator ? [alone({ text: 'Held by whoever creates the case' })] : []),
    ...policy.statements.filter((each) => each.role === role).flatMap((each) => listStatementFacts(policy, each)),
    ...(tasks.length > 0
      ? [
          alone({
            text: `Performs ${joinWords(
              tasks.map(({ name }) => `“${name}”`),
              'and',
            )}`,
          }),
        ]
      : []),
    ...listRemarks(policy, role).map(alone),
  ];
}

function listStatementFacts(policy: Policy, statement: Statement): Fact[] {
  const { index, verb, requester, role, endorsement, within } = statement;
  const words = REQUESTS[verb];
  const actor = `the ${CONCERNED[verb]}`;
  const label = (party: Party): string => (party === SELF ? actor : labelRole(policy, party));
  const fact = (text: string, relation?: Relation, parties: readonly Party[] = []): Fact => ({
    text,
    minor: relation !== RELATIONS[verb],
    statement: index,
    relation,
    sources: parties.filter((party) => party !== SELF && party !== role),
  });
  return [
    fact(requester === SELF ? words.bySelf : `${words.byRole} ${label(requester)}`, RELATIONS[verb], [requester]),
    ...listWrittenClauses(statement).map(({ negated, expression }) =>
      fact(`${negated ? 'unless' : 'if'} ${actor} holds ${writeExpression(expression, label)}`),
    ),
    ...(endorsement
      ? [fact(`endorsed by ${writeExpression(endorsement, label)}`, 'endorses', listParties(endorsement))]
      : []),
    ...(within === undefined ? [] : [fact(`within ${writeDuration(within)}`)]),
  ];
}
