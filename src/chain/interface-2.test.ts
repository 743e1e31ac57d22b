import { beforeAll, expect, test } from 'vitest';
import { applyOperation } from '../lifecycle/apply-operation.ts';
import { createCase } from '../lifecycle/case-state.ts';
import { listVotes } from '../lifecycle/list-offers.ts';
import { listOperations } from '../lifecycle/list-operations.ts';
import { passTime } from '../lifecycle/pass-time.ts';
import { runText } from '../scenario/testing/run-text.ts';
import { readValid } from '../verifier/testing/read-valid.ts';
import { createChainClient } from './chain-client.ts';
import { moveClock } from './move-clock.ts';
import { readCase } from './read-case.ts';
import { readHistory } from './read-history.ts';
import { readInbox } from './read-inbox.ts';
import { createSandbox } from './sandbox/create-sandbox.ts';
import { deployToNewSandbox } from './sandbox/deploy-to-new-sandbox.ts';
import { sandboxAccount } from './sandbox/sandbox-account.ts';
import { createChainDriver } from './scenario-driver.ts';
import { deployPolicy, sendOperation, startCase } from './send-operation.ts';
import { CHAIR, CLERK, compileGuild, guild, MEMBER } from './testing/guild.ts';
import { describeEntry, replayHistory } from './timeline.ts';
import { writeHistoryCsv } from './write-history-csv.ts';

const accounts = ['alice', 'bob', 'carl', 'dana'].map(sandboxAccount);
const [alice, bob, carl, dana] = accounts.map(({ address }) => address);
const name = (actor) => accounts.find(({ address }) => address === actor).name;
const step = (by, as, op, role, actor) => ({ by, as, op, role, actor });
const sorted = ({ bindings, time }) => ({
  time,
  bindings: bindings
    .map(({ request, ...rest }) => ({
      ...rest,
      request: request && { ...request, accepted: request.accepted.toSorted(), rejected: request.rejected.toSorted() },
    }))
    .toSorted((a, b) => a.role - b.role || a.actor.localeCompare(b.actor)),
});

let bytecode: `0x${string}`;
beforeAll(async () => {
  ({ bytecode } = await compileGuild());
});

test('a walk with time passing gives the lifecycle’s states, inboxes and past', async () => {
  const contract = await deployToNewSandbox(guild, bytecode);
  const { caseId } = await startCase(contract, alice);
  let state = { ...createCase(guild, alice), time: (await readCase(contract, caseId)).state.time };
  const past = new Map();
  let inbox: Awaited<ReturnType<typeof readInbox>>;
  let history: Awaited<ReturnType<typeof readHistory>>;
  const counts = {};
  for (let turn = 1; turn <= 60; turn++) {
    if (turn % 7 === 0) {
      const seconds = turn % 3 ? 1800 : 172_800;
      await moveClock(contract.client, seconds);
      state = passTime(guild, state, seconds);
    } else {
      // The kind of operation that has been tried least, so that a short walk has them all.
      const kind = ({ op, role }) => `${op} ${role}`;
      const allowed = listOperations(guild, state, [bob, carl, dana]);
      const least = Math.min(...allowed.map((each) => counts[kind(each)] ?? 0));
      const rare = allowed.filter((each) => (counts[kind(each)] ?? 0) === least);
      const operation = rare[(turn * turn) % rare.length];
      counts[kind(operation)] = least + (operation.op === 'accept' ? 0.3 : 1);
      await sendOperation(contract, caseId, operation);
      state = applyOperation(guild, state, operation).state;
    }
    past.set(state.time, state);
    expect(sorted((await readCase(contract, caseId)).state)).toEqual(sorted(state));
    inbox = await readInbox(contract, bob, { known: inbox });
    expect(inbox.votes).toEqual((await readInbox(contract, bob)).votes);
    expect(inbox.votes.map(({ caseId, request, deadline, ...vote }) => vote)).toEqual(
      expect.arrayContaining(listVotes(guild, state, bob)),
    );
    expect(inbox.votes).toHaveLength(listVotes(guild, state, bob).length);
    history = await readHistory(contract, caseId, { known: history });
  }
  expect(history).toEqual({ ...(await readHistory(contract, caseId)), fromBlock: history.fromBlock });
  expect([...new Set(history.timeline.map(({ op }) => op))]).toEqual(
    expect.arrayContaining(['nominate', 'release', 'replace', 'accept', 'reject', 'withdraw', 'expire']),
  );
  for (const [time, then] of past) expect(sorted(replayHistory(guild, history.entries, time))).toEqual(sorted(then));
  expect(replayHistory(guild, history.entries, 0).bindings).toEqual([]);
});

test('the history says what each answer and expiry is about', async () => {
  const contract = await deployToNewSandbox(guild, bytecode);
  const { caseId } = await startCase(contract, alice);
  for (const operation of [
    step(alice, CHAIR, 'nominate', MEMBER, dana),
    step(alice, CHAIR, 'nominate', CLERK, bob),
    step(alice, CHAIR, 'accept', CLERK, bob),
    step(bob, 0, 'accept', CLERK, bob),
    step(bob, CLERK, 'replace', CLERK, carl),
    step(alice, CHAIR, 'release', CLERK, bob),
    step(dana, MEMBER, 'reject', CLERK, bob),
    step(bob, CLERK, 'replace', CLERK, carl),
  ]) {
    await sendOperation(contract, caseId, operation);
  }
  await moveClock(contract.client, 172_799);
  const known = await readHistory(contract, caseId);
  expect(known.timeline.at(-1).op).toBe('replace');
  await moveClock(contract.client, 1);
  const { timeline: entries, entries: operations } = await readHistory(contract, caseId, { known });
  expect(operations).toHaveLength(9);
  expect(entries.slice(4).map((entry) => describeEntry(guild, entry, name))).toEqual([
    'bob, as self, accepts bob for Clerk',
    'bob, as Clerk, replaces Clerk with carl',
    'The replacement of Clerk with carl gives way to another request',
    'alice, as Chair, releases bob from Clerk',
    'dana, as Member, rejects the release of bob from Clerk',
    'bob, as Clerk, replaces Clerk with carl',
    'The replacement of Clerk with carl expires',
  ]);
  const rows = writeHistoryCsv(guild, caseId, entries)
    .trim()
    .split('\r\n')
    .map((row) => row.split(','));
  const deadline = rows.at(-2)[14];
  expect(rows.at(-1).join()).toBe(`1,${deadline},,expire,,,,Clerk,${carl},,unbound,,,replace,${deadline},${bob}`);
  expect(rows.at(-3).slice(10, 14)).toEqual(['bound', expect.any(String), expect.any(String), 'release']);
  // Giving way and the release that caused it are one transaction.
  expect(rows.slice(7, 9).map((row) => row[11] !== '')).toEqual([true, false]);
});

test('a deadline passes on a chain that mines nothing', async () => {
  let now = Date.UTC(2020, 0);
  const client = createChainClient(createSandbox({ clock: () => now }));
  const contract = { client, policy: guild, address: (await deployPolicy(client, alice, bytecode)).address };
  const { caseId } = await startCase(contract, alice);
  await sendOperation(contract, caseId, step(alice, CHAIR, 'nominate', CLERK, bob));
  now += 3_599_000;
  const known = await readInbox(contract, bob);
  expect(known.votes).toMatchObject([{ caseId, verb: 'nominate', as: 0, deadline: now / 1000 + 1 }]);
  now += 1000;
  expect((await readInbox(contract, bob, { known })).votes).toEqual([]);
  expect((await readHistory(contract, caseId)).timeline.at(-1)).toMatchObject({ op: 'expire', time: now / 1000 });
});

test('scenarios wait on the EVM as on the model, to the second', async () => {
  const contract = await deployToNewSandbox(guild, bytecode);
  const text = `scenario s {
    alice creates the case;
    alice as Chair nominates bob for Clerk;
    wait 3599 seconds;
    bob as self accepts bob for Clerk;
    wait 1 second;
    refused because no-request: alice as Chair accepts bob for Clerk;
    expect bob is unbound for Clerk;
  }`;
  const [{ passed, steps }] = await runText(guild, text, createChainDriver(contract));
  expect(passed).toBe(true);
  expect(steps.map(({ note }) => note)).toEqual((await runText(guild, text))[0].steps.map(({ note }) => note));
});

test('a contract of the other interface is not misread', async () => {
  const contract = { ...(await deployToNewSandbox(guild, bytecode)), policy: readValid('Chair is case-creator') };
  await expect(readCase(contract, 1)).rejects.toThrow(/no contract of this policy’s interface, version 1/);
});
