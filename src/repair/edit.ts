import type { BindingConstraint, Expression, RoleId, Statement } from '../language/policy.ts';

/** The kinds of edit, from the one that gives least away. */
export const KINDS = ['deadline', 'separation', 'narrower', 'further', 'loss'] as const;

export type RepairKind = (typeof KINDS)[number];

/** A change to one part of one statement, or a new statement. */
export type Amendment =
  | { readonly part: 'clauses'; readonly statement: Statement; readonly clauses: readonly BindingConstraint[] }
  | { readonly part: 'endorsement'; readonly statement: Statement; readonly endorsement: Expression | undefined }
  | { readonly part: 'deadline'; readonly statement: Statement }
  | { readonly part: 'removal'; readonly statement: Statement }
  | { readonly part: 'request'; readonly request: Statement }
  | { readonly part: 'separation'; readonly roles: readonly RoleId[] }
  | { readonly part: 'expiry' };

/** One idea for mending a policy. Nothing is known of it until the verifier has judged the edited text. */
export interface Edit {
  readonly kind: RepairKind;
  /** What it changes and who gains power by it, in a sentence. No two edits of a policy have the same. */
  readonly summary: string;
  readonly amendments: readonly Amendment[];
}

/** Whether both edits can be made to one text. */
export function areCompatible(a: Edit, b: Edit): boolean {
  const clash = (x: Amendment, y: Amendment): boolean =>
    'statement' in x &&
    'statement' in y &&
    x.statement === y.statement &&
    (x.part === y.part || x.part === 'removal' || y.part === 'removal');
  return a.summary !== b.summary && !a.amendments.some((x) => b.amendments.some((y) => clash(x, y)));
}
