import { foldExpression } from '../language/expression.ts';
import { type Expression, listClauses, type Party, type RoleId, type Statement } from '../language/policy.ts';

/** An expression as JSON: a party's number, or a group. */
export type Formula = Party | Group;

/** A threshold and a quorum start with their count. */
export type Group =
  | readonly ['and' | 'or', ...Formula[]]
  | readonly ['threshold', number, ...Formula[]]
  | readonly ['quorum', number, RoleId];

export type Clause = readonly ['in' | 'not in', Formula];

/**
 * One spelling for expressions that differ only in parentheses, order or the repeats of an `and` or `or`. The hash and
 * the generated code both start from this, so equal hashes mean equal code.
 */
export function toFormula(expression: Expression, ofParty: (party: Party) => Formula = (party) => party): Formula {
  return foldExpression<Formula>(expression, {
    party: ofParty,
    quorum: (count, role) => ['quorum', count, role],
    and: (operands) => joinFormulas('and', operands),
    or: (operands) => joinFormulas('or', operands),
    threshold: (count, operands) => ['threshold', count, ...sortFormulas(operands)],
  });
}

/** A statement's clauses, each once, in the order of their JSON text. */
export function toClauses(statement: Statement): Clause[] {
  const clauses = listClauses(statement).map(
    ({ negated, expression }): Clause => [negated ? 'not in' : 'in', toFormula(expression)],
  );
  return sortByText(dropRepeats(clauses));
}

/** An operand with the same operator is merged in, and repeats are dropped. */
export function joinFormulas(operator: 'and' | 'or', operands: readonly Formula[]): Formula {
  const merged = operands.flatMap((each) => (isGroup(each) && each[0] === operator ? listOperands(each) : [each]));
  const all = sortFormulas(dropRepeats(merged));
  return all.length === 1 && all[0] !== undefined ? all[0] : [operator, ...all];
}

export function isGroup(formula: Formula): formula is Group {
  return typeof formula !== 'number';
}

export function isParty(formula: Formula): formula is Party {
  return typeof formula === 'number';
}

/** A party is its own one operand. A quorum has none: its role stands for accounts, not for a vote of its own. */
export function listOperands(formula: Formula): Formula[] {
  if (isParty(formula)) return [formula];
  switch (formula[0]) {
    case 'and':
    case 'or':
      return formula.slice(1) as Formula[];
    case 'threshold':
      return formula.slice(2) as Formula[];
    case 'quorum':
      return [];
  }
}

/** Whether it is one party, or parties joined by this operator alone: then a bitmap says all of it. */
export function isPlain(formula: Formula, operator: 'and' | 'or'): boolean {
  return isParty(formula) || (formula[0] === operator && listOperands(formula).every(isParty));
}

/** The formula and all the groups inside it, unless it is a party. */
export function listGroups(formula: Formula): Group[] {
  return isParty(formula) ? [] : [formula, ...listOperands(formula).flatMap(listGroups)];
}

/** Parties first, rising, and then groups in the order of their JSON text. */
function sortFormulas(formulas: readonly Formula[]): Formula[] {
  return [...formulas.filter(isParty).sort((a, b) => a - b), ...sortByText(formulas.filter(isGroup))];
}

function sortByText<T>(values: readonly T[]): T[] {
  const texts = values.map((value) => ({ value, text: JSON.stringify(value) }));
  return texts.sort((a, b) => (a.text < b.text ? -1 : 1)).map(({ value }) => value);
}

function dropRepeats<T>(values: readonly T[]): T[] {
  return [...new Map(values.map((value) => [JSON.stringify(value), value])).values()];
}
