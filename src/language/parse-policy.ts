import type { Tree, TreeCursor } from '@lezer/common';
import { parser } from '../../grammar/policy.grammar';
import { readName } from './name.ts';
import type { Range, Verb } from './policy.ts';

/** A node of the Lezer tree as plain data. `type` is its name in the grammar. */
export interface Node extends Range {
  readonly type: string;
  readonly parent: Node | undefined;
  /** Without comments and strays. */
  readonly children: readonly Node[];
}

export interface NameSyntax extends Range {
  readonly name: string;
}

export interface RoleSyntax extends Range {
  readonly kind: 'role';
  readonly names: readonly NameSyntax[];
}

export type PartySyntax = RoleSyntax | (Range & { readonly kind: 'self' });

export type ExpressionSyntax =
  PartySyntax | (Range & { readonly kind: 'and' | 'or'; readonly operands: readonly ExpressionSyntax[] });

/** A statement as written. In one with a syntax error, any part may be absent. */
export interface StatementSyntax extends Range {
  readonly kind: 'creator' | 'multi' | 'task' | Verb | 'unfinished';
  readonly scope: readonly NameSyntax[];
  /** The party that the statement starts with, or the role after a leading `case-creator`. */
  readonly subject?: PartySyntax;
  /** The party after `nominates` or `releases`. */
  readonly object?: PartySyntax;
  readonly task?: NameSyntax;
  readonly constraint?: Range & { readonly negated: boolean; readonly expression?: ExpressionSyntax };
  readonly endorsements: readonly ExpressionSyntax[];
}

export interface PolicySyntax {
  readonly tree: Tree;
  /** Every leaf of the tree in order, comments and faults among them. */
  readonly tokens: readonly Node[];
  readonly statements: readonly StatementSyntax[];
}

/** The types of the tokens that stand between statements. */
export const BOUNDARIES: ReadonlySet<string> = new Set(['Semicolon', 'MissingSemicolon', 'OpenBrace', 'CloseBrace']);

const NO_CHILDREN: readonly Node[] = [];
const KINDS = new Map<string | undefined, StatementSyntax['kind']>([
  ['Creator', 'creator'],
  ['Multi', 'multi'],
  ['Task', 'task'],
  ['Nominates', 'nominate'],
  ['Releases', 'release'],
]);

export function isCommentNode({ type }: Node): boolean {
  return type === 'LineComment' || type === 'BlockComment';
}

function isNameNode(node: Node | undefined): boolean {
  return node?.type === 'Name' || node?.type === 'QuotedName';
}

/** The node itself, or the nearest around it, that has this type. */
export function findEnclosing(node: Node | undefined, type: string): Node | undefined {
  return !node || node.type === type ? node : findEnclosing(node.parent, type);
}

/** Parses any text at all. What cannot be read is in the tokens, as `Stray`, `Missing` and `MissingSemicolon`. */
export function parsePolicy(text: string): PolicySyntax {
  const tree = parser.parse(text);
  const tokens: Node[] = [];
  const top = copyNode(tree.cursor(), undefined, tokens);
  const statements = top.children
    .flatMap((node) => (node.type === 'Block' ? node.children : node))
    .filter((node) => node.type === 'Statement')
    .map((node) => readStatement(text, node));
  return { tree, tokens, statements };
}

// This runs on every key press, and collecting garbage is its main cost. So leaves share a list, and no list has spare room.
function copyNode(cursor: TreeCursor, parent: Node | undefined, tokens: Node[]): Node {
  const node = { type: cursor.name, from: cursor.from, to: cursor.to, parent, children: NO_CHILDREN };
  if (cursor.firstChild()) {
    const children: Node[] = [];
    do {
      const child = copyNode(cursor, node, tokens);
      if (child.type !== 'Stray' && !isCommentNode(child)) children.push(child);
    } while (cursor.nextSibling());
    cursor.parent();
    node.children = children.slice();
  } else if (parent) tokens.push(node);
  return node;
}

function readStatement(text: string, { from, to, children }: Node): StatementSyntax {
  const words = children.find((node) => node.type === 'Scope')?.children ?? [];
  const clause = children.at(-1);
  const parts = clause?.children ?? [];
  const [first, second, third] = parts;
  const constraint = parts.find((node) => node.type === 'Constraint');
  const endorsements = parts.filter((node) => node.type === 'Endorsement');
  return {
    kind: KINDS.get((clause?.type === 'Request' ? second : clause)?.type) ?? 'unfinished',
    from,
    to,
    scope: words.filter((node) => node.type === 'Words').map((node) => readWords(text, node)),
    subject: readParty(text, first?.type === 'CaseCreator' ? second : first),
    object: readParty(text, third),
    task: third && isNameNode(third) ? readToken(text, third) : undefined,
    constraint: constraint && {
      from: constraint.from,
      to: constraint.to,
      negated: constraint.children[0]?.type === 'Not',
      expression: readExpression(text, constraint.children.at(-1)),
    },
    endorsements: endorsements.map((node) => readExpression(text, node.children.at(-1))).filter(isPresent),
  };
}

function isPresent<T>(value: T | undefined): value is T {
  return value !== undefined;
}

function readToken(text: string, { from, to }: Node): NameSyntax {
  return { name: readName(text.slice(from, to)), from, to };
}

function readWords(text: string, { from, to, children }: Node): NameSyntax {
  return { name: children.map((word) => readToken(text, word).name).join(' '), from, to };
}

function readParty(text: string, node: Node | undefined): PartySyntax | undefined {
  if (node?.type === 'Self') return { kind: 'self', from: node.from, to: node.to };
  if (node?.type !== 'Role') return undefined;
  const names = node.children.filter(isNameNode).map((name) => readToken(text, name));
  return { kind: 'role', names, from: node.from, to: names.at(-1)?.to ?? node.to };
}

function readExpression(text: string, node: Node | undefined): ExpressionSyntax | undefined {
  if (node?.type === 'Group') return readExpression(text, node.children[1]);
  if (node?.type !== 'Conjunction' && node?.type !== 'Disjunction') return readParty(text, node);
  const operands = node.children.map((child) => readExpression(text, child)).filter(isPresent);
  return { kind: node.type === 'Conjunction' ? 'and' : 'or', operands, from: node.from, to: node.to };
}

/** The parties of an expression, in order. */
export function listLeaves(expression: ExpressionSyntax | undefined): PartySyntax[] {
  return addLeaves([], expression);
}

function addLeaves(leaves: PartySyntax[], expression: ExpressionSyntax | undefined): PartySyntax[] {
  if (expression?.kind === 'role' || expression?.kind === 'self') leaves.push(expression);
  else if (expression) for (const operand of expression.operands) addLeaves(leaves, operand);
  return leaves;
}

/** Every mention of a role in a statement, in order. */
export function listRoleMentions({ subject, object, constraint, endorsements }: StatementSyntax): RoleSyntax[] {
  return [subject, object, constraint?.expression, ...endorsements]
    .reduce(addLeaves, [])
    .filter((party) => party.kind === 'role');
}

/** The role that a statement is about: in a request its object, or its subject where the object is `self`. */
export function findTopic({ kind, subject, object }: StatementSyntax): RoleSyntax | undefined {
  const topic = (kind === 'nominate' || kind === 'release') && object?.kind !== 'self' ? object : subject;
  return topic?.kind === 'role' ? topic : undefined;
}

export function listNames(names: readonly NameSyntax[]): string[] {
  return names.map(({ name }) => name);
}
