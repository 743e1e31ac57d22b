import { errorAt, type Finding } from './diagnostic.ts';
import { pathKey, spellPath } from './name.ts';
import { type ExpressionSyntax, findTopic, listNames, type PartySyntax, type StatementSyntax } from './parse-policy.ts';
import {
  type Expression,
  type Party,
  type Policy,
  type Role,
  SELF,
  type Statement,
  spellParty,
  type Task,
} from './policy.ts';
import type { Resolution } from './resolve-roles.ts';

export interface Draft {
  /** What could be read. It is the whole policy only if the text has no error. */
  readonly draft: Policy;
  /** How each of the draft's statements is written. */
  readonly sources: ReadonlyMap<Statement, StatementSyntax>;
}

/** Builds the policy from the statements whose roles are all known, and reports the duplicates among them. */
export function buildPolicy(
  written: readonly StatementSyntax[],
  resolution: Resolution,
  locateLine: (offset: number) => number,
): Draft & { readonly findings: Finding[] } {
  const statements: Statement[] = [];
  const tasks: Task[] = [];
  const draft = { roles: resolution.roles, statements, tasks };
  const sources = new Map<Statement, StatementSyntax>();
  const findings: Finding[] = [];
  const seen = new Map<string, StatementSyntax>();

  for (const syntax of written) {
    const topic = findTopic(syntax);
    const role = topic && resolution.mentions.get(topic)?.role;
    const range = { from: syntax.from, to: syntax.to };
    if (syntax.task) {
      const { name } = syntax.task;
      const scope = resolution.respellScope(listNames(syntax.scope));
      const path = spellPath([...scope, name]);
      const key = pathKey([...scope, name]);
      const first = seen.get(key)?.task;
      if (first) {
        const message = `The task \`${path}\` already has its role, on line ${locateLine(first.from)}. A task has one role: remove one of the two statements, or rename the task.`;
        const related = { from: first.from, to: first.to, message: 'The task is first given here.' };
        findings.push(errorAt(syntax.task, 'duplicate-task', message, { related }));
      } else {
        seen.set(key, syntax);
        if (role) tasks.push({ id: tasks.length + 1, name, scope, path, role: role.id, range });
      }
    }

    const request = role && buildRequest(syntax, role, resolution);
    if (!request) continue;
    const key = `${request.verb} ${request.requester} ${request.role}`;
    const first = seen.get(key);
    if (first) {
      const said = `${spellParty(draft, request.requester)} ${request.verb}s ${role.path}`;
      const message = `Line ${locateLine(first.from)} already says \`${said}\`. Join the two statements into one, with \`or\` between alternatives.`;
      const related = { from: first.from, to: first.to, message: 'The first of the two statements is here.' };
      findings.push(errorAt(range, 'duplicate-statement', message, { related }));
    } else {
      seen.set(key, syntax);
      const statement = { index: statements.length, ...request, range };
      statements.push(statement);
      sources.set(statement, syntax);
    }
  }
  return { draft, sources, findings };
}

function buildRequest(
  syntax: StatementSyntax,
  role: Role,
  { mentions }: Resolution,
): Omit<Statement, 'index' | 'range'> | undefined {
  const { kind: verb, subject, object } = syntax;
  if ((verb !== 'nominate' && verb !== 'release') || !subject) return undefined;

  let complete = true;
  const asWritten = (party: PartySyntax): Party => {
    const id = party.kind === 'self' ? SELF : mentions.get(party)?.role?.id;
    complete &&= id !== undefined;
    return id ?? SELF;
  };
  const withSelf = (party: PartySyntax): Party => {
    const id = asWritten(party);
    return id === role.id && !role.multi ? SELF : id;
  };

  const requester = object?.kind === 'self' ? SELF : withSelf(subject);
  const clauses = syntax.endorsements.map((clause) => buildExpression(clause, withSelf));
  const constraint = syntax.constraint?.expression && {
    negated: syntax.constraint.negated,
    expression: buildExpression(syntax.constraint.expression, asWritten),
  };
  if (!complete) return undefined;
  return {
    verb,
    requester,
    role: role.id,
    ...(constraint && { constraint }),
    ...(clauses.length > 0 && { endorsement: join('and', clauses) }),
  };
}

function buildExpression(syntax: ExpressionSyntax, resolve: (party: PartySyntax) => Party): Expression {
  if (!('operands' in syntax)) return { kind: 'party', party: resolve(syntax) };
  return join(
    syntax.kind,
    syntax.operands.map((operand) => buildExpression(operand, resolve)),
  );
}

/** Flat, so that parentheses which change nothing leave no trace in the policy. */
function join(kind: 'and' | 'or', operands: readonly Expression[]): Expression {
  if (operands.length === 1 && operands[0]) return operands[0];
  if (operands.every((operand) => operand.kind !== kind)) return { kind, operands };
  return { kind, operands: operands.flatMap((operand) => (operand.kind === kind ? operand.operands : operand)) };
}
