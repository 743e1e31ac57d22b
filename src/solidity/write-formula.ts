import type { Party } from '../language/policy.ts';
import { type Formula, type Group, isGroup, isParty, listOperands } from './formula.ts';
import type { RoleNames } from './role-names.ts';
import { listCode, writeBlock, writeTerms } from './solidity-text.ts';

/** Writes code that tests the bitmap `roles`, and for a quorum the `tally`, against formulas. */
export interface FormulaWriter {
  /** Statements that return whether the formula is true. */
  writeBody(formula: Formula): string[];
  /** A statement that does `then` if the formula is `wanted`. */
  writeIf(formula: Formula, wanted: boolean, then: string): string[];
  /** The functions that the code written so far calls: one for each inner group that nests again. */
  readonly functions: readonly string[][];
}

export function createFormulaWriter({ name, bits }: RoleNames): FormulaWriter {
  const functions: string[][] = [];

  function writeMask(head: string, parties: readonly Party[], tail: string): string[] {
    const mask = bits(parties);
    return mask.length > 1 ? writeTerms(`${head}(`, mask, '|', `)${tail}`) : [`${head}${mask[0]}${tail}`];
  }

  function writeIfParties(operator: 'and' | 'or', parties: readonly Party[], wanted: boolean, then: string): string[] {
    const sign = (operator === 'or') === wanted ? '!=' : '==';
    return writeMask(`if (${operator === 'and' ? '~roles' : 'roles'} & `, parties, ` ${sign} 0) ${then}`);
  }

  function writeIf(formula: Formula, wanted: boolean, then: string): string[] {
    if (isParty(formula)) return writeIfParties('or', [formula], wanted, then);
    const operands = listOperands(formula);
    if ((formula[0] === 'and' || formula[0] === 'or') && operands.every(isParty)) {
      return writeIfParties(formula[0], operands, wanted, then);
    }
    return [`if (${wanted ? '' : '!'}${writeCall(formula)}) ${then}`];
  }

  function writeCall(group: Group): string {
    if (group[0] === 'quorum') return `_hasQuorum(tally, ${group[1]}, ${name(group[2])})`;
    const body = writeBody(group);
    const used = listInputs(body).filter(({ isUsed }) => isUsed);
    const called = `_group${functions.length + 1}`;
    const parameters = used.map(({ type, input }) => `${type} ${input}`).join(', ');
    functions.push(writeBlock(`function ${called}(${parameters}) private pure returns (bool)`, body));
    return `${called}(${used.map(({ input }) => input).join(', ')})`;
  }

  /** Under `and` each test looks for a reason to say false, and under `or` for a reason to say true. */
  function writeJunction(operator: 'and' | 'or', operands: readonly Formula[]): string[] {
    const decisive = operator === 'or';
    const parties = operands.filter(isParty);
    return [
      ...(parties.length > 0 ? writeIfParties(operator, parties, decisive, `return ${decisive};`) : []),
      ...operands.filter(isGroup).flatMap((group) => writeIf(group, decisive, `return ${decisive};`)),
      `return ${!decisive};`,
    ];
  }

  /** The parties are counted in one bitmap. One that is named again counts again, as a group does. */
  function writeThreshold(count: number, operands: readonly Formula[]): string[] {
    const parties = [...new Set(operands.filter(isParty))];
    const others = operands.filter((operand, i) => isGroup(operand) || operands[i - 1] === operand);
    return [
      ...(parties.length > 0 ? writeMask('uint256 met = _countRoles(roles & ', parties, ');') : ['uint256 met = 0;']),
      ...others.flatMap((operand) => writeIf(operand, true, '++met;')),
      `return !(met < ${count});`,
    ];
  }

  function writeBody(formula: Formula): string[] {
    if (isParty(formula)) return writeJunction('and', [formula]);
    switch (formula[0]) {
      case 'and':
      case 'or':
        return writeJunction(formula[0], listOperands(formula));
      case 'threshold':
        return writeThreshold(formula[1], listOperands(formula));
      case 'quorum':
        return [`return ${writeCall(formula)};`];
    }
  }

  return { writeBody, writeIf, functions };
}

/** What a formula's code may read. solc warns of a named parameter that is not used. */
export function listInputs(body: readonly string[]): { type: string; input: string; isUsed: boolean }[] {
  const code = listCode(body);
  return [
    { type: 'uint256', input: 'roles', isUsed: code.some((line) => /\broles\b/.test(line)) },
    { type: 'Tally memory', input: 'tally', isUsed: code.some((line) => /\btally\b/.test(line)) },
  ];
}
