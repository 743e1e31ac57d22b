import type { Expression } from '../language/policy.ts';

/** An expression as JSON: a party's number, or an operator followed by two or more operands. */
export type Formula = number | readonly ['and' | 'or', ...Formula[]];

/**
 * One spelling for expressions that differ only in parentheses, order or repeats. Numbers come first, rising, and
 * then groups, in the order of their JSON text. The hash and the generated code both start from this.
 */
export function normalizeExpression(expression: Expression): Formula {
  if (expression.kind === 'party') return expression.party;
  if (expression.kind === 'threshold' || expression.kind === 'quorum') {
    throw new Error(`Version 1 of the hash has no ${expression.kind}.`);
  }
  const operands = expression.operands
    .map(normalizeExpression)
    .flatMap((operand) =>
      typeof operand !== 'number' && operand[0] === expression.kind ? listOperands(operand) : [operand],
    );
  const parties = [...new Set(operands.filter((operand) => typeof operand === 'number'))].sort((a, b) => a - b);
  const groups = new Map(
    operands.filter((each) => typeof each !== 'number').map((each) => [JSON.stringify(each), each]),
  );
  const all = [...parties, ...[...groups].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, group]) => group)];
  return all.length === 1 && all[0] !== undefined ? all[0] : [expression.kind, ...all];
}

export function listOperands(formula: Formula): Formula[] {
  if (typeof formula === 'number') return [formula];
  const [, ...operands] = formula;
  return operands;
}

export function hasOr(formula: Formula): boolean {
  return typeof formula !== 'number' && (formula[0] === 'or' || listOperands(formula).some(hasOr));
}
