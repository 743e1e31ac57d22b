import { type Address, decodeFunctionData, getAddress, isAddressEqual, type Log, parseEventLogs } from 'viem';
import { abiV2 } from '../solidity/abi-v2.ts';
import { decodeStep } from '../solidity/packet.ts';
import { type CaseEvent, readCaseEvents } from './case-event.ts';
import type { TransactionRequest } from './transaction.ts';

// A Safe's or a relayer's transaction may hold other calls and other contracts' logs, so a call is known by its events.

/** The events of a call to the contract, if these logs have them all. Voiding signatures gives none in any case. */
export function matchEvents(request: TransactionRequest, logs: readonly Log[]): CaseEvent[] | undefined {
  const { from, to } = request;
  const own = logs.filter(({ address }) => to && isAddressEqual(address, to));
  if (own.length === 0) return undefined;
  const expected = expectEvents(request);
  if (expected.length === 0) {
    const voids = parseEventLogs({ abi: abiV2, eventName: 'SignaturesVoided', args: { signer: from }, logs: own });
    return voids.length > 0 ? [] : undefined;
  }
  const events = readCaseEvents(own);
  const isWhole = expected.every((fields) => events.some((event) => hasFields(event, fields)));
  return isWhole ? events.filter((event) => expected.some((fields) => hasFields(event, fields))) : undefined;
}

/** The fields that a call's events are bound to have. Interface 2 has every function of interface 1 that writes. */
export function expectEvents({ from, data }: TransactionRequest): Partial<CaseEvent>[] {
  const by = getAddress(from);
  const call = decodeFunctionData({ abi: abiV2, data });
  const expect = (
    op: CaseEvent['op'],
    [id, as, role, actor]: readonly [bigint, number, number, Address, ...unknown[]],
  ): Partial<CaseEvent>[] => [{ caseId: Number(id), op, by, as, role, actor }];
  switch (call.functionName) {
    case 'createCase':
      return [{ op: 'create', by }];
    case 'nominate':
    case 'release':
    case 'replace':
    case 'withdraw':
      return expect(call.functionName, call.args);
    case 'vote':
      return expect(call.args[5] ? 'accept' : 'reject', call.args);
    case 'submit': {
      const [id, steps, signatures] = call.args;
      return steps
        .flatMap((word) => decodeStep(word) ?? [])
        .map(({ signature, op, as, role, actor }) => ({
          caseId: Number(id),
          op,
          by: signatures[signature]?.signer,
          as,
          role,
          actor,
        }));
    }
    default:
      return [];
  }
}

export function hasFields<Event extends object>(event: Event, fields: Partial<Event>): boolean {
  return Object.entries(fields).every(([key, value]) => event[key as keyof Event] === value);
}
