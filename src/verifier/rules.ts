import { listLeaves, listParties, listQuorums } from '../language/expression.ts';
import {
  type BindingConstraint,
  getRole,
  listClauses,
  type Policy,
  type RoleId,
  SELF,
  type Statement,
} from '../language/policy.ts';
import { applyOperation } from '../lifecycle/apply-operation.ts';
import { type Actor, type CaseState, countSeats, listHolders } from '../lifecycle/case-state.ts';
import type { Operation } from '../lifecycle/operation.ts';
import { LOOK, type Meter } from './meter.ts';
import { only, type RoleSet, toSet } from './role-set.ts';

/** A binding constraint as two statements for the lifecycle to judge: one with its `in`, and one with its `not in`. */
export interface Constraint {
  readonly positive: Statement;
  readonly negative: Statement;
}

/** A statement, with the roles that it names. */
export interface Rule {
  readonly statement: Statement;
  readonly role: RoleId;
  readonly isSingle: boolean;
  /** `self` too, if it endorses. */
  readonly endorsers: RoleSet;
  /** The endorsers that it has a quorum of. */
  readonly quorums: RoleSet;
  /** The roles that request or endorse. */
  readonly deciders: RoleSet;
  /** The roles in its constraint, and those of them that an `in` names. */
  readonly tested: RoleSet;
  readonly sought: RoleSet;
  /** The constraint at the request, and at the deciding vote. Only a probe's can differ. */
  readonly atRequest: Constraint;
  readonly atEnd: Constraint;
  /** What it costs to evaluate its endorsement or constraint once. */
  readonly cost: number;
  /** What has been worked out about its votes. */
  readonly answers: Map<string, boolean>;
}

/** A policy as one verification sees it, with the meter that all its work is counted on. */
export interface Rules {
  readonly policy: Policy;
  readonly meter: Meter;
  /** By the statements' indexes. */
  readonly all: readonly Rule[];
  /** The roles that are not optional. */
  readonly required: RoleSet;
  /** The roles that take more than one holder to fill. */
  readonly withQuorum: readonly RoleId[];
  about(role: RoleId): readonly Rule[];
  nominations(role: RoleId): readonly Rule[];
  /** How many holders fill the role. */
  seats(role: RoleId): number;
  /** A name that no other actor has. */
  nameNewActor(): Actor;
}

export function indexRules(policy: Policy, meter: Meter, seats = countSeats(policy)): Rules {
  const all = policy.statements.map((statement) => toRule(policy, statement));
  const about = policy.roles.map((): Rule[] => []);
  for (const rule of all) about[rule.role - 1]?.push(rule);
  const nominations = about.map((rules) => rules.filter(({ statement }) => statement.verb === 'nominate'));
  let actors = 0;
  return {
    policy,
    meter,
    all,
    required: toSet(policy.roles.filter(({ optional }) => !optional).map(({ id }) => id)),
    withQuorum: seats.flatMap((count, index) => (count > 1 ? index + 1 : [])),
    about: (role) => about[role - 1] ?? [],
    nominations: (role) => nominations[role - 1] ?? [],
    seats: (role) => seats[role - 1] ?? 1,
    // No text or address has this character.
    nameNewActor: () => `\0${++actors}`,
  };
}

export function toRule(policy: Policy, statement: Statement, clausesAtEnd = listClauses(statement)): Rule {
  const { role, requester, endorsement } = statement;
  const clauses = [...new Set([...listClauses(statement), ...clausesAtEnd])];
  const split = (own: readonly BindingConstraint[]): Constraint => ({
    positive: { ...statement, constraints: own.filter(({ negated }) => !negated) },
    negative: { ...statement, constraints: own.filter(({ negated }) => negated) },
  });
  const name = (own: readonly BindingConstraint[]): RoleId[] =>
    own.flatMap(({ expression }) => listParties(expression));
  const mentions = listLeaves(endorsement, { party: (party) => [party], quorum: (_, party) => [party] });
  const endorsers = toSet(mentions);
  const operands = clauses.flatMap(({ expression }) => listLeaves(expression, { party: () => [1], quorum: () => [] }));
  return {
    statement,
    role,
    isSingle: !getRole(policy, role).multi,
    endorsers,
    quorums: toSet(listQuorums(endorsement).map((quorum) => quorum.role)),
    deciders: (endorsers | only(requester)) & ~only(SELF),
    tested: toSet(name(clauses)),
    sought: toSet(name(clauses.filter(({ negated }) => !negated))),
    atRequest: split(listClauses(statement)),
    atEnd: split(clausesAtEnd),
    cost: (2 + (mentions.length + operands.length) / 1.5) * LOOK,
    answers: new Map(),
  };
}

// Each search of a few roles asks this of one large case.
const heldRoles = new WeakMap<CaseState, RoleSet>();

/** The roles of a case that have a holder. */
export function findHeld(state: CaseState): RoleSet {
  if (!heldRoles.has(state))
    heldRoles.set(state, toSet(state.bindings.map((it) => (it.state === 'nominated' ? SELF : it.role))) & ~only(SELF));
  return heldRoles.get(state) as RoleSet;
}

export function findFilled({ seats, withQuorum }: Rules, state: CaseState): RoleSet {
  return findHeld(state) & ~toSet(withQuorum.filter((role) => listHolders(state, role).length < seats(role)));
}

/** The case after an operation, if the lifecycle allows it. */
export function advance(
  { policy, meter, about }: Rules,
  state: CaseState,
  operation: Operation,
): CaseState | undefined {
  const cost = Math.max(0, ...about(operation.role).map((rule) => rule.cost));
  meter.spend(cost / 4 + (20 + state.bindings.length + policy.statements.length / 4) * LOOK);
  const outcome = applyOperation(policy, state, operation);
  return outcome.allowed ? outcome.state : undefined;
}
