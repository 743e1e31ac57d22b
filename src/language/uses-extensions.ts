import { foldExpression } from './expression.ts';
import { type Expression, listClauses, listPerformers, type Policy, type Statement, type Verb } from './policy.ts';

const IS_PAPERS: Record<Verb, boolean> = { nominate: true, release: true, replace: false };

/** Whether a policy has rules beyond the paper's. Assertions and optional roles are not rules: they change no operation. */
export function usesExtensions({ statements, tasks, separations = [], expiry }: Policy): boolean {
  return (
    expiry !== undefined ||
    separations.length > 0 ||
    tasks.some((task) => listPerformers(task).length > 1) ||
    statements.some(isExtended)
  );
}

function isExtended(statement: Statement): boolean {
  const { verb, within, constraint, endorsement } = statement;
  return (
    !IS_PAPERS[verb] ||
    within !== undefined ||
    listClauses(statement).length > 1 ||
    [constraint?.expression, endorsement].some((each) => each && hasCount(each))
  );
}

function hasCount(expression: Expression): boolean {
  return foldExpression<boolean>(expression, {
    party: () => false,
    quorum: () => true,
    and: (operands) => operands.includes(true),
    or: (operands) => operands.includes(true),
    threshold: () => true,
  });
}
