import { foldExpression, writeExpression } from '../language/expression.ts';
import {
  type BindingConstraint,
  type Expression,
  listClauses,
  type Party,
  type Policy,
  type Statement,
} from '../language/policy.ts';
import { countOf } from '../language/reduce-expression.ts';
import { labelParty } from '../lifecycle/describe-operation.ts';

/** The clauses in the statement's own text, without those that `are separate` adds. */
export function listWrittenClauses(statement: Statement): BindingConstraint[] {
  return listClauses(statement).filter(({ separation }) => separation === undefined);
}

export function quoteExpression(policy: Policy, expression: Expression): string {
  return writeExpression(expression, (party) => labelParty(policy, party, 'self'));
}

export function quoteClause(policy: Policy, { negated, expression }: BindingConstraint): string {
  return `${negated ? 'not ' : ''}in ${quoteExpression(policy, expression)}`;
}

export function joinExpressions(kind: 'and' | 'or', parts: readonly (Expression | undefined)[]): Expression {
  const operands = parts.filter((part) => part !== undefined);
  return operands.length === 1 && operands[0] ? operands[0] : { kind, operands };
}

/** The expression as if these parties had never been written in it. */
export function dropParties(expression: Expression | undefined, parties: readonly Party[]): Expression | undefined {
  const join = (kind: 'and' | 'or', parts: (Expression | undefined)[]): Expression | undefined =>
    parts.some(Boolean) ? joinExpressions(kind, parts) : undefined;
  return (
    expression &&
    foldExpression<Expression | undefined>(expression, {
      party: (party) => (parties.includes(party) ? undefined : { kind: 'party', party }),
      quorum: (count, role) => (parties.includes(role) ? undefined : quorum(count, role)),
      and: (parts) => join('and', parts),
      or: (parts) => join('or', parts),
      threshold(count, parts) {
        const operands = parts.filter((part) => part !== undefined);
        return operands.length > count ? { kind: 'threshold', count, operands } : join('and', operands);
      },
    })
  );
}

/** The expression with one of its counts raised or lowered by one, for each that can be. */
export function listRecounts(expression: Expression | undefined, by: 1 | -1): Expression[] {
  if (!expression) return [];
  /** A part as it is, and its variants. */
  type Part = readonly [Expression, ...Expression[]];
  const group = (parts: Part[], make: (operands: Expression[]) => Expression): Part => {
    const operands = parts.map(([same]) => same);
    return [
      make(operands),
      ...parts.flatMap(([, ...variants], index) => variants.map((each) => make(operands.with(index, each)))),
    ];
  };
  const [, ...variants] = foldExpression<Part>(expression, {
    party: (party) => [countOf(1, party)],
    quorum: (count, role) => [quorum(count, role), ...(count + by > 0 ? [quorum(count + by, role)] : [])],
    and: (parts) => group(parts, (operands) => ({ kind: 'and', operands })),
    or: (parts) => group(parts, (operands) => ({ kind: 'or', operands })),
    threshold: (count, parts) => [
      ...group(parts, (operands) => ({ kind: 'threshold', count, operands })),
      ...(count + by > 0 && count + by <= parts.length
        ? [{ kind: 'threshold', count: count + by, operands: parts.map(([same]) => same) } as const]
        : []),
    ],
  });
  return variants;
}

function quorum(count: number, party: Party): Expression {
  return { kind: 'quorum', count, operands: [{ kind: 'party', party }] };
}
