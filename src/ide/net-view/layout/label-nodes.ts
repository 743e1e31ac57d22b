import { foldExpression } from '../../../language/expression.ts';
import {
  type Expression,
  labelRole,
  type Party,
  type Policy,
  SELF,
  type Statement,
  type Verb,
} from '../../../language/policy.ts';
import { CONCERNED } from '../../../lifecycle/describe-offers.ts';
import { listConjunctions } from '../../../net/choice.ts';
import { listWrittenClauses, writeClauses } from '../../../net/describe-node.ts';
import type { Transition } from '../../../net/net.ts';
import { measureText, wrapText } from './fit-text.ts';
import { TRANSITION_TEXT } from './route-flow.ts';

const LANES: Record<Verb, string> = { nominate: 'nomination', release: 'release', replace: 'replacement' };

function labelParty(policy: Policy, party: Party): string {
  return party === SELF ? 'self' : labelRole(policy, party);
}

/** A threshold is only counted, since its operands have boxes of their own. */
export function labelTerm(policy: Policy, expression: Expression): string {
  return foldExpression<string>(expression, {
    party: (party) => labelParty(policy, party),
    quorum: (count, role) => `${count} of ${labelRole(policy, role)}`,
    threshold: (count, operands) => `${count} of ${operands.length}`,
    and: (operands) => operands.join(' ∧ '),
    or: (operands) => operands.join(' ∨ '),
  });
}

/** The lines in the box of a vote or an operand: all that it needs. */
export function labelNeeds(policy: Policy, { terms = [], choice }: Transition, width: number): string[] {
  if (choice) return [`any of ${listConjunctions(choice).length.toLocaleString('en')} sets`];
  const names = terms.map(({ expression }) => labelTerm(policy, expression));
  const whole = names.join(' ∧ ');
  if (measureText(whole, TRANSITION_TEXT) <= width) return [whole];
  return names.flatMap((name, index) => wrapText(index === 0 ? name : `∧\u00a0${name}`, TRANSITION_TEXT, width));
}

/** What a lane's arcs cannot say: "release by self, holder not in Buyer". It is empty where they say it all. */
export function labelLane(policy: Policy, statement: Statement, hasAlternatives: boolean): string {
  const { verb, requester, role } = statement;
  const isUnclear = hasAlternatives || requester === SELF || requester === role || verb === 'replace';
  const clauses = writeClauses(listWrittenClauses(statement), (party) => labelParty(policy, party));
  const words = [
    isUnclear && `${LANES[verb]} by ${labelParty(policy, requester)}`,
    clauses && `${CONCERNED[verb]} ${clauses}`,
  ];
  return words.filter(Boolean).join(', ');
}
