import { listParties } from '../language/expression.ts';
import { listClauses, type Party, type Policy, type RoleId, type Statement } from '../language/policy.ts';
import { type Formula, isGroup, isParty, isPlain, listOperands, toClauses, toFormula } from './formula.ts';
import { type InterfaceVersion, interfaceVersionOf } from './versions.ts';
import { RUN } from './write-search.ts';

// Sizes in bytes, each a little under what solc gave for policies that have hundreds of one kind of thing.
const FIXED: Record<InterfaceVersion, { code: number; role: number; task: number }> = {
  1: { code: 5000, role: 0, task: 1.2 },
  2: { code: 14_000, role: 38, task: 44 },
};
const LOOKUP = 12;
const RULE = 6;
const TEST = 6.5;

/** The optimizer shares code between statements, so cutting one may save less than its share. */
const MARGIN = 1.15;

/** A contract's bytes without compiling it. It errs low, by up to a third, since a policy that it puts well over the limit is not compiled. */
export function estimateSize(policy: Policy): number {
  return weighFixed(policy) + sum(weighStatements(policy.statements).map(({ weight }) => weight));
}

/** About which statements to do without, largest first, for a contract of `size` bytes to lose `excess`. */
export function planCuts(policy: Policy, size: number, excess: number): Statement[] {
  const weighed = policy.statements.flatMap((each) => weighStatements([each])).sort((a, b) => b.weight - a.weight);
  const total = sum(weighed.map(({ weight }) => weight));
  let wanted = (total * excess * MARGIN) / Math.max(1, size - weighFixed(policy));
  const cuts: Statement[] = [];
  for (const { statement, weight } of weighed) {
    if (wanted <= 0) break;
    cuts.push(statement);
    wanted -= weight;
  }
  return cuts;
}

/** The formulas of a statement that are code of their own: those that no bitmap says all of. */
export function listTested(statement: Statement): Formula[] {
  const { endorsement } = statement;
  const clauses = toClauses(statement).filter(
    ([test, each]) => !isPlain(each, 'and') && !(test === 'not in' && isPlain(each, 'or')),
  );
  const endorsed = endorsement ? [toFormula(endorsement)].filter((each) => !isPlain(each, 'and')) : [];
  return [...clauses.map(([, formula]) => formula), ...endorsed];
}

/** The bytes that no cut of a statement saves. */
function weighFixed(policy: Policy): number {
  const { code, role, task } = FIXED[interfaceVersionOf(policy)];
  return code + role * policy.roles.length + task * policy.tasks.length;
}

/** Each statement's bytes. Code that the optimizer shares counts for the first statement that has it. */
function weighStatements(statements: readonly Statement[]): { statement: Statement; weight: number }[] {
  const seen = new Set<string>();
  const isNew = (...key: unknown[]): boolean => seen.size < seen.add(JSON.stringify(key)).size;
  const tested = new Map(statements.map((statement) => [statement, listTested(statement)]));
  const siblings = new Map<RoleId, number>();
  for (const [{ role }, { length }] of tested) siblings.set(role, (siblings.get(role) ?? 0) + Math.min(length, 1));

  function weighTests(formula: Formula): number {
    const operands = listOperands(formula);
    const parties = operands.filter(isParty);
    // A group that nests again is a function, and equal functions are merged.
    const groups = operands
      .filter(isGroup)
      .map((group) => (listOperands(group).every(isParty) || isNew('function', group) ? weighTests(group) : TEST));
    return sum(groups) + (parties.length > 0 || groups.length === 0 ? TEST + weighBitmap(parties) : 0);
  }

  return [...tested].map(([statement, formulas]) => {
    const { role, endorsement, within } = statement;
    const named = listClauses(statement).flatMap(({ expression }) => listParties(expression));
    const bitmaps = [named, listParties(endorsement)].map((parties) => [...new Set(parties)].sort((a, b) => a - b));
    const rule = isNew('rule', bitmaps, within) ? RULE + sum(bitmaps.map(weighBitmap)) : 0;
    // Equal tests are shared too, except for about one in each run of a role's statements.
    const unshared = 0.8 / Math.min(siblings.get(role) ?? 1, RUN);
    const tests = formulas.map((formula) => weighTests(formula) * (isNew('tests', formula) ? 1 : unshared));
    const searches = formulas.length > 0 ? ['rules', 'tests'] : ['rules'];
    const lookups = searches.map((search) => (isNew(search, role) ? 2 : 1) * LOOKUP);
    return { statement, weight: rule + sum(tests) + sum(lookups) };
  });
}

/** solc writes a bitmap whole or, if that is shorter, as shifts of its bytes that are not all zeros or all ones. */
function weighBitmap(parties: readonly Party[]): number {
  if (parties.length === 0) return 0;
  const counts = new Map<number, number>();
  for (const party of parties) counts.set(party >> 3, (counts.get(party >> 3) ?? 0) + 1);
  const mixed = [...counts.values()].filter((count) => count < 8).length;
  return Math.min(Math.max(...counts.keys()) + 1, 2 * mixed + 2);
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
