import { writeDuration } from '../language/duration.ts';
import { writeExpression } from '../language/expression.ts';
import { joinWords } from '../language/join-words.ts';
import {
  type Assertion,
  type BindingConstraint,
  type Expression,
  getStatement,
  labelRole,
  listClauses,
  type Party,
  type Policy,
  SELF,
  type Statement,
  type Verb,
} from '../language/policy.ts';
import { type Choice, type Place, type PlaceUse, type Term, type Transition, weigh } from './net.ts';

const REQUESTS: Record<Verb, string> = {
  nominate: 'nomination for',
  release: 'release from',
  replace: 'replacement of',
};

/** An expression for use in a sentence. */
export function sayExpression(policy: Policy, expression: Expression): string {
  return writeExpression(expression, (party) => sayParty(policy, party));
}

export function sayParty(policy: Policy, party: Party): string {
  return party === SELF ? 'the actor concerned' : labelRole(policy, party);
}

/** "never in Buyer or Seller" */
export function sayAssertion(policy: Policy, { negated, expression }: Assertion): string {
  return `${negated ? 'never' : 'always'} in ${sayExpression(policy, expression)}`;
}

/** The clauses that the statement itself has, without those that `are separate` adds. */
export function listWrittenClauses(statement: Statement): BindingConstraint[] {
  return listClauses(statement).filter(({ separation }) => separation === undefined);
}

/** Clauses as a policy writes them: "in Accredited and not in IssuingBank". */
export function writeClauses(clauses: readonly BindingConstraint[], writeParty: (party: Party) => string): string {
  return clauses
    .map(({ negated, expression }) => `${negated ? 'not in' : 'in'} ${writeExpression(expression, writeParty)}`)
    .join(' and ');
}

/** What a token in the place means, as a sentence. */
export function describePlace(policy: Policy, { use, role, statement, expression }: Place): string {
  const name = labelRole(policy, role);
  const request = statement === undefined ? '' : sayRequest(policy, getStatement(policy, statement));
  const counted = expression && sayExpression(policy, expression);
  const isReplaced = (): boolean => policy.statements.some((each) => each.role === role && each.verb === 'replace');
  const meanings: Record<PlaceUse, () => string> = {
    unbound: () => `Marked while ${name} is unbound.`,
    bound: () => `Marked while ${name} is bound.`,
    idle: () => `Marked while no ${isReplaced() ? 'release or replacement of' : 'release from'} ${name} is pending.`,
    pending: () => `Marked while a ${request} is pending.`,
    open: () => `Marked while the ${request} waits for its endorsers.`,
    endorsed: () => `Marked while the ${request} is endorsed.`,
    operand: () => `Marked until ${counted} is counted for the ${request}.`,
    threshold: () => `Collects a token from each operand of ${counted}.`,
  };
  return meanings[use]();
}

/** What firing the transition means, as a sentence. */
export function describeTransition(policy: Policy, transition: Transition): string {
  const { use, terms, choice, countsVotes } = transition;
  const statement = getStatement(policy, transition.statement);
  const request = sayRequest(policy, statement);
  const set = terms
    ? joinWords(
        terms.map(({ expression }) => sayExpression(policy, expression)),
        'and',
      )
    : choice && sayExpression(policy, choice.expression);
  switch (use) {
    case 'request':
      return describeRequest(policy, statement, set);
    case 'vote':
      return `The ${request} is endorsed by ${set}.`;
    case 'count':
      return countsVotes
        ? `The ${request} is accepted by ${set}, which counts once.`
        : `The actor holds ${set}, which counts once.`;
    case 'settle':
      return `The ${request} passes.`;
    case 'expire':
      return `The ${request} expires after ${writeDuration(statement.within ?? 0)}, or is withdrawn.`;
  }
}

function sayRequest(policy: Policy, { verb, role }: Statement): string {
  return `${REQUESTS[verb]} ${labelRole(policy, role)}`;
}

function describeRequest(policy: Policy, statement: Statement, held: string | undefined): string {
  const role = labelRole(policy, statement.role);
  const barred = listClauses(statement).filter(({ negated }) => negated);
  const conditions = [
    ...(held ? [`holds ${held}`] : []),
    ...barred.map(({ expression }) => `does not hold ${sayExpression(policy, expression)}`),
  ];
  const actor = conditions.length > 0 ? `actor who ${conditions.join(' and ')}` : 'actor';
  const by = sayParty(policy, statement.requester);
  const sentences: Record<Verb, [bySelf: string, byRole: string]> = {
    nominate: [`An ${actor} applies for ${role}.`, `${by} nominates an ${actor} for ${role}.`],
    release: [`An ${actor} resigns from ${role}.`, `${by} releases an ${actor} from ${role}.`],
    replace: [`An ${actor} asks to take over ${role}.`, `${by} replaces the holder of ${role} with an ${actor}.`],
  };
  return sentences[statement.verb][statement.requester === SELF ? 0 : 1];
}

/** The transition's arcs, as a sentence. */
export function describeArcs(transition: Transition): string {
  const { consumes, produces, reads, choice, resets } = transition;
  const weighed = (places: readonly string[]): string[] =>
    places.map((place) => writeTokens(place, weigh(transition, place)));
  const read = [...weighed(reads), ...(choice ? [`any one set of ${writeChoice(choice)}`] : [])];
  const emptied = [...(resets ?? [])].flatMap(([place, tokens]) => (tokens === 0 ? place : []));
  const parts = [
    `Takes from ${joinWords(weighed(consumes), 'and')}`,
    `puts in ${joinWords(produces, 'and')}`,
    read.length > 0 && `reads ${joinWords(read, 'and')}`,
    emptied.length > 0 && `resets ${joinWords(emptied, 'and')}`,
  ];
  return `${parts.filter(Boolean).join('; ')}.`;
}

/** A place with its number of tokens, where that is more than one: "b_Member ×4". */
export function writeTokens(place: string, tokens: number): string {
  return tokens > 1 ? `${place} ×${tokens}` : place;
}

function writeChoice(choice: Choice): string {
  const writeTerm = ({ place, weight }: Term): string => (place ? writeTokens(place, weight) : 'self');
  if (choice.kind === 'term') return writeTerm(choice);
  const writeOperand = (each: Choice): string =>
    choice.kind === 'and' && each.kind === 'or' ? `(${writeChoice(each)})` : writeChoice(each);
  return choice.operands.map(writeOperand).join(` ${choice.kind} `);
}
