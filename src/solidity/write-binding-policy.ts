import { writeDuration } from '../language/duration.ts';
import { listParties, listQuorums, writeExpression } from '../language/expression.ts';
import {
  listClauses,
  type Party,
  type Policy,
  type RoleId,
  SELF,
  type Statement,
  spellParty,
  type Verb,
} from '../language/policy.ts';
import { type Formula, isPlain, joinFormulas, toClauses, toFormula } from './formula.ts';
import { hashText, sortStatements } from './policy-hash.ts';
import { nameRoles, type RoleNames, spellSignedParty } from './role-names.ts';
import {
  HEADER,
  indent,
  joinParagraphs,
  LONG_FUNCTIONS,
  listCode,
  writeBlock,
  writeComment,
  writeOverride,
  writeTerms,
} from './solidity-text.ts';
import { type InterfaceVersion, interfaceVersionOf } from './versions.ts';
import { createFormulaWriter, type FormulaWriter, listInputs } from './write-formula.ts';
import { type Branch, writeSearch } from './write-search.ts';

/** What `PolicyRules.sol` offers to import, in either interface. */
const RULES_CONSTANTS = [
  ...['ANYONE', 'IN', 'IN_NONE', 'NOMINATED_BY', 'NOT_IN', 'PolicyRules', 'QUORUM', 'RELEASED_BY', 'REPLACED_BY'],
  ...['SELF', 'TESTED', 'WITHIN'],
];

const VERB_CONSTANTS: Record<Verb, string> = {
  nominate: 'NOMINATED_BY',
  release: 'RELEASED_BY',
  replace: 'REPLACED_BY',
};

/** A statement's binding constraint in code: the constant for its form, and a test unless a bitmap says all of it. */
interface ConstraintCode {
  readonly form: string;
  readonly writeTest?: (formulas: FormulaWriter) => string[];
}

/** Where the two interfaces' `PolicyRules` differ. */
const DIALECTS: Record<InterfaceVersion, { key: string; toConstraint(statement: Statement): ConstraintCode }> = {
  1: { key: 'request', toConstraint: toSingleClause },
  2: { key: 'statement', toConstraint: toManyClauses },
};

/** `BindingPolicy.sol`: the policy's answers to the questions of `PolicyRules`. */
export function writeBindingPolicy(policy: Policy): string {
  const version = interfaceVersionOf(policy);
  const { key, toConstraint } = DIALECTS[version];
  const names = nameRoles(policy);
  const formulas = createFormulaWriter(names);
  const statements = sortStatements(policy);

  /** Finds each statement for which `writeBody` has something to say, and gives the parameters that this takes. */
  function search(writeBody: (statement: Statement) => string[] | undefined): { keys: string; lookup: string[] } {
    const byRole = new Map<RoleId, Branch[]>();
    for (const statement of statements) {
      const body = writeBody(statement);
      if (!body) continue;
      const branches = byRole.get(statement.role) ?? [];
      byRole.set(statement.role, branches);
      branches.push({
        key: `${VERB_CONSTANTS[statement.verb]} | ${names.name(statement.requester)}`,
        comment: writeComment(spellStatement(policy, statement)),
        body,
      });
    }
    const roles = [...byRole].map(([role, branches]) => ({ key: names.name(role), body: writeSearch(key, branches) }));
    return {
      keys: roles.length > 0 ? `uint256 role, uint256 ${key}` : 'uint256, uint256',
      lookup: writeSearch('role', roles),
    };
  }

  function writeStatements(): string[] {
    const { keys, lookup } = search((statement) => writeRule(names, statement, toConstraint(statement).form));
    return [
      '/// @dev Each rule returns (form | seats, the roles in its constraint, its endorsers).',
      ...writeOverride(`_statement(${keys})`, 'uint256, uint256, uint256', [...lookup, 'return (0, 0, 0);']),
    ];
  }

  function writeMeets(called: string, writeTest: (statement: Statement) => string[] | undefined): string[] {
    const { keys, lookup } = search(writeTest);
    return writeOverride(`${called}(${keys}, uint256 named, uint256 roles)`, 'bool', [
      ...lookup,
      '// An expression without `or` needs every role that it names.',
      'return named & ~roles == 0;',
    ]);
  }

  function writeEndorsement({ endorsement }: Statement): string[] | undefined {
    if (!endorsement || listQuorums(endorsement).length > 0) return undefined;
    const formula = toFormula(endorsement);
    return isPlain(formula, 'and') ? undefined : formulas.writeBody(formula);
  }

  function writeQuorums(): string[][] {
    const roles = search((statement) => {
      const counted = listQuorumRoles(statement);
      return counted.length > 0 ? writeTerms('return ', names.bits(counted), '|', ';') : undefined;
    });
    const tests = search((statement) => {
      const counted = listQuorumRoles(statement);
      if (!statement.endorsement || counted.length === 0) return undefined;
      // Beside a quorum of R, a plain R means `1 of R`.
      const ofParty = (party: Party): Formula => (counted.includes(party) ? ['quorum', 1, party] : party);
      return formulas.writeBody(toFormula(statement.endorsement, ofParty));
    });
    const inputs = listInputs(tests.lookup).map(({ type, input, isUsed }) => (isUsed ? `${type} ${input}` : type));
    return [
      writeOverride(`_quorumRoles(${roles.keys})`, 'uint256', [...roles.lookup, 'return 0;']),
      writeOverride(`_meetsQuorums(${tests.keys}, ${inputs.join(', ')})`, 'bool', [...tests.lookup, 'return false;']),
    ];
  }

  function writeRoleSet(called: string, fact: string, roles: Policy['roles']): string[] {
    return writeOverride(`${called}()`, 'uint256', [
      ...roles.flatMap((role) => writeComment(`${role.path} is ${fact};`)),
      ...writeTerms('return ', names.bits(roles.map((role) => role.id)), '|', ';'),
    ]);
  }

  const members = [
    writeOverride('_roleCount()', 'uint256', [`return ${policy.roles.length};`]),
    writeRoleSet(
      '_creatorRoles',
      'case-creator',
      policy.roles.filter((role) => role.creator),
    ),
    writeRoleSet(
      '_multiInstanceRoles',
      'multi-instance',
      policy.roles.filter((role) => role.multi),
    ),
    writeStatements(),
    writeMeets('_meetsConstraint', (statement) => toConstraint(statement).writeTest?.(formulas)),
    writeMeets('_meetsEndorsement', writeEndorsement),
    ...(version === 2 ? [...writeQuorums(), writeRoleNames(policy)] : []),
  ];
  const contract = writeBlock(
    'abstract contract BindingPolicy is PolicyRules',
    joinParagraphs([...members, ...formulas.functions]),
  );
  const code = listCode(contract).join('\n');
  const used = RULES_CONSTANTS.filter((constant) => new RegExp(`(?<!\\.)\\b${constant}\\b`).test(code));
  return [
    ...HEADER,
    `import {${used.join(', ')}} from "./PolicyRules.sol";`,
    ...(code.includes('Roles.') ? ['import {Roles} from "./Roles.sol";'] : []),
    '',
    ...LONG_FUNCTIONS,
    '/// @title Who may nominate, release and endorse',
    '/// @author Rolebind',
    '/// @notice Each rule stands under the statement that it came from, with every role spelled from the root.',
    ...contract,
    '',
  ].join('\n');
}

/** Interface 1 has room for one clause, whose form says whether it is negated. */
function toSingleClause(statement: Statement): ConstraintCode {
  const [clause] = toClauses(statement);
  if (!clause) return { form: 'ANYONE' };
  const [test, formula] = clause;
  const form = test === 'in' ? 'IN' : 'NOT_IN';
  return isPlain(formula, 'and') ? { form } : { form, writeTest: (formulas) => formulas.writeBody(formula) };
}

/** In interface 2, any number of clauses come to one formula that must be true and one that must be false. */
function toManyClauses(statement: Statement): ConstraintCode {
  const clauses = toClauses(statement);
  const join = (wanted: 'in' | 'not in', operator: 'and' | 'or'): Formula | undefined => {
    const operands = clauses.filter(([test]) => test === wanted).map(([, formula]) => formula);
    return operands.length > 0 ? joinFormulas(operator, operands) : undefined;
  };
  const [needed, barred] = [join('in', 'and'), join('not in', 'or')];
  if (needed === undefined && barred === undefined) return { form: 'ANYONE' };
  if (needed === undefined && barred !== undefined && isPlain(barred, 'or')) return { form: 'IN_NONE' };
  if (barred === undefined && needed !== undefined && isPlain(needed, 'and')) return { form: 'TESTED' };
  return {
    form: 'TESTED',
    writeTest: (formulas) => [
      ...(barred === undefined ? [] : formulas.writeIf(barred, true, 'return false;')),
      ...(needed === undefined ? ['return true;'] : formulas.writeBody(needed)),
    ],
  };
}

function writeRule({ bits }: RoleNames, statement: Statement, constraintForm: string): string[] {
  const { endorsement, within } = statement;
  const endorsers = listParties(endorsement);
  const form = [
    constraintForm,
    ...(endorsement ? [countSeats(endorsers)] : []),
    ...(listQuorums(endorsement).length > 0 ? ['QUORUM'] : []),
    // Solidity spells every unit in the plural.
    ...(within === undefined ? [] : [`(${writeDuration(within).replace(/s?$/, 's')} << WITHIN)`]),
  ].join(' | ');
  const named = bits([...new Set(listClauses(statement).flatMap(({ expression }) => listParties(expression)))]);
  const line = `return (${form}, ${named.join(' | ')}, ${bits(endorsers).join(' | ')});`;
  if (line.length <= 88) return [line];
  const parts = [`${form},`, ...writeTerms('', named, '|', ','), ...writeTerms('', bits(endorsers), '|', '')];
  return ['return (', ...indent(parts), ');'];
}

function writeRoleNames(policy: Policy): string[] {
  const parties = [SELF, ...policy.roles.map(({ id }) => id)];
  const hashes = parties.flatMap((party, i) => {
    const name = spellSignedParty(policy, party);
    return [...writeComment(name), `hex"${hashText(name).slice(2)}"${i === parties.length - 1 ? ';' : ''}`];
  });
  return writeOverride('_roleNames()', 'bytes memory', ['return', ...indent(hashes)]);
}

function listQuorumRoles({ endorsement }: Statement): RoleId[] {
  return [...new Set(listQuorums(endorsement).map(({ role }) => role))];
}

/** The fewest seats in which the endorsers' numbers all differ, so that their votes fit beside the actor in one word. */
function countSeats(endorsers: readonly Party[]): number {
  let seats = endorsers.length;
  while (new Set(endorsers.map((party) => party % seats)).size < endorsers.length) seats++;
  return seats;
}

function spellStatement(policy: Policy, statement: Statement): string {
  const { verb, requester, role, endorsement, within } = statement;
  const spell = (party: Party): string => spellParty(policy, party);
  const clauses = listClauses(statement).map(
    ({ negated, expression }) => `${negated ? 'not in' : 'in'} ${writeExpression(expression, spell)}`,
  );
  const words = [spell(requester), `${verb}s`, spell(role)];
  if (clauses.length > 0) words.push(clauses.join(' and '));
  if (endorsement) words.push('endorsed-by', writeExpression(endorsement, spell));
  if (within !== undefined) words.push('within', writeDuration(within));
  return `${words.join(' ')};`;
}
