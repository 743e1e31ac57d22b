import { labelRole, type Policy, SELF, type Verb } from '../language/policy.ts';
import { applyOperation } from '../lifecycle/apply-operation.ts';
import { type CaseState, createCase } from '../lifecycle/case-state.ts';
import { describeOperation, describeRequest, type NameActor } from '../lifecycle/describe-operation.ts';
import { passTime } from '../lifecycle/pass-time.ts';
import { AFTER } from '../lifecycle/settle-request.ts';
import type { CaseEvent } from './case-event.ts';
import { ChainError } from './chain-error.ts';

/** One event, or an expiry. No event tells of that, so its `by`, block and transaction are those of its request. */
export interface TimelineEntry extends Omit<CaseEvent, 'op' | 'caseId'> {
  readonly op: CaseEvent['op'] | 'expire';
  /** In seconds since 1970. */
  readonly time: number;
  /** Of the whole transaction. */
  readonly gas: number;
  /** False for an expiry, and where an earlier entry has the same transaction: its gas is to be listed once. */
  readonly listsGas?: boolean;
}

/** Tells each answer which request it is to, and puts in the expiries up to the last event or to `now`. */
export function followRequests(events: readonly TimelineEntry[], now: number): TimelineEntry[] {
  const entries: TimelineEntry[] = [];
  const pending = new Map<string, TimelineEntry>();
  function expire(time: number): void {
    const due = [...pending].filter(([, { deadline }]) => deadline !== undefined && deadline <= time);
    for (const [key, request] of due.sort(([, a], [, b]) => Number(a.deadline) - Number(b.deadline))) {
      pending.delete(key);
      const result = AFTER[request.verb ?? 'nominate'].failed;
      entries.push({ ...request, op: 'expire', result, time: Number(request.deadline), gas: 0, listsGas: false });
    }
  }

  for (const [index, event] of events.entries()) {
    expire(event.time);
    const key = `${event.role} ${event.actor}`;
    const asked = event.op === event.verb ? undefined : pending.get(key);
    const { verb = guessVerb(event), request, deadline, predecessor } = asked ?? event;
    const maker = event.op === 'give-way' && asked && { by: asked.by, as: asked.as };
    const listsGas = events[index - 1]?.transaction !== event.transaction;
    const entry = { ...event, ...maker, verb, request, deadline, predecessor, listsGas };
    entries.push(entry);
    if (entry.result === 'nominated' || entry.result === 'releasing') pending.set(key, asked ?? entry);
    else pending.delete(key);
  }
  expire(now);
  return entries;
}

/** For an answer whose request lies before the first event that was read. */
function guessVerb({ op, result, predecessor }: TimelineEntry): Verb | undefined {
  if (op === 'create') return undefined;
  if (predecessor) return 'replace';
  if (result === 'releasing') return 'release';
  // The last acceptance may pass a request or, if the constraint no longer admits the actor, fail it.
  if (op === 'accept') return undefined;
  return result === 'bound' ? 'release' : undefined;
}

/** "bob, as Buyer, accepts the release of carl from Carrier", with no full stop. */
export function describeEntry(policy: Policy, entry: TimelineEntry, name: NameActor = String): string {
  const { op, as = SELF, verb } = entry;
  const role = labelRole(policy, entry.role);
  const request = verb
    ? describeRequest(policy, verb, entry, name)
    : `a request about ${name(entry.actor)} and ${role}`;
  const subject = `${request[0]?.toUpperCase()}${request.slice(1)}`;
  switch (op) {
    case 'create':
      return `${name(entry.by)} creates the case, as ${role}`;
    case 'expire':
      return `${subject} expires`;
    case 'give-way':
      return `${subject} gives way to another request`;
    case 'nominate':
    case 'release':
    case 'replace':
    case 'accept':
    case 'reject':
    case 'withdraw':
      return verb ? describeOperation(policy, { ...entry, op, as }, name, verb) : `${name(entry.by)} ${op}s ${request}`;
  }
}

/** The case as it stood at a time in seconds, from entries that go back to its creation. Before that, it is empty. */
export function replayHistory(policy: Policy, entries: readonly TimelineEntry[], time: number): CaseState {
  const [first] = entries;
  if (first?.op !== 'create') {
    throw new ChainError('no-logs', 'The history does not go back to the case’s creation, so it cannot be replayed.');
  }
  if (time < first.time) return { bindings: [], time };
  const passTo = (state: CaseState, later: number): CaseState => passTime(policy, state, later - (state.time ?? 0));
  let state = createCase(policy, first.by);
  for (const { op, as = SELF, ...entry } of entries.filter((each) => each.time <= time)) {
    // The lifecycle does these by itself.
    if (op === 'create' || op === 'expire' || op === 'give-way') continue;
    const outcome = applyOperation(policy, passTo(state, entry.time), { ...entry, op, as });
    if (!outcome.allowed) throw new ChainError('no-logs', 'The node has left out some of the case’s events.');
    state = outcome.state;
  }
  return passTo(state, time);
}

/** A time in seconds as ISO 8601, in UTC. */
export function writeTime(seconds: number): string {
  return new Date(seconds * 1000).toISOString().replace('.000', '');
}
