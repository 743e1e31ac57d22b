import type { Expression, Party, RoleId } from './policy.ts';

/** What to make of each kind of expression, given what was made of its operands. */
export interface ExpressionCases<T> {
  party(party: Party): T;
  quorum(count: number, role: RoleId): T;
  and(operands: T[]): T;
  or(operands: T[]): T;
  threshold(count: number, operands: T[]): T;
}

/** The one recursion over expressions: a new kind must be given a meaning wherever this is called. */
export function foldExpression<T>(expression: Expression, cases: ExpressionCases<T>): T {
  const fold = (each: Expression): T => {
    switch (each.kind) {
      case 'party':
        return cases.party(each.party);
      case 'quorum':
        return cases.quorum(each.count, each.operands[0].party);
      case 'and':
      case 'or':
        return cases[each.kind](each.operands.map(fold));
      case 'threshold':
        return cases.threshold(each.count, each.operands.map(fold));
    }
  };
  return fold(expression);
}

/** Whether there are at least `count` of a party. The count is 1 except in a quorum. */
export type HasParty = (party: Party, count: number) => boolean;

/** Whether the expression is true. It is no fold, because the verifier calls it most and it can stop early. */
export function satisfies(expression: Expression, has: HasParty): boolean {
  switch (expression.kind) {
    case 'party':
      return has(expression.party, 1);
    case 'quorum':
      return has(expression.operands[0].party, expression.count);
    case 'and':
      return expression.operands.every((operand) => satisfies(operand, has));
    case 'or':
      return expression.operands.some((operand) => satisfies(operand, has));
    case 'threshold': {
      let missing = expression.count;
      return expression.operands.some((operand) => satisfies(operand, has) && --missing === 0);
    }
  }
}

/** What `party` and `quorum` make of the expression's leaves, in order of appearance. */
export function listLeaves<T>(
  expression: Expression | undefined,
  leaves: Pick<ExpressionCases<T[]>, 'party' | 'quorum'>,
): T[] {
  if (!expression) return [];
  const join = (operands: T[][]): T[] => operands.flat();
  return foldExpression(expression, { ...leaves, and: join, or: join, threshold: (_, operands) => join(operands) });
}

/** The lifecycle asks at every vote, and an endorsement may have thousands of leaves. */
function listOnce<T>(list: (expression: Expression) => T[]): (expression: Expression | undefined) => T[] {
  const known = new WeakMap<Expression, T[]>();
  return (expression) => {
    if (expression && !known.has(expression)) known.set(expression, list(expression));
    return [...((expression && known.get(expression)) ?? [])];
  };
}

/** The parties that an expression names, each once, in order of appearance. */
export const listParties = listOnce<Party>((expression) => [
  ...new Set(listLeaves(expression, { party: (party) => [party], quorum: (_, role) => [role] })),
]);

export interface Quorum {
  readonly count: number;
  readonly role: RoleId;
}

export const listQuorums = listOnce((expression) =>
  listLeaves<Quorum>(expression, { party: () => [], quorum: (count, role) => [{ count, role }] }),
);

/** The expression as text, with only the parentheses that it needs. */
export function writeExpression(expression: Expression, writeParty: (party: Party) => string): string {
  type Written = { readonly text: string; readonly isOr?: boolean };
  const texts = (operands: Written[]): string[] => operands.map(({ text }) => text);
  return foldExpression<Written>(expression, {
    party: (party) => ({ text: writeParty(party) }),
    quorum: (count, role) => ({ text: `${count} of ${writeParty(role)}` }),
    and: (operands) => ({ text: operands.map(({ text, isOr }) => (isOr ? `(${text})` : text)).join(' and ') }),
    or: (operands) => ({ text: texts(operands).join(' or '), isOr: true }),
    threshold: (count, operands) => ({ text: `${count} of (${texts(operands).join(', ')})` }),
  }).text;
}
