import assert from 'node:assert/strict';
import { decodeFunctionResult, type Hex, type RpcLog, toEventSelector } from 'viem';
import { type Actor, type CaseState, canPerform, findBinding, stateOf } from '../../src/lifecycle/case-state.ts';
import { isRequest, type Operation } from '../../src/lifecycle/operation.ts';
import { passTime } from '../../src/lifecycle/pass-time.ts';
import { type ContractRefusal, STATES } from '../../src/solidity/abi.ts';
import { abiV2, type DecodedRefusal, decodeRefusal } from '../../src/solidity/abi-v2.ts';
import { encodePacket, encodeRequestId } from '../../src/solidity/packet.ts';
import { hashTask } from '../../src/solidity/policy-hash.ts';
import { type Deployed, encodeCall, encodeOperation } from './deploy-text.ts';
import { toBitmap } from './follow-model.ts';
import {
  nameRequest,
  type PlaceRow,
  type PredictedCase,
  type PredictedEvent,
  predictCreation,
  predictPlaces,
  predictStep,
} from './predict-case.ts';
import { type NamedStep, signPacket } from './sign-packet.ts';
import { addressOf, type CallResult } from './test-chain.ts';

/**
 * Calls on a contract of interface 2, each with the answer that the lifecycle predicts. The predictions need no chain,
 * so thousands of calls go to anvil in one request.
 */
export interface Simulation {
  openCase(creator: Actor): SimulatedCase;
  wait(seconds: number): void;
  /** Runs every call, and throws at the first whose result, refusal or events differ from the prediction. */
  run(): Promise<void>;
}

export interface SimulatedCase {
  state(): CaseState;
  /** A direct call. A `stale` vote or withdrawal names the turn before. */
  send(operation: Operation, stale?: boolean): ContractRefusal | 'allowed';
  /** One packet. The step at index `stale` names the turn before. */
  submit(operations: readonly Operation[], stale?: number): ContractRefusal | 'allowed';
  /** Holds the whole state against the lifecycle's, and against what the events alone give. */
  checkState(): void;
  /** The same for the views that answer about one account, for these roles and their tasks. */
  checkAccount(actor: Actor, roles: readonly number[]): void;
}

interface Expectation {
  readonly time: number;
  readonly from?: Actor;
  readonly data: Hex | Promise<Hex>;
  check(result: CallResult): void;
}

const EVENT_NAMES = new Map(
  abiV2.flatMap((item) => (item.type === 'event' ? [[toEventSelector(item), item.name]] : [])),
);
const START = 0x8000_0000;
const ALL_PLACES = 400;

export async function startSimulation(deployed: Deployed): Promise<Simulation> {
  const { policy, chain, address } = deployed;
  const expectations: Expectation[] = [];
  let lastCase = await deployed.read('caseCount');
  let time = START;

  function openCase(creator: Actor): SimulatedCase {
    const creation = predictCreation(policy, ++lastCase, creator);
    const { caseId } = creation.after;
    const history = createHistory();
    const trail: (Operation | string)[] = [];
    let known = creation.after;

    const present = (): PredictedCase => {
      const { time: then = 0 } = known.state;
      if (then !== time) known = { ...known, state: passTime(policy, known.state, time - then) };
      return known;
    };
    const expect = (data: Expectation['data'], check: Expectation['check'], from?: Actor): void => {
      const length = trail.length;
      const explain = (result: CallResult): void => {
        try {
          check(result);
        } catch (cause) {
          const steps = trail.slice(0, length).map((each) => JSON.stringify(each));
          throw new Error(`The contract and the lifecycle differ after:\n${steps.slice(-12).join('\n')}\n${cause}`, {
            cause,
          });
        }
      };
      expectations.push({ time, from, data, check: explain });
    };
    const expectEvents = (data: Expectation['data'], events: readonly PredictedEvent[], from?: Actor): void => {
      const check = ({ succeeded, output, logs }: CallResult): void => {
        if (!succeeded) assert.fail(`it was refused: ${JSON.stringify(readRefusal(output)) ?? output}`);
        const emitted = logs.map(readEvent);
        assert.deepEqual(
          emitted,
          events.map(([name, ...values]) => ({ name, values: values.map(BigInt) })),
        );
        history.add(emitted);
      };
      expect(data, check, from);
    };
    const expectRefusal = (data: Expectation['data'], refusal: DecodedRefusal, from?: Actor): void =>
      expect(
        data,
        ({ succeeded, output }) => assert.deepEqual(succeeded ? 'allowed' : readRefusal(output), refusal),
        from,
      );
    const expectWords = (data: Hex, ...words: (bigint | number | boolean)[]): void =>
      expect(data, ({ output }) => assert.deepEqual(readWords(output).slice(0, words.length), words.map(BigInt), data));
    const expectPlaces = (data: Hex, rows: readonly PlaceRow[]): void =>
      expect(data, ({ output }) => {
        const [page, next] = decodeFunctionResult({ abi: abiV2, functionName: 'placesOf', data: output });
        assert.deepEqual([sortRows(page), next], [sortRows(rows), 0n]);
      });
    const name = (before: PredictedCase, operation: Operation, stale: boolean): NamedStep => {
      const step = nameRequest(policy, before, operation);
      return stale ? { ...step, turn: Math.abs(step.turn - 1) } : step;
    };

    expectEvents(encodeCall('createCase'), creation.events, creator);
    return {
      state: () => present().state,
      send(operation, stale = false): ReturnType<SimulatedCase['send']> {
        const step = name(present(), operation, stale && !isRequest(operation));
        const prediction = predictStep(policy, known, step);
        const data = encodeOperation(caseId, step, encodeRequestId(step));
        trail.push(step);
        if ('refusal' in prediction) {
          expectRefusal(data, prediction, step.by);
          return prediction.refusal;
        }
        expectEvents(data, prediction.events, step.by);
        known = prediction.after;
        return 'allowed';
      },
      submit(operations, stale): ReturnType<SimulatedCase['submit']> {
        let after = present();
        let refused: { refusal: ContractRefusal; step: number } | undefined;
        const events: PredictedEvent[] = [];
        const steps = operations.map((operation, index) => {
          const step = name(after, operation, index === stale);
          const prediction = predictStep(policy, after, step);
          if ('refusal' in prediction) refused ??= { ...prediction, step: index };
          else {
            after = prediction.after;
            events.push(...prediction.events);
          }
          return step;
        });
        trail.push(`a packet of the next ${steps.length}`, ...steps);
        const data = signPacket(deployed, caseId, steps).then((packet) => encodePacket('submit', packet));
        if (refused) {
          expectRefusal(data, refused);
          return refused.refusal;
        }
        expectEvents(data, events);
        known = after;
        return 'allowed';
      },
      checkState(): void {
        const { state } = present();
        expectPlaces(encodeCall('placesOf', caseId, 0, ALL_PLACES), predictPlaces(policy, known));
        const bindings = state.bindings.map(({ role, actor, state }) => `${role} ${BigInt(addressOf(actor))} ${state}`);
        expect(encodeCall('caseCount'), () => assert.deepEqual(history.list(state.time ?? 0), bindings.sort()));
      },
      checkAccount(actor, roles): void {
        const { state } = present();
        const account = addressOf(actor);
        expectPlaces(encodeCall('placesFor', account, caseId, 1, 0, ALL_PLACES), predictPlaces(policy, known, actor));
        const own = state.bindings.filter((each) => each.actor === actor);
        const bitmap = (nominated: boolean): bigint =>
          toBitmap(own.filter((each) => (each.state === 'nominated') === nominated).map(({ role }) => role));
        expectWords(encodeCall('rolesOf', account, caseId, 1), 64, 128, 1, bitmap(false), 1, bitmap(true));
        for (const role of roles) {
          const request = findBinding(state, role, actor)?.request;
          const named = nameRequest(policy, known, { op: 'accept', by: actor, as: role, role, actor });
          expectWords(encodeCall('stateOf', caseId, role, account), STATES.indexOf(stateOf(state, role, actor)));
          expectWords(encodeCall('requestOf', caseId, role, account), request ? encodeRequestId(named) : 0);
          expectWords(encodeCall('deadlineOf', caseId, role, account), request?.deadline ?? 0);
          expectWords(encodeCall('turnOf', caseId, role, account), named.turn);
        }
        for (const task of policy.tasks.filter(({ role }) => roles.includes(role))) {
          const allowed = canPerform(policy, state, task.id, actor);
          expectWords(encodeCall('canPerform', caseId, task.id, account), allowed);
          expectWords(encodeCall('canPerformTask', caseId, hashTask(task), account), allowed);
        }
      },
    };
  }

  return {
    openCase,
    wait(seconds): void {
      time += seconds;
    },
    async run(): Promise<void> {
      const blocks: { time: number; calls: { from: Hex; to: Hex; data: Hex }[] }[] = [];
      for (const { time, from = 'anyone', data } of expectations) {
        if (blocks.at(-1)?.time !== time) blocks.push({ time, calls: [] });
        blocks.at(-1)?.calls.push({ from: addressOf(from), to: address, data: await data });
      }
      const results = await chain.simulate(blocks);
      assert.equal(results.length, expectations.length);
      for (const [i, result] of results.entries()) expectations[i]?.check(result);
    },
  };
}

interface EmittedEvent {
  readonly name: string | undefined;
  readonly values: readonly bigint[];
}

/** Rebuilds a case from its events, with no policy: each sets one actor's state, and a deadline undoes a request. */
function createHistory(): { add(events: readonly EmittedEvent[]): void; list(time: number): string[] } {
  const entries = new Map<string, { state: number; deadline: number }>();
  return {
    add(events): void {
      events.forEach(({ name, values: [, role, actor, state] }, i) => {
        const key = `${role} ${actor}`;
        const made = events[name === 'HolderChanged' ? i + 1 : i];
        const deadline = made?.name === 'RequestMade' ? Number(made.values.at(-1)) : entries.get(key)?.deadline;
        entries.set(key, { state: Number(state), deadline: deadline ?? 0 });
      });
    },
    list: (time) =>
      [...entries]
        .map(([key, { state, deadline }]) => `${key} ${STATES[deadline !== 0 && deadline <= time ? state & 2 : state]}`)
        .filter((line) => !line.endsWith('unbound'))
        .sort(),
  };
}

function readEvent({ topics: [selector = '0x', ...indexed], data }: RpcLog): EmittedEvent {
  return { name: EVENT_NAMES.get(selector), values: [...indexed.map(BigInt), ...readWords(data)] };
}

function readWords(data: Hex): bigint[] {
  return (data.slice(2).match(/.{64}/g) ?? []).map((word) => BigInt(`0x${word}`));
}

// viem hashes the whole ABI for each error that it decodes, and few errors are different.
const refusals = new Map<Hex, DecodedRefusal | undefined>();

function readRefusal(data: Hex): DecodedRefusal | undefined {
  if (!refusals.has(data)) refusals.set(data, decodeRefusal(data));
  return refusals.get(data);
}

function sortRows(rows: readonly PlaceRow[]): PlaceRow[] {
  return rows.toSorted((a, b) => a.role - b.role || (a.actor < b.actor ? -1 : 1));
}
