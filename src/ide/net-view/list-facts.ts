import { listParties, writeExpression } from '../../language/expression.ts';
import { getRole, labelRole, type Party, type Policy, type RoleId, SELF } from '../../language/policy.ts';
import type { Relation } from './layout/drawing.ts';

/** One thing that the policy says about a role, in words for people who don't read Petri nets. */
export interface Fact {
  readonly text: string;
  /** Whether it goes on from the fact before it. */
  readonly minor: boolean;
  readonly statement?: number;
  readonly relation?: Relation;
  /** The other roles that have this relation to it. */
  readonly sources: readonly RoleId[];
}

export function listFacts(policy: Policy, role: RoleId): Fact[] {
  const label = (party: Party): string => (party === SELF ? 'the actor concerned' : labelRole(policy, party));
  const others = (parties: readonly Party[]): RoleId[] => parties.filter((party) => party !== SELF && party !== role);
  const facts: Fact[] = getRole(policy, role).creator
    ? [{ text: 'Held by whoever creates the case', minor: false, sources: [] }]
    : [];
  const statements = policy.statements.filter((each) => each.role === role);
  for (const { index: statement, verb, requester, constraint, endorsement } of statements) {
    const nominates = verb === 'nominate';
    const bySelf = nominates ? 'Anyone may apply' : 'A holder may resign';
    facts.push({
      text: requester === SELF ? bySelf : `${nominates ? 'Nominated' : 'Released'} by ${label(requester)}`,
      minor: false,
      statement,
      relation: nominates ? 'nominates' : 'releases',
      sources: others([requester]),
    });
    if (constraint) {
      const text = `${constraint.negated ? 'unless' : 'if'} the actor holds ${writeExpression(constraint.expression, label)}`;
      facts.push({ text, minor: true, statement, sources: [] });
    }
    if (endorsement) {
      const text = `endorsed by ${writeExpression(endorsement, label)}`;
      facts.push({ text, minor: true, statement, relation: 'endorses', sources: others(listParties(endorsement)) });
    }
  }
  return facts;
}
