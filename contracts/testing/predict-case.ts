import { type Address, type ContractFunctionReturnType, zeroAddress } from 'viem';
import { listParties } from '../../src/language/expression.ts';
import { getRole, getStatement, type Policy, type RoleId, SELF } from '../../src/language/policy.ts';
import { applyOperation, findPendingStatement } from '../../src/lifecycle/apply-operation.ts';
import {
  type Actor,
  type Binding,
  type CaseState,
  createCase,
  findBinding,
  holds,
  stateOf,
} from '../../src/lifecycle/case-state.ts';
import { type Operation, verbOf } from '../../src/lifecycle/operation.ts';
import { type ContractRefusal, STATES } from '../../src/solidity/abi.ts';
import { type abiV2, VERBS } from '../../src/solidity/abi-v2.ts';
import { encodeRequestId } from '../../src/solidity/packet.ts';
import { toBitmap } from './follow-model.ts';
import type { NamedStep } from './sign-packet.ts';
import { addressOf } from './test-chain.ts';

/** A case as the lifecycle has it, with what only a contract of interface 2 keeps. */
export interface PredictedCase {
  readonly caseId: bigint;
  readonly state: CaseState;
  /** The turn of each place that has had an actor, by `namePlace`. */
  readonly turns: ReadonlyMap<string, number>;
}

/** An event's name and arguments, in the order of the ABI. */
export type PredictedEvent = readonly [name: string, ...values: (bigint | number | boolean | Address)[]];

export type Prediction =
  { readonly refusal: ContractRefusal } | { readonly after: PredictedCase; readonly events: readonly PredictedEvent[] };

export type PlaceRow = ContractFunctionReturnType<typeof abiV2, 'view', 'placesOf'>[0][number];

export function predictCreation(
  policy: Policy,
  caseId: bigint,
  creator: Actor,
): Exclude<Prediction, { refusal: unknown }> {
  const state = createCase(policy, creator);
  return {
    after: { caseId, state, turns: new Map(state.bindings.map((each) => [namePlace(policy, each), 0])) },
    events: state.bindings.map(({ role }) => [
      'CaseCreated',
      caseId,
      role,
      addressOf(creator),
      STATES.indexOf('bound'),
    ]),
  };
}

/** The operation with the request that it would make, or else the one that is pending, if any is. */
export function nameRequest(policy: Policy, { state, turns }: PredictedCase, operation: Operation): NamedStep {
  const turn = turns.get(namePlace(policy, operation)) ?? 0;
  const verb = verbOf(operation.op);
  if (verb) return { ...operation, verb, requester: operation.as, turn: turn + 1 };
  const pending = findPendingStatement(policy, state, operation);
  return { ...operation, verb: pending?.verb ?? 'nominate', requester: pending?.requester ?? SELF, turn };
}

/** What the contract must do with a step. The lifecycle decides, unless the step names another request than it should. */
export function predictStep(policy: Policy, before: PredictedCase, step: NamedStep): Prediction {
  const outcome = applyOperation(policy, before.state, step);
  const comesFirst = !outcome.allowed && ['not-holder', 'no-statement', 'no-request'].includes(outcome.refusal);
  const request = encodeRequestId(step);
  if (!comesFirst && request !== encodeRequestId(nameRequest(policy, before, step)))
    return { refusal: 'stale-request' };
  if (!outcome.allowed) return { refusal: outcome.refusal };

  const { caseId } = before;
  const { op, by, as, role, actor, verb, turn } = step;
  const after = { caseId, state: outcome.state, turns: new Map(before.turns).set(namePlace(policy, step), turn) };
  const about = (name: string, account: Actor, state: (typeof STATES)[number]): PredictedEvent => [
    name,
    caseId,
    role,
    addressOf(account),
    STATES.indexOf(state),
  ];
  const events: PredictedEvent[] = [];
  const holder = findOccupant(policy, before.state, step);
  if (verbOf(op) && holder?.state === 'releasing') {
    if (holder.successor === undefined) events.push(about('RequestGaveWay', holder.actor, 'bound'));
    else
      events.push(about('HolderChanged', holder.actor, 'bound'), about('RequestGaveWay', holder.successor, 'unbound'));
  }
  if (verb === 'replace' && holder && (op === 'replace' || outcome.result !== 'nominated')) {
    events.push(about('HolderChanged', holder.actor, stateOf(after.state, role, holder.actor)));
  }
  const report = (name: string, ...rest: (bigint | number | boolean)[]): PredictedEvent => [
    ...about(name, actor, outcome.result),
    as,
    addressOf(by),
    ...rest,
  ];
  const deadline = findBinding(after.state, role, actor)?.request?.deadline ?? 0;
  if (verbOf(op)) events.push(report('RequestMade', VERBS.indexOf(verb), request, deadline));
  else events.push(op === 'withdraw' ? report('RequestWithdrawn') : report('VoteCast', op === 'accept'));
  return { after, events };
}

/** What `placesOf` must give or, with an account, `placesFor`. The order is not predicted. */
export function predictPlaces(policy: Policy, { caseId, state, turns }: PredictedCase, account?: Actor): PlaceRow[] {
  return [...turns].flatMap(([place, turn]) => {
    const [number = '', member = ''] = place.split(' ');
    const role = Number(number);
    const occupant = findOccupant(policy, state, { role, actor: member });
    const request = occupant && findBinding(state, role, occupant.successor ?? occupant.actor)?.request;
    const statement = request && getStatement(policy, request.statement);
    const concerns = (each: Actor): boolean =>
      stateOf(state, role, each) !== 'unbound' && (member === '' || member === each)
        ? true
        : listParties(statement?.endorsement).some((endorser) => holds(state, endorser, each));
    if (account !== undefined && !concerns(account)) return [];
    const toAddress = (actor: Actor | undefined): Address => (actor ? addressOf(actor) : zeroAddress);
    return {
      caseId,
      role,
      actor: toAddress(occupant?.actor ?? member),
      state: STATES.indexOf(occupant?.state ?? 'unbound'),
      turn,
      request: statement ? encodeRequestId({ ...statement, turn }) : 0n,
      verb: VERBS.indexOf(statement?.verb),
      requester: statement?.requester ?? 0,
      requestedBy: toAddress(request?.by),
      successor: toAddress(occupant?.successor),
      deadline: BigInt(request?.deadline ?? 0),
      accepted: toBitmap(request?.accepted ?? []),
      rejected: toBitmap(request?.rejected ?? []),
      quorumVotes: (request?.quorumVotes ?? []).map(({ by, as, accept }) => ({
        voter: addressOf(by),
        asRole: as,
        accept,
        turn,
      })),
    };
  });
}

/** The binding that a place's word is about: in a replacement, the holder's. */
function findOccupant(
  policy: Policy,
  state: CaseState,
  { role, actor }: { role: RoleId; actor: Actor },
): Binding | undefined {
  if (getRole(policy, role).multi) return findBinding(state, role, actor);
  const present = state.bindings.filter((each) => each.role === role);
  return present.find((each) => each.state !== 'nominated') ?? present[0];
}

function namePlace(policy: Policy, { role, actor }: { role: RoleId; actor: Actor }): string {
  return policy.roles[role - 1]?.multi ? `${role} ${actor}` : `${role}`;
}
