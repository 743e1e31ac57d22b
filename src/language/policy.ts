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
  /** The statement that first defines the role. */
  readonly range: Range;
}

export type Expression =
  | { readonly kind: 'party'; readonly party: Party }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Expression[] };

export interface BindingConstraint {
  /** True for `not in`. */
  readonly negated: boolean;
  readonly expression: Expression;
}

export type Verb = 'nominate' | 'release';

/** A `nominates` or `releases` statement, with `self` already put in for a single-holder role. */
export interface Statement {
  /** Its place in `Policy.statements`. */
  readonly index: number;
  readonly verb: Verb;
  readonly requester: Party;
  readonly role: RoleId;
  readonly constraint?: BindingConstraint;
  /** All of the statement's `endorsed-by` clauses, joined by `and`. */
  readonly endorsement?: Expression;
  readonly range: Range;
}

export interface Task {
  /** Tasks are numbered from 1 in order of appearance. */
  readonly id: number;
  readonly name: string;
  readonly scope: readonly string[];
  /** As a scenario writes it from the root: `Shipment."Ship goods"`. */
  readonly path: string;
  readonly role: RoleId;
  readonly range: Range;
}

/** A policy with no errors. It is plain data, so it can cross to a worker. */
export interface Policy {
  readonly roles: readonly Role[];
  readonly statements: readonly Statement[];
  readonly tasks: readonly Task[];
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
