import { checkName } from './check-text.ts';
import { errorAt, type Finding } from './diagnostic.ts';
import { LIMITS } from './limits.ts';
import type { ExpressionSyntax, NameSyntax, StatementSyntax } from './syntax.ts';

const count = (value: number): string => value.toLocaleString('en');

export function checkStatementCount(statements: readonly StatementSyntax[]): Finding | undefined {
  const extra = statements[LIMITS.statements];
  if (!extra) return undefined;
  const message = `The policy has ${count(statements.length)} statements, and the limit is ${count(LIMITS.statements)}. Split it into several policies.`;
  return errorAt(extra, 'limit', message);
}

/** Faults in a statement's names and in the depth of its paths. Its roles are not worth looking up until they are mended. */
export function checkNames(text: string, statement: StatementSyntax): Finding[] {
  const mentions = statement.roles;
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
export function checkConjunctions({ kind, clauses, endorsements }: StatementSyntax): Finding[] {
  const check = (what: string, factors: readonly ExpressionSyntax[]): Finding[] => {
    if (multiply(factors) <= LIMITS.conjunctions) return [];
    const range = { from: factors[0]?.from ?? 0, to: factors.at(-1)?.to ?? 0 };
    const message = `This ${what} multiplies out to more than ${count(LIMITS.conjunctions)} conjunction sets, which is the limit. Use fewer \`or\` groups, or a count such as \`2 of (A, B, C)\`.`;
    return [errorAt(range, 'limit', message)];
  };
  const conditions = clauses.map(({ expression }) => expression).filter((each) => each !== undefined);
  return [
    ...check(kind === 'assertion' ? 'assertion' : 'binding constraint', conditions),
    ...check('endorsement', endorsements),
  ];
}

function multiply(factors: readonly ExpressionSyntax[]): number {
  return factors.reduce((product, factor) => product * countConjunctions(factor), 1);
}

function countConjunctions(expression: ExpressionSyntax): number {
  switch (expression.kind) {
    case 'role':
    case 'self':
    case 'quorum':
      return 1;
    case 'and':
      return multiply(expression.operands);
    case 'or':
      return expression.operands.reduce((sum, operand) => sum + countConjunctions(operand), 0);
    case 'threshold':
      return expression.operands.reduce((most, operand) => Math.max(most, countConjunctions(operand)), 1);
  }
}
