import type { ReadText } from './analyze-policy.ts';
import { type Finding, type Fix, insertStatement, replaceWith, warningAt } from './diagnostic.ts';
import { findShortestPath } from './look-up.ts';
import { spellPath } from './name.ts';
import { getRole, listClauses, type Party, type Range, type Role, SELF, type Statement } from './policy.ts';
import {
  EFFECTS,
  EVERY_ROLE,
  findNeeded,
  findPermanentRoles,
  findSufficient,
  groupByRole,
  hasRole,
  type RoleSet,
  setOf,
} from './role-sets.ts';
import { peekInto, scanSignificant } from './scan-token.ts';
import { type ClauseSyntax, listClauseParts, listNames } from './syntax.ts';

/** `single-holder-pool`, `one-way-separation` and `not-in-both`. */
export function warnOfConstraints(read: ReadText): Finding[] {
  const { draft: policy } = read;
  const givers = groupByRole(policy, 'gives');
  const permanent = findPermanentRoles(policy);
  const creators = policy.roles.reduce((set, { id, creator }) => (creator ? set | setOf(id) : set), 0n);
  const findEarlier = createEarlierRoles(creators, givers);
  const barred = new Map(policy.statements.map((statement) => [statement, findBarred(statement)]));

  return policy.statements.flatMap((statement) => {
    const clauses = read.sources.get(statement)?.clauses ?? [];
    if (clauses.length === 0) return [];
    const conjunctions = clauses.flatMap((clause) => warnOfConjunction(read, clause) ?? []);
    if (!EFFECTS[statement.verb].gives) return conjunctions;
    const pools = listClauseRoles(read, clauses, false, findRequired(statement, setOf));
    // Finding the earlier roles is the dear part, and the case-creators are always among them.
    const suspects = (barred.get(statement) ?? 0n) & ~(permanent & creators) & ~setOf(statement.role);
    const givenLater = suspects === 0n ? 0n : suspects & ~(permanent & findEarlier(statement));
    return [
      ...conjunctions,
      ...pools.filter(({ role }) => !role.multi).map(({ role, range }) => warnOfPool(read, statement, role, range)),
      ...listClauseRoles(read, clauses, true, givenLater).flatMap(({ role, range }) => {
        const gap = givers.get(role.id)?.find((other) => !hasRole(barred.get(other) ?? 0n, statement.role));
        return gap ? warnOfSeparation(read, statement, gap, range) : [];
      }),
    ];
  });
}

/** Roles that each keep their holders out. */
function findBarred(statement: Statement): RoleSet {
  return listClauses(statement).reduce((set, each) => (each.negated ? set | findSufficient(each.expression) : set), 0n);
}

/** Roles that the actor must hold, or what `expand` makes of each. */
function findRequired(statement: Statement, expand: (party: Party) => RoleSet): RoleSet {
  return listClauses(statement).reduce(
    (set, each) => (each.negated ? set : set | findNeeded(each.expression, expand)),
    0n,
  );
}

/** The roles of the set that the `in` clauses name, or the `not in` clauses, each with its first mention there. */
function listClauseRoles(
  { mentions }: ReadText,
  clauses: readonly ClauseSyntax[],
  negated: boolean,
  set: RoleSet,
): { role: Role; range: Range }[] {
  let left = set;
  return listClauseParts(clauses.filter((clause) => clause.negated === negated)).flatMap((range) => {
    const role = range.kind === 'role' ? mentions.get(range)?.role : undefined;
    if (!role || !hasRole(left, role.id)) return [];
    left &= ~setOf(role.id);
    return { role, range };
  });
}

/** Gives roles that must have had a holder before a nomination can pass. Where roles wait in a circle, it finds fewer. */
function createEarlierRoles(
  creators: RoleSet,
  givers: ReturnType<typeof groupByRole>,
): (statement: Statement) => RoleSet {
  const known = new Map<Party, RoleSet>();
  const upTo = (party: Party): RoleSet => {
    if (party === SELF || hasRole(creators, party)) return 0n;
    if (!known.has(party)) {
      known.set(party, setOf(party));
      const nominations = givers.get(party)?.filter(({ verb }) => verb === 'nominate') ?? [];
      const shared = nominations.reduce((set, each) => set & before(each), EVERY_ROLE);
      known.set(party, shared | setOf(party));
    }
    return known.get(party) ?? 0n;
  };
  const before = (statement: Statement): RoleSet =>
    creators | upTo(statement.requester) | findNeeded(statement.endorsement, upTo) | findRequired(statement, upTo);
  return before;
}

function warnOfPool({ text }: ReadText, statement: Statement, pool: Role, range: Range): Finding {
  const wanted = `${pool.path} is multi-instance;`;
  const message = `\`${pool.path}\` has one holder, so there is only one actor to choose. If several may hold it, add \`${wanted}\``;
  const fixes = [insertStatement(`Make ${pool.path} multi-instance`, text, statement.range, wanted)];
  return warningAt(range, 'single-holder-pool', message, { fixes });
}

function warnOfSeparation(read: ReadText, statement: Statement, gap: Statement, range: Range): Finding {
  const { text, draft, sources, lookUp } = read;
  const [role, other] = [getRole(draft, statement.role), getRole(draft, gap.role)];
  const fixes: Fix[] = [];
  const separation = `${role.path}, ${other.path} are separate;`;
  const canSeparate = !(role.creator && other.creator);
  if (canSeparate) fixes.push(insertStatement(`Add ${separation}`, text, statement.range, separation));

  const { object, clauses = [], scope = [] } = sources.get(gap) ?? {};
  const path = findShortestPath(lookUp, role, listNames(scope));
  const clause = `not in ${path ? spellPath(path) : role.path}`;
  const end = (clauses.at(-1) ?? object)?.to;
  if (path && end !== undefined) {
    const insert = `${clauses.length > 0 ? ' and' : ''} ${clause}`;
    fixes.push(replaceWith(`Add ${clause} to ${other.path}`, { from: end, to: end }, insert));
  }
  const advice = canSeparate ? `add \`${separation}\`` : `also write \`${clause}\` there.`;
  const message = `The holder of \`${role.path}\` can still be given \`${other.path}\` afterwards. To keep the two apart, ${advice}`;
  const related = { ...gap.range, message: `\`${other.path}\` is given here.` };
  return warningAt(range, 'one-way-separation', message, { related, fixes });
}

function warnOfConjunction({ text }: ReadText, { negated, expression, to }: ClauseSyntax): Finding | undefined {
  // Parentheses around the whole show that it is meant.
  if (!negated || expression?.kind !== 'and' || expression.to < to) return undefined;
  const peek = peekInto(text);
  const findWord = (offset: number): Range => {
    const token = scanSignificant(peek, offset);
    return token.kind === 'sign' ? findWord(token.to) : token;
  };
  const edits = expression.operands.slice(0, -1).map((operand) => {
    const word = findWord(operand.to);
    return { from: word.from, to: word.to, insert: 'or' };
  });
  const all = expression.operands.length > 2 ? 'all of these' : 'both';
  const message = `This bars only an actor who holds ${all}. To bar each, write \`or\`. If you mean it, put it in parentheses.`;
  const enclose = [
    { from: expression.from, to: expression.from, insert: '(' },
    { from: expression.to, to: expression.to, insert: ')' },
  ];
  const fixes = [
    { title: 'Change and to or', edits },
    { title: 'Put it in parentheses', edits: enclose },
  ];
  return warningAt(expression, 'not-in-both', message, { fixes });
}
