import { foldExpression } from './expression.ts';
import type { Expression, Party } from './policy.ts';

/** What is left of an expression once some of its parties are known. */
export type Remainder = Expression | boolean;

/** That at least `count` of the parts are true, in its simplest form. */
export function atLeast(count: number, parts: readonly Remainder[]): Remainder {
  const missing = count - parts.filter((part) => part === true).length;
  const operands = parts.filter((part) => typeof part === 'object');
  if (missing <= 0 || missing > operands.length) return missing <= 0;
  if (operands.length === 1 && operands[0]) return operands[0];
  if (missing === operands.length) return { kind: 'and', operands };
  return missing === 1 ? { kind: 'or', operands } : { kind: 'threshold', count: missing, operands };
}

/** That there are `count` of a party. */
export function countOf(count: number, party: Party): Expression {
  const operand = { kind: 'party', party } as const;
  return count === 1 ? operand : { kind: 'quorum', count, operands: [operand] };
}

/**
 * The expression with what `leaf` makes of each party and quorum. With `isDual` it is turned round, to say how many
 * must be false for it to be: all but `count - 1` of a group's operands.
 */
export function reduceExpression(
  expression: Remainder,
  leaf: (count: number, party: Party) => Remainder,
  isDual = false,
): Remainder {
  if (typeof expression === 'boolean') return expression !== isDual;
  const group = (count: number, parts: Remainder[]): Remainder =>
    atLeast(isDual ? parts.length - count + 1 : count, parts);
  return foldExpression<Remainder>(expression, {
    party: (party) => leaf(1, party),
    quorum: leaf,
    and: (parts) => group(parts.length, parts),
    or: (parts) => group(1, parts),
    threshold: group,
  });
}
