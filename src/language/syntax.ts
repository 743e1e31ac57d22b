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

export interface JunctionSyntax extends Range {
  readonly kind: 'and' | 'or';
  readonly operands: readonly ExpressionSyntax[];
}

/** `2 of (A, B)`, or `2 of M`, whose one operand is the party. */
export interface CountSyntax extends Range {
  readonly kind: 'threshold' | 'quorum';
  readonly count: Range & { readonly value: number };
  readonly operands: readonly ExpressionSyntax[];
}

export type ExpressionSyntax = PartySyntax | JunctionSyntax | CountSyntax;

/** `in E` or `not in E`; in an assertion, `always in E` or `never in E`. */
export interface ClauseSyntax extends Range {
  readonly negated: boolean;
  readonly expression?: ExpressionSyntax;
}

export interface DurationSyntax extends Range {
  /** Not a number, where a part is missing. */
  readonly seconds: number;
}

/** A statement as written. In one with a syntax error, any part may be absent. */
export interface StatementSyntax extends Range {
  readonly kind:
    | 'creator'
    | 'multi'
    | 'optional'
    | 'task'
    | 'separation'
    | 'assertion'
    | 'expiry'
    | 'unfinished'
    | Verb;
  readonly scope: readonly NameSyntax[];
  /** The statement's first party. */
  readonly subject?: PartySyntax;
  /** The party after the verb of a request. */
  readonly object?: PartySyntax;
  readonly task?: NameSyntax;
  /** The clauses of a binding constraint, or the one of an assertion. */
  readonly clauses: readonly ClauseSyntax[];
  readonly endorsements: readonly ExpressionSyntax[];
  /** From `within` or `requests expire after`. */
  readonly duration?: DurationSyntax;
  /** Every mention of a role, in order. */
  readonly roles: readonly RoleSyntax[];
}

/** The types of the tokens that stand between statements. */
export const BOUNDARIES: ReadonlySet<string> = new Set(['Semicolon', 'MissingSemicolon', 'OpenBrace', 'CloseBrace']);

/** The node itself, or the nearest around it, that has this type. */
export function findEnclosing(node: Node | undefined, type: string): Node | undefined {
  return !node || node.type === type ? node : findEnclosing(node.parent, type);
}

/** The expressions and all those inside them, in order of appearance. */
export function listParts(expressions: readonly (ExpressionSyntax | undefined)[]): ExpressionSyntax[] {
  const parts: ExpressionSyntax[] = [];
  const add = (expression: ExpressionSyntax | undefined): void => {
    if (expression) parts.push(expression);
    if (expression && 'operands' in expression) expression.operands.forEach(add);
  };
  expressions.forEach(add);
  return parts;
}

export function listClauseParts(clauses: readonly ClauseSyntax[]): ExpressionSyntax[] {
  return listParts(clauses.map(({ expression }) => expression));
}

/** The role that a statement is about: in a request its object, or its subject where the object is `self`. */
export function findTopic({ kind, subject, object }: StatementSyntax): RoleSyntax | undefined {
  const topic = isVerb(kind) && object?.kind !== 'self' ? object : subject;
  return topic?.kind === 'role' ? topic : undefined;
}

const VERBS: Readonly<Record<Verb, true>> = { nominate: true, release: true, replace: true };

export function isVerb(kind: StatementSyntax['kind']): kind is Verb {
  return kind in VERBS;
}

export function listNames(names: readonly NameSyntax[]): string[] {
  return names.map(({ name }) => name);
}
