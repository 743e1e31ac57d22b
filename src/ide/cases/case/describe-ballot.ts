import { writeExpression } from '../../../language/expression.ts';
import { type Expression, getStatement, type Party, type Policy } from '../../../language/policy.ts';
import type { PendingRequest } from '../../../lifecycle/case-state.ts';

/** Whose votes would settle a pending request, either way. */
export function describeBallot(policy: Policy, request: PendingRequest, label: (party: Party) => string): string {
  const { endorsement } = getStatement(policy, request.statement);
  const rest = endorsement && reduce(endorsement, request);
  if (typeof rest !== 'object') return '';
  if (rest.kind === 'party') return `The vote of ${label(rest.party)} settles it.`;
  return `It passes if accepted by ${writeExpression(rest, label)}, and fails if rejected by ${writeExpression(dual(rest), label)}.`;
}

/** What is left of an endorsement once the votes that were cast are put in. */
function reduce(expression: Expression, request: PendingRequest): Expression | boolean {
  if (expression.kind === 'party') {
    if (request.accepted.includes(expression.party)) return true;
    return request.rejected.includes(expression.party) ? false : expression;
  }
  const decisive = expression.kind === 'or';
  const parts = expression.operands.map((operand) => reduce(operand, request));
  if (parts.includes(decisive)) return decisive;
  const operands = parts.filter((part) => typeof part === 'object');
  return operands.length > 1 ? { kind: expression.kind, operands } : (operands[0] ?? !decisive);
}

function dual(expression: Expression): Expression {
  if (expression.kind === 'party') return expression;
  return { kind: expression.kind === 'and' ? 'or' : 'and', operands: expression.operands.map(dual) };
}
