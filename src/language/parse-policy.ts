import type { Tree, TreeCursor } from '@lezer/common';
import { parser } from '../../grammar/policy.grammar';
import { readUnit } from './duration.ts';
import { nameKey, readName } from './name.ts';
import type {
  ClauseSyntax,
  DurationSyntax,
  ExpressionSyntax,
  NameSyntax,
  Node,
  PartySyntax,
  RoleSyntax,
  StatementSyntax,
} from './syntax.ts';

export interface PolicySyntax {
  readonly tree: Tree;
  /** Every leaf of the tree in order, comments and faults among them. */
  readonly tokens: readonly Node[];
  readonly statements: readonly StatementSyntax[];
}

const NONE: readonly never[] = [];
const KINDS = new Map<string | undefined, StatementSyntax['kind']>([
  ['Creator', 'creator'],
  ['Multi', 'multi'],
  ['OptionalRole', 'optional'],
  ['Task', 'task'],
  ['Separation', 'separation'],
  ['Assertion', 'assertion'],
  ['Expiry', 'expiry'],
  ['Nominates', 'nominate'],
  ['Releases', 'release'],
  ['Replaces', 'replace'],
]);

const EXPRESSION_KINDS = new Map<string | undefined, Exclude<ExpressionSyntax, PartySyntax>['kind']>([
  ['Conjunction', 'and'],
  ['Disjunction', 'or'],
  ['Threshold', 'threshold'],
  ['Quorum', 'quorum'],
]);

export function isCommentNode({ type }: Node): boolean {
  return type === 'LineComment' || type === 'BlockComment';
}

function isNameNode(node: Node | undefined): boolean {
  return node?.type === 'Name' || node?.type === 'QuotedName';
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
  const node = { type: cursor.name, from: cursor.from, to: cursor.to, parent, children: NONE as readonly Node[] };
  if (cursor.firstChild()) {
    const children: Node[] = [];
    do {
      const child = copyNode(cursor, node, tokens);
      if (child.type !== 'Stray' && !isCommentNode(child)) children.push(child);
    } while (cursor.nextSibling());
    cursor.parent();
    node.children = trim(children);
  } else if (parent) tokens.push(node);
  return node;
}

function trim<T>(list: readonly T[]): readonly T[] {
  return list.length > 0 ? list.slice() : NONE;
}

function readStatement(text: string, { from, to, children }: Node): StatementSyntax {
  const words = children.find((node) => node.type === 'Scope')?.children ?? [];
  const body = children.at(-1);
  const parts = body?.children ?? [];
  const roles: RoleSyntax[] = [];
  const parties: PartySyntax[] = [];
  const clauses: ClauseSyntax[] = [];
  const endorsements: ExpressionSyntax[] = [];
  let duration: DurationSyntax | undefined;
  let task: NameSyntax | undefined;

  const addClause = (first: Node, last: Node | undefined): void => {
    const negated = first.type === 'Not' || first.type === 'Never';
    clauses.push({ from: first.from, to: last?.to ?? to, negated, expression: readExpression(text, last, roles) });
  };
  const isAssertion = body?.type === 'Assertion';
  for (const part of isAssertion ? parts.slice(0, 2) : parts) {
    const last = part.children.at(-1);
    const party = readParty(text, part, roles);
    if (party) parties.push(party);
    else if (isNameNode(part)) task = readToken(text, part);
    else if (part.type === 'Constraint') addClause(part.children[0] ?? part, last);
    else if (part.type === 'Duration') duration = readDuration(text, part);
    else if (part.type === 'Deadline' && last) duration = readDuration(text, last);
    else if (part.type === 'Endorsement') {
      const expression = readExpression(text, last, roles);
      if (expression) endorsements.push(expression);
    }
  }
  if (isAssertion && parts[2]) addClause(parts[2], parts.at(-1));

  const isRequest = body?.type === 'Request';
  return {
    kind: KINDS.get((isRequest ? parts[1] : body)?.type) ?? 'unfinished',
    from,
    to,
    scope: words.filter((node) => node.type === 'Words').map((node) => readWords(text, node)),
    subject: parties[0],
    object: isRequest ? parties[1] : undefined,
    task,
    clauses: trim(clauses),
    endorsements: trim(endorsements),
    duration,
    roles: trim(roles),
  };
}

function readToken(text: string, { from, to }: Node): NameSyntax {
  return { name: readName(text.slice(from, to)), from, to };
}

function readWords(text: string, { from, to, children }: Node): NameSyntax {
  return { name: children.map((word) => readToken(text, word).name).join(' '), from, to };
}

function readDuration(text: string, { from, to, children }: Node): DurationSyntax {
  const [count = '', unit = ''] = children.map((token) => text.slice(token.from, token.to));
  return { from, to, seconds: Number(count) * (readUnit(nameKey(unit)) ?? Number.NaN) };
}

/** A role is added to `roles` too. */
function readParty(text: string, node: Node | undefined, roles: RoleSyntax[]): PartySyntax | undefined {
  if (node?.type === 'Self') return { kind: 'self', from: node.from, to: node.to };
  if (node?.type !== 'Role') return undefined;
  const names = node.children.filter(isNameNode).map((name) => readToken(text, name));
  const role: RoleSyntax = { kind: 'role', names, from: node.from, to: names.at(-1)?.to ?? node.to };
  roles.push(role);
  return role;
}

function readExpression(text: string, node: Node | undefined, roles: RoleSyntax[]): ExpressionSyntax | undefined {
  if (node?.type === 'Group') return readExpression(text, node.children[1], roles);
  const kind = EXPRESSION_KINDS.get(node?.type);
  if (!node || !kind) return readParty(text, node, roles);
  const { from, to, children } = node;
  const operands = children.map((child) => readExpression(text, child, roles)).filter((each) => each !== undefined);
  if (kind === 'and' || kind === 'or') return { kind, operands, from, to };
  const end = children[0]?.to ?? from;
  return { kind, count: { from, to: end, value: Number(text.slice(from, end)) }, operands, from, to };
}
