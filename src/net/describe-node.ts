import { writeExpression } from '../language/expression.ts';
import { joinWords } from '../language/join-words.ts';
import { getStatement, labelRole, type Party, type Policy, SELF } from '../language/policy.ts';
import { nameRolePlace } from './build-net.ts';
import type { Place, PlaceKind, Transition } from './net.ts';

/** What a token in the place means, as a sentence. */
export function describePlace(policy: Policy, { kind, role }: Place): string {
  const name = labelRole(policy, role);
  const meanings: Record<PlaceKind, string> = {
    u: `${name} is unbound`,
    n: `an actor is nominated for ${name}`,
    disj: `the nomination for ${name} waits for its endorsers`,
    eex: `the nomination for ${name} is endorsed`,
    b: `${name} is bound`,
    idle: `no release from ${name} is pending`,
    r: `a release from ${name} is pending`,
    rdisj: `the release from ${name} waits for its endorsers`,
    reex: `the release from ${name} is endorsed`,
  };
  return `Marked while ${meanings[kind]}.`;
}

/** What firing the transition means, as a sentence. */
export function describeTransition(policy: Policy, transition: Transition): string {
  const { kind, parties, choice } = transition;
  const { verb, requester, constraint } = getStatement(policy, transition.statement);
  const role = labelRole(policy, transition.role);
  const label = (party: Party): string => (party === SELF ? 'the actor concerned' : labelRole(policy, party));
  const set = parties ? joinWords(parties.map(label), 'and') : choice && writeExpression(choice, label);
  const request = verb === 'nominate' ? `nomination for ${role}` : `release from ${role}`;

  if (kind === 'en' || kind === 'er') return `The ${request} passes.`;
  if (kind === 'eex' || kind === 'reex') return `The ${request} is endorsed by ${set}.`;
  const actor = constraint
    ? `an actor who ${constraint.negated ? 'does not hold' : 'holds'} ${set ?? writeExpression(constraint.expression, label)}`
    : 'an actor';
  if (requester === SELF) return `A${actor.slice(1)} ${verb === 'nominate' ? 'applies for' : 'resigns from'} ${role}.`;
  return verb === 'nominate'
    ? `${label(requester)} nominates ${actor} for ${role}.`
    : `${label(requester)} releases ${actor} from ${role}.`;
}

/** The transition's arcs, as a sentence. */
export function describeArcs(policy: Policy, { consumes, produces, reads, choice }: Transition): string {
  const spell = (party: Party): string => (party === SELF ? 'self' : nameRolePlace(policy, 'b', party));
  const read = [...reads, ...(choice ? [`any one set of ${writeExpression(choice, spell)}`] : [])];
  const flow = `Takes from ${joinWords(consumes, 'and')}; puts in ${joinWords(produces, 'and')}`;
  return read.length > 0 ? `${flow}; reads ${joinWords(read, 'and')}.` : `${flow}.`;
}
