import { addWithin } from './add-deadline.ts';
import type { ReadText } from './analyze-policy.ts';
import { type Finding, replaceWith, warningAt } from './diagnostic.ts';
import { listParties, satisfies } from './expression.ts';
import {
  canWaitForEver,
  getRole,
  listClauses,
  type Party,
  SELF,
  type Statement,
  spellParty,
  type Verb,
} from './policy.ts';
import { EFFECTS, findPermanentRoles, groupByRole, hasRole } from './role-sets.ts';

const REQUEST_NOUNS: Readonly<Record<Verb, string>> = {
  nominate: 'nomination',
  release: 'release',
  replace: 'replacement',
};

/** `implicit-self`, `release-can-be-stalled` and `open-role-has-power`. */
export function warnOfPowers(read: ReadText): Finding[] {
  const { statements } = read.draft;
  return [
    ...statements.flatMap((statement) => warnOfImplicitSelf(read, statement) ?? []),
    ...warnOfStalledReleases(read),
    ...warnOfOpenRoles(read),
  ];
}

function warnOfImplicitSelf({ draft, sources }: ReadText, statement: Statement): Finding | undefined {
  if (statement.verb !== 'nominate' || statement.requester !== SELF) return undefined;
  const { subject, object } = sources.get(statement) ?? {};
  if (subject?.kind !== 'role' || object?.kind !== 'role') return undefined;
  const { path } = getRole(draft, statement.role);
  const message = `\`${path}\` has no holder until it is filled, so this lets any account put itself forward. Write \`self\` if you mean that, or else the role that nominates.`;
  return warningAt(subject, 'implicit-self', message, { fixes: [replaceWith('Change to self', subject, 'self')] });
}

function warnOfStalledReleases({ draft: policy }: ReadText): Finding[] {
  return [...groupByRole(policy, 'takes')].flatMap(([role, takers]) =>
    takers.flatMap((own) => {
      if ((own.requester !== SELF && own.requester !== role) || !canWaitForEver(own)) return [];
      const other = takers.find(({ requester }) => requester !== SELF && requester !== role);
      if (!other) return [];
      const message = `A holder of \`${getRole(policy, role).path}\` can ask for its own release, and while that waits \`${spellParty(policy, other.requester)}\` cannot ${other.verb} it. Give the request a deadline.`;
      const related = { ...other.range, message: 'This statement can be blocked.' };
      return warningAt(own.range, 'release-can-be-stalled', message, { related, fixes: [addWithin(own.range)] });
    }),
  );
}

function warnOfOpenRoles({ draft: policy }: ReadText): Finding[] {
  const open = policy.statements.filter(isOpen);
  if (open.length === 0) return [];
  const powers = new Map<Party, Statement>();
  for (const statement of policy.statements.toReversed()) {
    for (const party of [statement.requester, ...listParties(statement.endorsement)]) {
      // To bring others into a role that is open anyway is no power.
      if (statement.verb === 'release' || party !== statement.role) powers.set(party, statement);
    }
  }
  const permanent = findPermanentRoles(policy);
  return open.flatMap((statement) => {
    const { id, path, creator } = getRole(policy, statement.role);
    const power = powers.get(id);
    if (!power || (creator && hasRole(permanent, id))) return [];
    const verb = power.requester === id ? power.verb : `endorse the ${REQUEST_NOUNS[power.verb]} of`;
    const message = `Any account can take \`${path}\` unendorsed, and then ${verb} \`${getRole(policy, power.role).path}\`. Add \`endorsed-by\` and a role that you trust.`;
    const related = { ...power.range, message: `\`${path}\` has that power here.` };
    return warningAt(statement.range, 'open-role-has-power', message, { related });
  });
}

function isOpen(statement: Statement): boolean {
  const { verb, requester, endorsement } = statement;
  if (!EFFECTS[verb].gives || requester !== SELF || listClauses(statement).some(({ negated }) => !negated))
    return false;
  return !endorsement || satisfies(endorsement, (party) => party === SELF);
}
