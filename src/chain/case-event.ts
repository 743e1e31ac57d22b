import { type Hash, type Log, parseEventLogs } from 'viem';
import type { Verb } from '../language/policy.ts';
import type { Actor, BindingState } from '../lifecycle/case-state.ts';
import type { Operation } from '../lifecycle/operation.ts';
import { abi, STATES } from '../solidity/abi.ts';
import { abiV2, VERBS } from '../solidity/abi-v2.ts';

/** What one of the contract's events says. A case's creation gives one `create` for each case-creator role. */
export interface CaseEvent extends Omit<Operation, 'op' | 'as'> {
  readonly caseId: number;
  /** In `give-way`, a holder's own request fails to make room for the next. */
  readonly op: Operation['op'] | 'create' | 'give-way';
  readonly as?: Operation['as'];
  readonly result: BindingState;
  /** The verb, id and deadline of the request that it makes. A history adds them to what answers a request, too. */
  readonly verb?: Verb;
  readonly request?: number;
  readonly deadline?: number;
  /** In a replacement, the holder whom the actor would succeed. */
  readonly predecessor?: Actor;
  readonly block: number;
  readonly blockHash: Hash;
  readonly logIndex: number;
  readonly transaction: Hash;
}

const EVENTS = [...abi, ...abiV2].filter((entry) => entry.type === 'event');

type Parsed = ReturnType<typeof parseEventLogs<typeof EVENTS>>[number];

/** Reads the logs of a contract of either interface. */
export function readCaseEvents(logs: readonly Log[]): CaseEvent[] {
  const parsed = parseEventLogs({ abi: EVENTS, logs: [...logs] });
  return parsed.flatMap((each, index) => {
    const event = toCaseEvent(each);
    const before = parsed[index - 1];
    if (!event) return [];
    return before?.eventName === 'HolderChanged' ? { ...event, predecessor: before.args.actor } : event;
  });
}

function toCaseEvent(event: Parsed): CaseEvent | undefined {
  if (event.eventName === 'SignaturesVoided' || event.eventName === 'HolderChanged') return undefined;
  const { blockHash, blockNumber, logIndex, transactionHash: transaction } = event;
  const { caseId, role, actor, state } = event.args;
  const where = { block: Number(blockNumber), blockHash, logIndex, transaction };
  const facts = { caseId: Number(caseId), role, actor, result: STATES[state] ?? 'unbound', ...where };
  if (event.eventName === 'CaseCreated') return { ...facts, op: 'create', by: actor };
  if (event.eventName === 'RequestGaveWay') return { ...facts, op: 'give-way', by: actor };
  const call = { ...facts, by: event.args.by, as: event.args.asRole };
  switch (event.eventName) {
    case 'NominationRequested':
      return { ...call, op: 'nominate', verb: 'nominate' };
    case 'ReleaseRequested':
      return { ...call, op: 'release', verb: 'release' };
    case 'RequestMade': {
      const { request, deadline } = event.args;
      const verb = VERBS[event.args.verb];
      return verb && { ...call, op: verb, verb, request: Number(request), deadline: Number(deadline) || undefined };
    }
    case 'VoteCast':
      return { ...call, op: event.args.accept ? 'accept' : 'reject' };
    case 'RequestWithdrawn':
      return { ...call, op: 'withdraw' };
  }
}
