import { listConjunctions } from '../language/expression.ts';
import { type Party, type Policy, SELF, spellParty } from '../language/policy.ts';
import { nameRolePlace } from './build-net.ts';
import type { Transition } from './net.ts';

const MOST_SETS_SHOWN = 4;

/** One transition for each conjunction set of the family. */
export function unfold(policy: Policy, family: Transition): Transition[] {
  const { choice, ...plain } = family;
  if (!choice) return [family];
  const sets = listConjunctions(choice);
  return sets.map((parties) => ({
    ...plain,
    name:
      sets.length > 1 || isVote(family)
        ? `${family.name}(${parties.map((party) => spellParty(policy, party)).join('∧')})`
        : family.name,
    reads: listReads(policy, family, parties),
    parties,
  }));
}

/** A family's members, if they are few enough to show one by one; otherwise the family itself. */
export function unfoldFew(policy: Policy, family: Transition): Transition[] {
  return family.choice && listConjunctions(family.choice).length > MOST_SETS_SHOWN ? [family] : unfold(policy, family);
}

/** The places that a transition reads when it also needs these parties. `self` needs no place. */
function listReads(policy: Policy, transition: Transition, parties: readonly Party[]): string[] {
  const needed = parties.filter((party) => party !== SELF).map((role) => nameRolePlace(policy, 'b', role));
  return [...new Set([...transition.reads, ...needed])].filter((name) => !transition.consumes.includes(name));
}

/** Whether the transition stands for endorsers' votes, and not for a request or its passing. */
export function isVote({ kind }: Transition): boolean {
  return kind === 'eex' || kind === 'reex';
}
