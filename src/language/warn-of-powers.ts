import type { ReadText } from './analyze-policy.ts';
import { type Finding, replaceWith, warningAt } from './diagnostic.ts';
import { listParties, satisfies } from './expression.ts';
import { listLeaves } from './parse-policy.ts';
import { getRole, type Party, SELF, type Statement } from './policy.ts';
import { findPermanentRoles, hasRole } from './role-sets.ts';

/** `implicit-self`, `one-holder-decides` and `open-role-has-power`. */
export function warnOfPowers(read: ReadText): Finding[] {
  const { statements } = read.draft;
  return [
    ...statements.flatMap((statement) => warnOfImplicitSelf(read, statement) ?? []),
    ...statements.flatMap((statement) => warnOfOneHolder(read, statement) ?? []),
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

function warnOfOneHolder({ draft, sources, mentions }: ReadText, statement: Statement): Finding | undefined {
  if (![statement.requester, statement.role].some((party) => draft.roles[party - 1]?.multi)) return undefined;
  for (const leaf of sources.get(statement)?.endorsements.flatMap(listLeaves) ?? []) {
    const role = leaf.kind === 'role' ? mentions.get(leaf)?.role : undefined;
    if (!role?.multi || (role.id !== statement.requester && role.id !== statement.role)) continue;
    const vetoes = statement.verb === 'release' ? 'can vote on their own release' : 'decides for all the others';
    const effect = role.id === statement.requester ? 'can make this request and endorse it too' : vetoes;
    const message = `Any one holder votes for \`${role.path}\`, with no quorum, so one of them ${effect}. Let another role endorse.`;
    return warningAt(leaf, 'one-holder-decides', message);
  }
  return undefined;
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
    const verb =
      power.requester === id ? power.verb : `endorse the ${power.verb === 'nominate' ? 'nomination' : 'release'} of`;
    const message = `Any account can take \`${path}\` unendorsed, and then ${verb} \`${getRole(policy, power.role).path}\`. Add \`endorsed-by\` and a role that you trust.`;
    const related = { ...power.range, message: `\`${path}\` has that power here.` };
    return warningAt(statement.range, 'open-role-has-power', message, { related });
  });
}

function isOpen({ verb, requester, constraint, endorsement }: Statement): boolean {
  if (verb !== 'nominate' || requester !== SELF || constraint?.negated === false) return false;
  return !endorsement || satisfies(endorsement, (party) => party === SELF);
}
