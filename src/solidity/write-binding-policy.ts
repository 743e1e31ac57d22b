import { listParties, writeExpression } from '../language/expression.ts';
import { type Expression, type Party, type Policy, SELF, type Statement, spellParty } from '../language/policy.ts';
import { type Formula, hasOr, listOperands, normalizeExpression } from './normalize-expression.ts';
import { sortStatements } from './policy-hash.ts';
import {
  HEADER,
  indent,
  joinParagraphs,
  LONG_FUNCTIONS,
  nameConstants,
  writeBlock,
  writeComment,
  writeTerms,
} from './solidity-text.ts';
import { type Branch, writeSearch } from './write-search.ts';

const RULES_CONSTANTS = ['ANYONE', 'IN', 'NOMINATED_BY', 'NOT_IN', 'PolicyRules', 'RELEASED_BY', 'SELF'];

/** A bitmap of more roles is one number, under its statement: solc needs minutes to fold hundreds of long lists. */
const MOST_NAMED = 32;

/** `BindingPolicy.sol`: the policy's answers to the questions of `PolicyRules`. */
export function writeBindingPolicy(policy: Policy): string {
  const constants = nameConstants(policy.roles, 'ROLE');
  const name = (party: Party): string => (party === SELF ? 'SELF' : `Roles.${constants[party - 1]}`);
  const bits = (parties: readonly Party[]): string[] => {
    if (parties.length === 0) return ['0'];
    if (parties.length <= MOST_NAMED) return parties.toSorted((a, b) => a - b).map((party) => `(1 << ${name(party)})`);
    const bitmap = parties.reduce((all, party) => all | (1n << BigInt(party)), 0n);
    return [`0x${bitmap.toString(16).padStart(64, '0')}`];
  };
  const statements = sortStatements(policy);
  const groups: string[][] = [];

  function search(chosen: readonly Statement[], writeBody: (statement: Statement) => string[]): string[] {
    const byRole = new Map<Party, Branch[]>();
    for (const statement of chosen) {
      const branches = byRole.get(statement.role) ?? [];
      byRole.set(statement.role, branches);
      branches.push({
        key: `${statement.verb === 'nominate' ? 'NOMINATED_BY' : 'RELEASED_BY'} | ${name(statement.requester)}`,
        comment: writeComment(spellStatement(policy, statement)),
        body: writeBody(statement),
      });
    }
    return writeSearch(
      'role',
      [...byRole].map(([role, branches]) => ({ key: name(role), body: writeSearch('request', branches) })),
    );
  }

  function writeStatement({ constraint, endorsement }: Statement): string[] {
    const endorsers = listParties(endorsement);
    const test = constraint ? (constraint.negated ? 'NOT_IN' : 'IN') : 'ANYONE';
    const form = endorsement ? `${test} | ${countSeats(endorsers)}` : test;
    const named = bits(listParties(constraint?.expression));
    const line = `return (${form}, ${named.join(' | ')}, ${bits(endorsers).join(' | ')});`;
    if (line.length <= 88) return [line];
    const parts = [`${form},`, ...writeTerms('', named, '|', ','), ...writeTerms('', bits(endorsers), '|', '')];
    return ['return (', ...indent(parts), ');'];
  }

  /** Statements that return whether `roles` make the formula true. Inner groups that nest again get a function. */
  function writeFormula(formula: Formula): string[] {
    const all = typeof formula === 'number' || formula[0] === 'and';
    const operands = listOperands(formula);
    const parties = operands.filter((operand) => typeof operand === 'number');
    // Under `and` each test looks for a reason to say false, and under `or` for a reason to say true.
    const test = (members: readonly Party[], kind: 'and' | 'or', wanted: boolean): string[] => {
      const mask = bits(members);
      const sign = (kind === 'or') === wanted ? '!=' : '==';
      const [open, close] = mask.length > 1 ? ['(', ')'] : ['', ''];
      const head = `if (${kind === 'and' ? '~roles' : 'roles'} & ${open}`;
      return writeTerms(head, mask, '|', `${close} ${sign} 0) return ${wanted};`);
    };
    const lines = parties.length > 0 ? test(parties, all ? 'and' : 'or', !all) : [];
    for (const group of operands.filter((operand) => typeof operand !== 'number')) {
      const members = listOperands(group);
      if (members.every((member) => typeof member === 'number')) lines.push(...test(members, group[0], !all));
      else {
        const body = writeFormula(group);
        const called = `_group${groups.length + 1}`;
        groups.push(writeBlock(`function ${called}(uint256 roles) private pure returns (bool)`, body));
        lines.push(`if (${all ? '!' : ''}${called}(roles)) return ${!all};`);
      }
    }
    return [...lines, `return ${all};`];
  }

  function writeMeets(called: string, pick: (statement: Statement) => Expression | undefined): string[] {
    const formulas = new Map<Statement, Formula>();
    for (const statement of statements) {
      const expression = pick(statement);
      const formula = expression && normalizeExpression(expression);
      if (formula !== undefined && hasOr(formula)) formulas.set(statement, formula);
    }
    const lookup = search([...formulas.keys()], (statement) => writeFormula(formulas.get(statement) ?? SELF));
    const key = formulas.size > 0 ? 'uint256 role, uint256 request' : 'uint256, uint256';
    return writeOverride(`${called}(${key}, uint256 named, uint256 roles)`, 'bool', [
      ...lookup,
      '// An expression without `or` needs every role that it names.',
      'return named & ~roles == 0;',
    ]);
  }

  function writeRoleSet(called: string, fact: string, roles: Policy['roles']): string[] {
    return writeOverride(`${called}()`, 'uint256', [
      ...roles.flatMap((role) => writeComment(`${role.path} is ${fact};`)),
      ...writeTerms('return ', bits(roles.map((role) => role.id)), '|', ';'),
    ]);
  }

  const key = statements.length > 0 ? 'uint256 role, uint256 request' : 'uint256, uint256';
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
    [
      '/// @dev Each rule returns (form | seats, the roles in its constraint, its endorsers).',
      ...writeOverride(`_statement(${key})`, 'uint256, uint256, uint256', [
        ...search(statements, writeStatement),
        'return (0, 0, 0);',
      ]),
    ],
    writeMeets('_meetsConstraint', (statement) => statement.constraint?.expression),
    writeMeets('_meetsEndorsement', (statement) => statement.endorsement),
  ];
  const contract = writeBlock(
    'abstract contract BindingPolicy is PolicyRules',
    joinParagraphs([...members, ...groups]),
  );
  const code = contract.filter((line) => !/^\s*\/\//.test(line)).join('\n');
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

function writeOverride(signature: string, returns: string, body: readonly string[]): string[] {
  const head = `function ${signature} internal pure override returns (${returns})`;
  if (head.length <= 112) return writeBlock(head, body);
  return [
    `function ${signature}`,
    ...indent(['internal', 'pure', 'override', `returns (${returns})`]),
    '{',
    ...indent(body),
    '}',
  ];
}

/** The fewest seats in which the endorsers' numbers all differ, so that their votes fit beside the actor in one word. */
function countSeats(endorsers: readonly Party[]): number {
  let seats = endorsers.length;
  while (new Set(endorsers.map((party) => party % seats)).size < endorsers.length) seats++;
  return seats;
}

function spellStatement(policy: Policy, { verb, requester, role, constraint, endorsement }: Statement): string {
  const spell = (party: Party): string => spellParty(policy, party);
  const words = [spell(requester), `${verb}s`, spell(role)];
  if (constraint) words.push(constraint.negated ? 'not in' : 'in', writeExpression(constraint.expression, spell));
  if (endorsement) words.push('endorsed-by', writeExpression(endorsement, spell));
  return `${words.join(' ')};`;
}
