import type { ReadText } from './analyze-policy.ts';
import { type Finding, insertStatement, replaceWith, warningAt } from './diagnostic.ts';
import { findShortestPath } from './look-up.ts';
import { spellPath } from './name.ts';
import { listLeaves, listNames } from './parse-policy.ts';
import { getRole, type Party, type Policy, type Range, type Role, SELF, type Statement } from './policy.ts';
import {
  EVERY_ROLE,
  findNeeded,
  findPermanentRoles,
  findSufficient,
  groupNominations,
  hasRole,
  type RoleSet,
  setOf,
} from './role-sets.ts';

/** `single-holder-pool` and `one-way-separation`. */
export function warnOfConstraints(read: ReadText): Finding[] {
  const { draft: policy } = read;
  const nominations = groupNominations(policy);
  const permanent = findPermanentRoles(policy);
  const findEarlier = createEarlierRoles(policy, nominations);
  const barred = new Map(policy.statements.map((statement) => [statement, findBarred(statement)]));

  return policy.statements.flatMap((statement) => {
    const { verb, constraint } = statement;
    if (verb !== 'nominate' || !constraint) return [];
    if (!constraint.negated) {
      const pools = listConstraintRoles(read, statement, findNeeded(constraint.expression));
      return pools.filter(({ role }) => !role.multi).map(({ role, range }) => warnOfPool(read, statement, role, range));
    }
    const givenLater = findBarred(statement) & ~(permanent & findEarlier(statement)) & ~setOf(statement.role);
    return listConstraintRoles(read, statement, givenLater).flatMap(({ role, range }) => {
      const gap = nominations.get(role.id)?.find((other) => !hasRole(barred.get(other) ?? 0n, statement.role));
      return gap ? warnOfSeparation(read, getRole(policy, statement.role), gap, range) : [];
    });
  });
}

function findBarred({ constraint }: Statement): RoleSet {
  return constraint?.negated ? findSufficient(constraint.expression) : 0n;
}

/** The roles of the set that a statement's constraint names, each with its first mention there. */
function listConstraintRoles(read: ReadText, statement: Statement, set: RoleSet): { role: Role; range: Range }[] {
  let left = set;
  return listLeaves(read.sources.get(statement)?.constraint?.expression).flatMap((range) => {
    const role = range.kind === 'role' ? read.mentions.get(range)?.role : undefined;
    if (!role || !hasRole(left, role.id)) return [];
    left &= ~setOf(role.id);
    return { role, range };
  });
}

/** Gives roles that must have had a holder before a nomination can pass. Where roles wait in a circle, it finds fewer. */
function createEarlierRoles(
  { roles }: Policy,
  nominations: ReturnType<typeof groupNominations>,
): (statement: Statement) => RoleSet {
  const creators = roles.reduce((set, { id, creator }) => (creator ? set | setOf(id) : set), 0n);
  const known = new Map<Party, RoleSet>();
  const upTo = (party: Party): RoleSet => {
    if (party === SELF || hasRole(creators, party)) return 0n;
    if (!known.has(party)) {
      known.set(party, setOf(party));
      const shared = (nominations.get(party) ?? []).reduce((set, each) => set & before(each), EVERY_ROLE);
      known.set(party, shared | setOf(party));
    }
    return known.get(party) ?? 0n;
  };
  const before = ({ requester, endorsement, constraint }: Statement): RoleSet =>
    creators |
    upTo(requester) |
    findNeeded(endorsement, upTo) |
    findNeeded(constraint?.negated ? undefined : constraint?.expression, upTo);
  return before;
}

function warnOfPool({ text }: ReadText, statement: Statement, pool: Role, range: Range): Finding {
  const wanted = `${pool.path} is multi-instance;`;
  const message = `\`${pool.path}\` has one holder, so there is only one actor to choose. If several may hold it, add \`${wanted}\``;
  const fixes = [insertStatement(`Make ${pool.path} multi-instance`, text, statement.range, wanted)];
  return warningAt(range, 'single-holder-pool', message, { fixes });
}

function warnOfSeparation(read: ReadText, role: Role, gap: Statement, range: Range): Finding {
  const other = getRole(read.draft, gap.role).path;
  const { object, scope = [] } = read.sources.get(gap) ?? {};
  const path = findShortestPath(read.lookUp, role, listNames(scope));
  const wanted = `not in ${path ? spellPath(path) : role.path}`;
  const message = `The holder of \`${role.path}\` can still be given \`${other}\` afterwards. To keep the two apart, also write \`${wanted}\` where \`${other}\` is nominated.`;
  const canAdd = object && path && !gap.constraint;
  return warningAt(range, 'one-way-separation', message, {
    related: { ...gap.range, message: `\`${other}\` is nominated here.` },
    fixes: canAdd ? [replaceWith(`Add ${wanted} to ${other}`, { from: object.to, to: object.to }, ` ${wanted}`)] : [],
  });
}
