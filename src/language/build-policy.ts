import { errorAt, type Finding } from './diagnostic.ts';
import { LIMITS } from './limits.ts';
import { pathKey, spellPath } from './name.ts';
import {
  type Assertion,
  type BindingConstraint,
  type Expression,
  type Party,
  type Policy,
  type Range,
  type RoleId,
  SELF,
  type Separation,
  type Statement,
  spellParty,
  type Task,
  type Verb,
} from './policy.ts';
import type { Resolution } from './resolve-roles.ts';
import { EFFECTS, hasRole, type RoleSet, setOf } from './role-sets.ts';
import {
  type ExpressionSyntax,
  findTopic,
  isVerb,
  listNames,
  type PartySyntax,
  type StatementSyntax,
} from './syntax.ts';

export interface Draft {
  /** What could be read. It is the whole policy only if the text has no error. */
  readonly draft: Policy;
  /** How each of the draft's statements is written. */
  readonly sources: ReadonlyMap<Statement, StatementSyntax>;
}

type Resolve = (party: PartySyntax) => Party;

/** Builds the policy from the statements whose roles are all known, and reports the duplicates among them. */
export function buildPolicy(
  written: readonly StatementSyntax[],
  resolution: Resolution,
  locateLine: (offset: number) => number,
): Draft & { readonly findings: Finding[] } {
  const resolve: Resolve = (party) => (party.kind === 'role' && resolution.mentions.get(party)?.role?.id) || SELF;
  const isKnown = ({ roles }: StatementSyntax): boolean => roles.every((role) => resolve(role) !== SELF);

  const separations = written
    .filter((syntax) => syntax.kind === 'separation' && isKnown(syntax))
    .map((syntax): Separation => ({ roles: syntax.roles.map(resolve), range: rangeOf(syntax) }));
  const [expiry] = written.flatMap((syntax) =>
    syntax.kind === 'expiry' && syntax.duration ? { within: syntax.duration.seconds, range: rangeOf(syntax) } : [],
  );
  const separating = listSeparatingClauses(separations);
  const statements: Statement[] = [];
  const tasks: Task[] = [];
  const assertions: Assertion[] = [];
  const parts = { roles: resolution.roles, statements, tasks };
  const sources = new Map<Statement, StatementSyntax>();
  const findings: Finding[] = [];
  const seen = new Map<string, Range>();

  const addTask = (syntax: StatementSyntax): void => {
    if (!syntax.task) return;
    const { name } = syntax.task;
    const scope = resolution.respellScope(listNames(syntax.scope));
    const path = spellPath([...scope, name]);
    const key = pathKey([...scope, name]);
    const first = seen.get(key);
    if (first) {
      const message = `The task \`${path}\` is already given, on line ${locateLine(first.from)}. Name all its roles there, with \`or\` between them, or rename one of the tasks.`;
      const related = { ...rangeOf(first), message: 'The task is first given here.' };
      findings.push(errorAt(syntax.task, 'duplicate-task', message, { related }));
      return;
    }
    seen.set(key, syntax.task);
    const roles = [...new Set(syntax.roles.map(resolve))];
    const [role] = roles;
    if (role && isKnown(syntax))
      tasks.push({ id: tasks.length + 1, name, scope, path, role, roles, range: rangeOf(syntax) });
  };

  const addRequest = (syntax: StatementSyntax, verb: Verb): void => {
    const topic = findTopic(syntax);
    const role = topic && resolution.mentions.get(topic)?.role;
    if (!role || !syntax.subject || !isKnown(syntax)) return;
    // In a replacement the role's own name is its present holder, and `self` the successor.
    const meansSelf = role.multi || verb === 'replace' ? SELF : role.id;
    const withSelf: Resolve = (party) => (resolve(party) === meansSelf ? SELF : resolve(party));
    const requester = syntax.object?.kind === 'self' ? SELF : withSelf(syntax.subject);
    const key = `${verb} ${requester} ${role.id}`;
    const first = seen.get(key);
    if (first) {
      const said = `${spellParty(parts, requester)} ${verb}s ${role.path}`;
      const message = `Line ${locateLine(first.from)} already says \`${said}\`. Join the two statements into one, with \`or\` between alternatives.`;
      const related = { ...rangeOf(first), message: 'The first of the two statements is here.' };
      findings.push(errorAt(syntax, 'duplicate-statement', message, { related }));
      return;
    }
    seen.set(key, syntax);
    const added = (EFFECTS[verb].gives && separating.get(role.id)) || [];
    const clauses = [...buildClauses(syntax, resolve), ...added];
    const votes = syntax.endorsements.map((each) => buildExpression(each, withSelf));
    const within = syntax.duration?.seconds ?? expiry?.within;
    const statement: Statement = {
      index: statements.length,
      verb,
      requester,
      role: role.id,
      ...(clauses.length > 0 && { constraint: clauses[0] }),
      ...(clauses.length > 1 && { constraints: clauses }),
      ...(votes.length > 0 && { endorsement: join('and', votes) }),
      ...(votes.length > 0 && within !== undefined && { within }),
      range: rangeOf(syntax),
    };
    statements.push(statement);
    sources.set(statement, syntax);
  };

  const addAssertion = (syntax: StatementSyntax): void => {
    const [clause] = buildClauses(syntax, resolve);
    if (!syntax.subject || !clause || !isKnown(syntax)) return;
    assertions.push({ role: resolve(syntax.subject), ...clause, range: rangeOf(syntax) });
  };

  for (const syntax of written) {
    if (isVerb(syntax.kind)) addRequest(syntax, syntax.kind);
    else if (syntax.kind === 'task') addTask(syntax);
    else if (syntax.kind === 'assertion') addAssertion(syntax);
  }
  const draft = {
    ...parts,
    ...(separations.length > 0 && { separations }),
    ...(assertions.length > 0 && { assertions }),
    ...(expiry && { expiry }),
  };
  return { draft, sources, findings };
}

function rangeOf({ from, to }: Range): Range {
  return { from, to };
}

/** For each role, `not in` the others of each separation. A pair is barred once, however often it is listed. */
function listSeparatingClauses(separations: readonly Separation[]): ReadonlyMap<RoleId, readonly BindingConstraint[]> {
  const clauses = new Map<RoleId, BindingConstraint[]>();
  const barred = new Map<RoleId, RoleSet>();
  for (const [separation, { roles }] of separations.entries()) {
    // Past the limit of roles there is an error already, and the pairs would be too many to list.
    const listed = [...new Set(roles)].filter((role) => role <= LIMITS.roles);
    const all = listed.reduce((set, role) => set | setOf(role), 0n);
    for (const role of listed) {
      const known = barred.get(role) ?? setOf(role);
      if ((all & ~known) === 0n) continue;
      barred.set(role, known | all);
      const others = listed.flatMap((party): Expression | [] =>
        hasRole(known, party) ? [] : { kind: 'party', party },
      );
      clauses.set(role, [...(clauses.get(role) ?? []), { negated: true, expression: join('or', others), separation }]);
    }
  }
  return clauses;
}

function buildClauses({ clauses }: StatementSyntax, resolve: Resolve): BindingConstraint[] {
  return clauses
    .map(({ negated, expression }) => expression && { negated, expression: buildExpression(expression, resolve) })
    .filter((clause) => clause !== undefined);
}

function buildExpression(syntax: ExpressionSyntax, resolve: Resolve): Expression {
  const build = (operand: ExpressionSyntax): Expression => buildExpression(operand, resolve);
  switch (syntax.kind) {
    case 'role':
    case 'self':
      return { kind: 'party', party: resolve(syntax) };
    case 'and':
    case 'or':
      return join(syntax.kind, syntax.operands.map(build));
    case 'threshold':
      return { kind: 'threshold', count: syntax.count.value, operands: syntax.operands.map(build) };
    case 'quorum': {
      const [operand] = syntax.operands.map(build);
      const party = operand?.kind === 'party' ? operand.party : SELF;
      return { kind: 'quorum', count: syntax.count.value, operands: [{ kind: 'party', party }] };
    }
  }
}

/** Flat, so that parentheses which change nothing leave no trace in the policy. */
function join(kind: 'and' | 'or', operands: readonly Expression[]): Expression {
  if (operands.length === 1 && operands[0]) return operands[0];
  if (operands.every((operand) => operand.kind !== kind)) return { kind, operands };
  return { kind, operands: operands.flatMap((operand) => (operand.kind === kind ? operand.operands : operand)) };
}
