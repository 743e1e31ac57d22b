import { listParties } from '../language/expression.ts';
import type { Expression, Policy, Statement } from '../language/policy.ts';
import { isPlain, listGroups, toFormula } from './formula.ts';

// Rough sizes in bytes, from compiling policies that have hundreds of one kind of thing.
const FIXED_CODE = 5400;
const ROLE = 17;
const TASK = 1.6;
const LOOKUP = 11;
const TEST = 20;

/** The optimizer shares code between statements, so cutting one may save less than its share. */
const MARGIN = 1.15;

/** A contract's bytes without compiling it. It errs low: bitmaps are left out, and equal tests count once. */
export function estimateSize({ roles, statements, tasks }: Policy): number {
  const formulas = statements
    .flatMap(listExpressions)
    .map((each) => toFormula(each))
    .filter((each) => !isPlain(each, 'and'));
  const tests = new Set(formulas.flatMap(listGroups).map((group) => JSON.stringify(group)));
  const lookups = statements.length + formulas.length;
  return FIXED_CODE + ROLE * roles.length + TASK * tasks.length + LOOKUP * lookups + TEST * tests.size;
}

/** About which statements to do without, largest first, for a contract of `size` bytes to lose `excess`. */
export function planCuts(policy: Policy, size: number, excess: number): Statement[] {
  const weighed = policy.statements
    .map((statement) => ({
      statement,
      weight: listExpressions(statement).reduce((sum, each) => sum + weigh(each), LOOKUP),
    }))
    .sort((a, b) => b.weight - a.weight);
  const total = weighed.reduce((sum, { weight }) => sum + weight, 0);
  const cuttable = size - estimateSize({ ...policy, statements: [] });
  let wanted = (total * excess * MARGIN) / cuttable;
  const cuts: Statement[] = [];
  for (const { statement, weight } of weighed) {
    if (wanted <= 0) break;
    cuts.push(statement);
    wanted -= weight;
  }
  return cuts;
}

export function listExpressions({ constraint, endorsement }: Statement): Expression[] {
  return [constraint?.expression, endorsement].filter((each) => each !== undefined);
}

/** Every expression is a bitmap. One with `or` also has a lookup of its own, and a test for each group. */
function weigh(expression: Expression): number {
  const parties = listParties(expression);
  const formula = toFormula(expression);
  const bitmap = 5 + (Math.max(...parties) - Math.min(...parties)) / 8;
  return !isPlain(formula, 'and') ? bitmap + LOOKUP + TEST * listGroups(formula).length : bitmap;
}
