import assert from 'node:assert/strict';
import { type Address, concat, type Hex, keccak256, parseEventLogs, toHex, zeroAddress } from 'viem';
import { getRole, getStatement } from '../../src/language/policy.ts';
import { applyOperation } from '../../src/lifecycle/apply-operation.ts';
import { type CaseState, canPerform, createCase, findBinding, holds, stateOf } from '../../src/lifecycle/case-state.ts';
import type { Operation } from '../../src/lifecycle/operation.ts';
import { abi, type ContractRefusal, STATES } from '../../src/solidity/abi.ts';
import type { Deployed } from './deploy-text.ts';
import { addressOf, type Receipt } from './test-chain.ts';

/** One case, run on the contract and on the lifecycle at once. Every method throws where the two differ. */
export interface TwinCase {
  readonly caseId: bigint;
  state(): CaseState;
  /** A `late` vote names an earlier request about the same role, or failing that one that never was. */
  perform(operation: Operation, late?: boolean): Promise<ContractRefusal | 'allowed'>;
  /** Holds the contract's whole state against the lifecycle's, and against what its events alone give. */
  checkState(pageSize?: bigint): Promise<void>;
  /** The same for the views that answer about one account. */
  checkAccount(actor: string): Promise<void>;
}

/** The contract's `Binding`. */
interface Row {
  readonly role: number;
  readonly actor: Address;
  readonly state: number;
  readonly request: bigint;
  readonly requester: number;
  readonly accepted: bigint;
  readonly rejected: bigint;
}

export function toBitmap(roles: readonly number[]): bigint {
  return roles.reduce((bitmap, role) => bitmap | (1n << BigInt(role)), 0n);
}

export async function openTwinCase(deployed: Deployed, creator: string): Promise<TwinCase> {
  const { policy, read } = deployed;
  const creation = await deployed.createCase(creator);
  const { caseId } = creation;
  let state = createCase(policy, creator);
  const rebuilt = new Map<string, Row>();
  const requests: { role: number; actor: string; id: bigint }[] = [];
  applyEvents(rebuilt, caseId, creation);

  async function checkState(pageSize = 300n): Promise<void> {
    const rows: Row[] = [];
    let cursor = 0n;
    do {
      const [page, next] = await read('bindingsOf', caseId, cursor, pageSize);
      rows.push(...page);
      cursor = next;
    } while (cursor !== 0n);
    const expected = state.bindings.map(({ role, actor, state, request }) => ({
      role,
      actor: addressOf(actor),
      state: STATES.indexOf(state),
      request: (request && requests.findLast((each) => each.role === role && each.actor === actor)?.id) ?? 0n,
      requester: request ? getStatement(policy, request.statement).requester : 0,
      accepted: toBitmap(request?.accepted ?? []),
      rejected: toBitmap(request?.rejected ?? []),
    }));
    assert.deepEqual(sortRows(rows), sortRows(expected), 'the contract and the lifecycle are in different states');
    assert.deepEqual(sortRows([...rebuilt.values()]), sortRows(rows), 'the events do not rebuild the state');
    const single = rows.map(({ role }) => role).filter((role) => !getRole(policy, role).multi);
    assert.equal(new Set(single).size, single.length, 'a single-holder role has two actors');
  }

  async function perform(operation: Operation, late = false): ReturnType<TwinCase['perform']> {
    const { op, by, as, role, actor } = operation;
    const pending = await read('requestOf', caseId, role, addressOf(actor));
    assert.equal(pending !== 0n, findBinding(state, role, actor)?.request !== undefined, 'requestOf is wrong');
    const earlier = requests.findLast((each) => each.role === role && each.id !== pending)?.id ?? pending + 1n;
    const receipt = await deployed.perform(caseId, operation, late ? earlier : pending);

    const outcome = applyOperation(policy, state, operation);
    let expected: ContractRefusal | 'allowed' = outcome.allowed ? 'allowed' : outcome.refusal;
    if (late && (op === 'accept' || op === 'reject') && expected !== 'not-holder' && expected !== 'no-request') {
      expected = 'stale-request';
    }
    assert.equal(receipt.refusal ?? 'allowed', expected, `${JSON.stringify(operation)} is judged differently`);

    const events = applyEvents(rebuilt, caseId, receipt);
    assert.deepEqual(events, expected === 'allowed' ? [{ op, as, by: addressOf(by) }] : [], 'the events are wrong');
    if (outcome.allowed && expected === 'allowed') {
      state = outcome.state;
      const id = rebuilt.get(`${role} ${addressOf(actor)}`)?.request ?? 0n;
      if (id === 0n) await checkNoVotes(deployed, caseId, role, actor);
      else if (id !== pending) {
        const repeated = requests.some((each) => each.role === role && each.actor === actor && each.id === id);
        assert.ok(!repeated, 'a request has the id of an earlier one');
        requests.push({ role, actor, id });
      }
    }
    assert.equal(STATES[await read('stateOf', caseId, role, addressOf(actor))], stateOf(state, role, actor));
    await checkState();
    return expected;
  }

  async function checkAccount(actor: string): Promise<void> {
    const own = state.bindings.filter((each) => each.actor === actor);
    const bitmap = (nominated: boolean): bigint =>
      toBitmap(own.filter((each) => (each.state === 'nominated') === nominated).map((each) => each.role));
    assert.deepEqual(await read('rolesOf', addressOf(actor), caseId, 1n), [[bitmap(false)], [bitmap(true)]]);
    for (let task = 0; task <= policy.tasks.length + 1; task++) {
      const allowed = await read('canPerform', caseId, BigInt(task), addressOf(actor));
      assert.equal(allowed, canPerform(policy, state, task, actor), `canPerform is wrong for task ${task}`);
    }
    for (const { role } of own) {
      const [holder] = await read('holdersOf', role, caseId, 1n);
      const holders = state.bindings
        .filter((each) => holds(state, role, each.actor))
        .map((each) => addressOf(each.actor));
      assert.ok(holder && (holders.length > 0 ? holders : [zeroAddress]).includes(holder), 'holdersOf is wrong');
    }
  }

  await checkState();
  return { caseId, state: () => state, perform, checkState, checkAccount };
}

function sortRows(rows: readonly Row[]): Row[] {
  return rows.toSorted((a, b) => a.role - b.role || (a.actor < b.actor ? -1 : 1));
}

/** Brings `rows` up to date from a receipt's events, without the policy, and says who did what. */
function applyEvents(rows: Map<string, Row>, caseId: bigint, { logs }: Receipt): object[] {
  return parseEventLogs({ abi, logs }).map(({ eventName, args }) => {
    const { role, actor, state } = args;
    assert.equal(args.caseId, caseId);
    const key = `${role} ${actor}`;
    const before = rows.get(key);
    const settled = { role, actor, state, request: 0n, requester: 0, accepted: 0n, rejected: 0n };
    if (STATES[state] === 'unbound') rows.delete(key);
    else if (STATES[state] === 'bound' || eventName === 'CaseCreated') rows.set(key, settled);
    else if (eventName !== 'VoteCast') rows.set(key, { ...settled, request: args.request, requester: args.asRole });
    else if (before) {
      const side = args.accept ? 'accepted' : 'rejected';
      rows.set(key, { ...before, state, [side]: before[side] | toBitmap([args.asRole]) });
    }
    if (eventName === 'CaseCreated') return {};
    const request = eventName === 'NominationRequested' ? 'nominate' : 'release';
    return {
      op: eventName === 'VoteCast' ? (args.accept ? 'accept' : 'reject') : request,
      as: args.asRole,
      by: args.by,
    };
  });
}

/** Reads the storage itself, as laid out in BindingAccessControl.sol: no view shows the votes of a settled request. */
async function checkNoVotes(
  { chain, address, policy }: Deployed,
  caseId: bigint,
  role: number,
  actor: string,
): Promise<void> {
  const word = (value: bigint): Hex => toHex(value, { size: 32 });
  const slotOf = (key: bigint, mapping: bigint): bigint => BigInt(keccak256(concat([word(key), word(mapping)])));
  const key = (BigInt(role) << 160n) | (getRole(policy, role).multi ? BigInt(addressOf(actor)) : 0n);
  const slot = slotOf(key, slotOf(caseId, 1n));
  const load = async (offset: bigint): Promise<bigint> =>
    BigInt(await chain.rpc<Hex>('eth_getStorageAt', address, word(slot + offset), 'latest'));
  const [main, accepted, rejected] = await Promise.all([load(0n), load(1n), load(2n)]);
  const votes = BigInt.asUintN(96, main) >> 50n;
  assert.deepEqual([votes, accepted, rejected], [0n, 0n, 0n], 'a settled request has left votes');
}
