import { writeDuration } from '../language/duration.ts';
import { listParties, writeExpression } from '../language/expression.ts';
import { joinWords } from '../language/join-words.ts';
import {
  type BindingConstraint,
  type Expression,
  labelRole,
  listClauses,
  type Party,
  type Policy,
  SELF,
  type Statement,
} from '../language/policy.ts';
import { labelParty } from '../lifecycle/describe-operation.ts';
import type { RuleChange } from './list-rule-changes.ts';

/** Who can now do what that they could not, or the reverse, in a sentence. */
export function describeRuleChange(policy: Policy, change: RuleChange): string {
  const { statement } = change;
  const { who, does } = describePower(policy, statement);
  const write = (expression: Expression): string =>
    writeExpression(expression, (party) => labelParty(policy, party, 'self'));
  const writeClauses = (clauses: readonly BindingConstraint[]): string =>
    clauses.map(({ negated, expression }) => `${negated ? 'not ' : ''}in ${write(expression)}`).join(' and ');
  // Only what the statement itself says is quoted, so that a reader finds it in the text.
  const describeLimits = (each: Statement): string => {
    const clauses = listClauses(each);
    const own = clauses.filter(({ separation }) => separation === undefined);
    const apart = clauses
      .filter((clause) => !own.includes(clause))
      .flatMap(({ expression }) => listParties(expression).map((role) => labelRole(policy, role)));
    const limits = [
      own.length > 0 && `the constraint “${writeClauses(own)}”`,
      apart.length > 0 && `a separation from ${joinWords(apart, 'and')}`,
    ];
    return limits.filter(Boolean).join(' and ') || 'no constraint';
  };

  switch (change.kind) {
    case 'added': {
      const terms = [
        writeClauses(listClauses(statement)),
        statement.endorsement && `endorsed by ${write(statement.endorsement)}`,
      ];
      return `${who} can now ${[does, ...terms.filter(Boolean)].join(', ')}.`;
    }
    case 'removed':
      return `${who} can no longer ${does}.`;
    case 'wider':
    case 'narrower': {
      const gist = change.kind === 'wider' ? `now ${does} where that was barred` : `no longer ${does} in some cases`;
      return `${who} can ${gist}: the rule had ${describeLimits(change.was)}, and now has ${describeLimits(statement)}.`;
    }
    case 'endorsers': {
      const [before, after] = [change.was, statement].map(({ endorsement }) =>
        endorsement ? `the endorsement of ${write(endorsement)}` : 'no endorsement',
      );
      const votes = describeVotes(policy, listParties(change.was.endorsement), listParties(statement.endorsement));
      return `${who} needed ${before} to ${does}, and now needs ${after}.${votes}`;
    }
    case 'deadline': {
      const [before, after] = [change.was.within, statement.within].map((each) => each && writeDuration(each));
      const request = `A request by ${describePower(policy, statement, 'inside').who} to ${does}`;
      if (!after) return `${request} no longer expires after ${before}, and cannot be withdrawn.`;
      return `${request} now expires after ${after}, ${before ? `not ${before}` : 'and can be withdrawn'}.`;
    }
  }
}

/** A statement as the subject and the verb of a sentence: "Buyer" can "nominate Vendor". */
export function describePower(
  policy: Policy,
  { verb, requester, role }: Statement,
  where: 'first' | 'inside' = 'first',
): { who: string; does: string } {
  const name = labelRole(policy, role);
  if (requester !== SELF) return { who: labelRole(policy, requester), does: `${verb} ${name}` };
  const { who, does } = {
    nominate: { who: 'Anyone', does: `stand for ${name}` },
    release: { who: 'A holder', does: `resign from ${name}` },
    replace: { who: 'Anyone', does: `take over ${name}` },
  }[verb];
  return { who: where === 'first' ? who : who.toLowerCase(), does };
}

/** " Bank gains a vote. Insurer loses its vote.", or nothing. */
function describeVotes(policy: Policy, before: readonly Party[], after: readonly Party[]): string {
  const tell = (these: readonly Party[], those: readonly Party[], one: string, several: string): string => {
    const names = these
      .filter((party) => !those.includes(party))
      .map((party) => labelParty(policy, party, 'the account concerned'));
    const sentence = `${joinWords(names, 'and')} ${names.length === 1 ? one : several}.`;
    return names.length === 0 ? '' : ` ${sentence.replace(/^the account concerned/, 'The account concerned')}`;
  };
  return tell(after, before, 'gains a vote', 'gain a vote') + tell(before, after, 'loses its vote', 'lose their votes');
}

export function describeSameness({
  same,
  changes,
}: {
  readonly same: boolean | null;
  readonly changes: readonly unknown[];
}): string {
  if (same === null) return 'It is undecided whether the two versions behave the same.';
  if (!same) return 'The two versions differ.';
  return `The two versions behave the same in every case${changes.length > 0 ? ', in spite of these changes' : ''}.`;
}
