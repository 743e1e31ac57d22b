import type { Expression, Party } from './policy.ts';

/** Whether the expression is true when exactly the parties that pass `has` are. */
export function satisfies(expression: Expression, has: (party: Party) => boolean): boolean {
  if (expression.kind === 'party') return has(expression.party);
  return expression.kind === 'and'
    ? expression.operands.every((operand) => satisfies(operand, has))
    : expression.operands.some((operand) => satisfies(operand, has));
}

/** The parties that an expression names, each once, in order of appearance. */
export function listParties(expression: Expression | undefined): Party[] {
  if (!expression) return [];
  return expression.kind === 'party' ? [expression.party] : [...new Set(expression.operands.flatMap(listParties))];
}

/**
 * The disjunctive normal form: the expression is true when all the parties of some set are.
 * Sets are sorted and distinct. The reader's limit on conjunction sets keeps this small.
 */
export function listConjunctions(expression: Expression): Party[][] {
  if (expression.kind === 'party') return [[expression.party]];
  const parts = expression.operands.map(listConjunctions);
  const sets =
    expression.kind === 'or'
      ? parts.flat()
      : parts.reduce((left, right) => left.flatMap((a) => right.map((b) => [...new Set([...a, ...b])])));
  return [...new Map(sets.map((set) => [set.sort((a, b) => a - b).join(), set])).values()];
}

/** The expression as text, with only the parentheses that it needs. */
export function writeExpression(expression: Expression, writeParty: (party: Party) => string): string {
  if (expression.kind === 'party') return writeParty(expression.party);
  const writeOperand = (operand: Expression): string => {
    const text = writeExpression(operand, writeParty);
    return expression.kind === 'and' && operand.kind === 'or' ? `(${text})` : text;
  };
  return expression.operands.map(writeOperand).join(` ${expression.kind} `);
}
