/** Offsets into a text, in UTF-16 code units; `to` is exclusive. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

/** Roles are numbered from 1 in order of first definition, here and in the contract. */
export type RoleId = number;

/** Who requests or endorses: a role, or `SELF`. */
export type Party = number;

/** The actor whom a request is about. */
export const SELF: Party = 0;

export interface Role {
  readonly id: RoleId;
  /** The name alone, unquoted, in its first defining spelling: `Invoicer`. */
  readonly name: string;
  /** The enclosing scopes from the root, unquoted: `['Carrier Invoicing']`. */
  readonly scope: readonly string[];
  /** As a policy writes it from the root: `"Carrier Invoicing".Invoicer`. */
  readonly path: string;
  readonly creator: boolean;
  readonly multi: boolean;
  /** True if a case is complete without it. */
  readonly optional?: boolean;
  /** The statement that first defines the role. */
  readonly range: Range;
}

export interface PartyExpression {
  readonly kind: 'party';
  readonly party: Party;
}

export type Expression =
  | PartyExpression
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Expression[] }
  /** `2 of (A, B, C and D)`: at least `count` of the operands. */
  | { readonly kind: 'threshold'; readonly count: number; readonly operands: readonly Expression[] }
  /** `4 of Member`: `count` different holders of its one operand, a multi-instance role. Only in an endorsement. */
  | { readonly kind: 'quorum'; readonly count: number; readonly operands: readonly [PartyExpression] };

/** One clause of a binding constraint. */
export interface BindingConstraint {
  /** True for `not in`. */
  readonly negated: boolean;
  readonly expression: Expression;
  /** For a clause that `are separate` added, that statement's place in `Policy.separations`. */
  readonly separation?: number;
}

export type Verb = 'nominate' | 'release' | 'replace';

/** A rule for requests. In a nomination or release of a single-holder role, `self` is already put in for that role. */
export interface Statement {
  /** Its place in `Policy.statements`. */
  readonly index: number;
  readonly verb: Verb;
  readonly requester: Party;
  readonly role: RoleId;
  /** The first clause of the binding constraint. `listClauses` gives them all. */
  readonly constraint?: BindingConstraint;
  /** All the clauses, where there are several: those written, then those that `are separate` adds. */
  readonly constraints?: readonly BindingConstraint[];
  /** All of the statement's `endorsed-by` clauses, joined by `and`. */
  readonly endorsement?: Expression;
  /** The seconds after which a request expires, from `within` or `requests expire after`. Only with endorsers. */
  readonly within?: number;
  readonly range: Range;
}

export interface Task {
  /** Tasks are numbered from 1 in order of appearance. */
  readonly id: number;
  readonly name: string;
  readonly scope: readonly string[];
  /** As a scenario writes it from the root: `Shipment."Ship goods"`. */
  readonly path: string;
  /** The first role that may perform it. `listPerformers` gives them all. */
  readonly role: RoleId;
  /** Every role that may perform it. */
  readonly roles?: readonly RoleId[];
  readonly range: Range;
}

/** `A, B, C are separate`. Its effect is in the statements' clauses already. */
export interface Separation {
  readonly roles: readonly RoleId[];
  readonly range: Range;
}

/** `assert R always in E` or `assert R never in E`. */
export interface Assertion {
  readonly role: RoleId;
  /** True for `never in`. */
  readonly negated: boolean;
  readonly expression: Expression;
  readonly range: Range;
}

/** A policy with no errors. It is plain data, so it can cross to a worker. A list that is absent is empty. */
export interface Policy {
  readonly roles: readonly Role[];
  readonly statements: readonly Statement[];
  readonly tasks: readonly Task[];
  readonly separations?: readonly Separation[];
  /** In the order of the text. */
  readonly assertions?: readonly Assertion[];
  /** `requests expire after`. Its effect is in the statements' `within` already. */
  readonly expiry?: { readonly within: number; readonly range: Range };
}

/** The clauses that must all admit the actor. */
export function listClauses({ constraint, constraints }: Statement): readonly BindingConstraint[] {
  return constraints ?? (constraint ? [constraint] : []);
}

/** Whether the statement's requests wait for votes with no deadline, so that they neither expire nor can be withdrawn. */
export function canWaitForEver({ endorsement, within }: Statement): boolean {
  return endorsement !== undefined && within === undefined;
}

export function listPerformers({ role, roles }: Task): readonly RoleId[] {
  return roles ?? [role];
}

export function getRole(policy: Policy, id: RoleId): Role {
  const role = policy.roles[id - 1];
  if (!role) throw new RangeError(`The policy has no role number ${id}.`);
  return role;
}

export function getStatement(policy: Policy, index: number): Statement {
  const statement = policy.statements[index];
  if (!statement) throw new RangeError(`The policy has no statement number ${index}.`);
  return statement;
}

/** The one statement with this verb, requester and role, if there is one. */
export function findStatement(policy: Policy, verb: Verb, requester: Party, role: RoleId): Statement | undefined {
  return policy.statements.find((each) => each.role === role && each.requester === requester && each.verb === verb);
}

/** A party as a policy writes it from the root. */
export function spellParty(policy: Policy, party: Party): string {
  return party === SELF ? 'self' : getRole(policy, party).path;
}

/** A role for use in a sentence: its bare name, with its scopes only where another role has that name too. */
export function labelRole(policy: Policy, id: RoleId): string {
  const { name, scope } = getRole(policy, id);
  const isShared = scope.length > 0 && findSharedNames(policy.roles).has(name.toLowerCase());
  return isShared ? `${name} (${scope.join(' › ')})` : name;
}

// A screen labels every role at each keystroke, which must not compare each with all the others.
const sharedNames = new WeakMap<readonly Role[], ReadonlySet<string>>();

function findSharedNames(roles: readonly Role[]): ReadonlySet<string> {
  const known = sharedNames.get(roles);
  if (known) return known;
  const names = roles.map(({ name }) => name.toLowerCase()).sort();
  const shared = new Set(names.filter((name, index) => name === names[index - 1]));
  sharedNames.set(roles, shared);
  return shared;
}
