import { checkName } from './check-text.ts';
import { errorAt, type Finding } from './diagnostic.ts';
import { LIMITS } from './limits.ts';
import { type ExpressionSyntax, listRoleMentions, type NameSyntax, type StatementSyntax } from './parse-policy.ts';

const count = (value: number): string => value.toLocaleString('en');

export function checkStatementCount(statements: readonly StatementSyntax[]): Finding | undefined {
  const extra = statements[LIMITS.statements];
  if (!extra) return undefined;
  const message = `The policy has ${count(statements.length)} statements, and the limit is ${count(LIMITS.statements)}. Split it into several policies.`;
  return errorAt(extra, 'limit', message);
}

/** Faults in a statement's names and in the depth of its paths. Its roles are not worth looking up until they are mended. */
export function checkNames(text: string, statement: StatementSyntax): Finding[] {
  const mentions = listRoleMentions(statement);
  const findings: Finding[] = [];
  const check = (name: NameSyntax): void => {
    const finding = checkName(text, name, name.name);
    if (finding) findings.push(finding);
  };
  statement.scope.forEach(check);
  for (const { names } of mentions) names.forEach(check);
  if (statement.task) check(statement.task);
  const tooDeep = statement.scope[LIMITS.depth] ?? mentions.find((mention) => mention.names.length - 1 > LIMITS.depth);
  if (tooDeep) findings.push(reportDeepScope(tooDeep));
  return findings;
}

export function reportDeepScope(range: { from: number; to: number }): Finding {
  return errorAt(
    range,
    'limit',
    `Scopes nest more than ${LIMITS.depth} levels deep here, which is the limit. Flatten them.`,
  );
}

/** Reports a constraint or endorsement that would be too large once multiplied out, without multiplying it out. */
export function checkConjunctions({ constraint, endorsements }: StatementSyntax): Finding[] {
  const check = (what: string, clauses: readonly ExpressionSyntax[]): Finding[] => {
    const sets = clauses.reduce((product, clause) => product * countConjunctions(clause), 1);
    if (sets <= LIMITS.conjunctions) return [];
    const range = { from: clauses[0]?.from ?? 0, to: clauses.at(-1)?.to ?? 0 };
    const message = `This ${what} multiplies out to more than ${count(LIMITS.conjunctions)} conjunction sets, which is the limit. Use fewer \`or\` groups, or a multi-instance role in place of a group.`;
    return [errorAt(range, 'limit', message)];
  };
  return [
    ...check('binding constraint', constraint?.expression ? [constraint.expression] : []),
    ...check('endorsement', endorsements),
  ];
}

function countConjunctions(expression: ExpressionSyntax): number {
  if (!('operands' in expression)) return 1;
  const counts = expression.operands.map(countConjunctions);
  return expression.kind === 'or' ? counts.reduce((a, b) => a + b, 0) : counts.reduce((a, b) => a * b, 1);
}
