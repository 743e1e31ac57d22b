import { type Address, type Client, formatLog, type Hash, type Log, numberToHex, parseEventLogs } from 'viem';
import { getBlock, getTransactionReceipt } from 'viem/actions';
import type { BindingState } from '../lifecycle/case-state.ts';
import type { Operation } from '../lifecycle/operation.ts';
import { abi, STATES } from '../solidity/abi.ts';
import { toChainError } from './chain-error.ts';
import type { PolicyContract } from './policy-contract.ts';
import { readBlockNumber } from './read-block-number.ts';

/** One event. A case's creation gives one `create` for each case-creator role. */
export interface HistoryEntry extends Omit<Operation, 'op' | 'as'> {
  readonly op: Operation['op'] | 'create';
  readonly as?: Operation['as'];
  readonly result: BindingState;
  readonly block: number;
  readonly blockHash: Hash;
  readonly logIndex: number;
  /** In seconds since 1970. */
  readonly time: number;
  readonly transaction: Hash;
  /** Of the whole transaction. */
  readonly gas: number;
}

/** All of a case's events between two blocks, oldest first. */
export interface History {
  readonly entries: readonly HistoryEntry[];
  readonly fromBlock: number;
  readonly toBlock: number;
  /** Whether it goes back to the case's creation. */
  readonly complete: boolean;
}

export interface HistoryOptions {
  /** The block of the deployment, if it is known: the search starts as that one range. */
  readonly deployedAt?: number;
  /** An earlier result, to be brought up to date. */
  readonly known?: History;
  /** Whether to search on, before the first block of an incomplete `known`. */
  readonly further?: boolean;
}

// Recent blocks may be reorganised, so they are read again.
const UNSETTLED_BLOCKS = 64;
const REQUESTS_AT_A_GO = 40;

/** Reads events backwards from the newest block until the case's creation, or until it has asked often enough. */
export async function readHistory(
  contract: PolicyContract,
  caseId: number,
  { deployedAt = 0, known, further }: HistoryOptions = {},
): Promise<History> {
  try {
    const toBlock = Number(await readBlockNumber(contract.client));
    const scan = createScanner(contract, caseId, known?.entries ?? []);
    const settled = known && known.toBlock <= toBlock ? known.toBlock - UNSETTLED_BLOCKS : -1;
    const kept = known && known.fromBlock <= settled ? known : undefined;

    let found = await scan(kept ? settled + 1 : Math.min(deployedAt, toBlock), toBlock);
    if (kept && found.fromBlock === settled + 1) {
      const older = kept.entries.filter(({ block }) => block <= settled);
      found = { fromBlock: kept.fromBlock, entries: [...older, ...found.entries] };
    }
    if (further && !hasCreation(found.entries) && found.fromBlock > 0) {
      const older = await scan(0, found.fromBlock - 1);
      found = { fromBlock: older.fromBlock, entries: [...older.entries, ...found.entries] };
    }
    return { ...found, toBlock, complete: hasCreation(found.entries) };
  } catch (error) {
    throw toChainError(error);
  }
}

type Scan = (floor: number, top: number) => Promise<Pick<History, 'entries' | 'fromBlock'>>;

function createScanner({ client, address }: PolicyContract, caseId: number, known: readonly HistoryEntry[]): Scan {
  let span = Number.POSITIVE_INFINITY;
  return async (floor, top) => {
    const entries: HistoryEntry[] = [];
    let fromBlock = top + 1;
    for (let requests = 0; fromBlock > floor && !hasCreation(entries) && requests < REQUESTS_AT_A_GO; ) {
      const start = Math.max(floor, fromBlock - span);
      const logs = await getLogs(client, address, caseId, start, fromBlock - 1).catch(async (error: unknown) => {
        // Nodes cap the range, each with an error of its own: so any error narrows it, first to the usual cap.
        // One with no cap times out instead, which is told from a dead node by asking it something easy.
        const tried = fromBlock - start;
        if (tried === 1) throw error;
        if (toChainError(error).kind === 'no-answer') await readBlockNumber(client);
        span = tried > 10_000 ? 10_000 : Math.ceil(tried / 5);
      });
      if (!logs) continue;
      entries.unshift(...(await toEntries(client, logs, known)));
      fromBlock = start;
      requests++;
    }
    return { entries, fromBlock };
  };
}

async function getLogs(client: Client, address: Address, caseId: number, from: number, to: number): Promise<Log[]> {
  const topics = [null, numberToHex(caseId, { size: 32 })];
  const logs = await client.request({
    method: 'eth_getLogs',
    params: [{ address, topics, fromBlock: numberToHex(from), toBlock: numberToHex(to) }],
  });
  return logs.map((log) => formatLog(log));
}

async function toEntries(client: Client, logs: Log[], known: readonly HistoryEntry[]): Promise<HistoryEntry[]> {
  const entries: HistoryEntry[] = [];
  // One event at a time, so that a long history does not run into the node's rate limit.
  for (const event of parseEventLogs({ abi, logs })) {
    const { blockHash, blockNumber, logIndex, transactionHash: transaction } = event;
    const { role, actor, state } = event.args;
    const read = [...known, ...entries].find(
      (each) => each.blockHash === blockHash && each.transaction === transaction,
    );
    const { time, gas } = read ?? (await readTimeAndGas(client, blockNumber, transaction));
    const result = STATES[state] ?? 'unbound';
    const facts = { role, actor, result, block: Number(blockNumber), blockHash, logIndex, time, transaction, gas };
    if (event.eventName === 'CaseCreated') entries.push({ ...facts, op: 'create', by: actor });
    else {
      const caller = { ...facts, by: event.args.by, as: event.args.asRole };
      if (event.eventName === 'VoteCast') entries.push({ ...caller, op: event.args.accept ? 'accept' : 'reject' });
      else entries.push({ ...caller, op: event.eventName === 'ReleaseRequested' ? 'release' : 'nominate' });
    }
  }
  return entries;
}

async function readTimeAndGas(client: Client, blockNumber: bigint, hash: Hash): Promise<{ time: number; gas: number }> {
  const [block, receipt] = await Promise.all([
    getBlock(client, { blockNumber }),
    getTransactionReceipt(client, { hash }),
  ]);
  return { time: Number(block.timestamp), gas: Number(receipt.gasUsed) };
}

function hasCreation(entries: readonly HistoryEntry[]): boolean {
  return entries.some(({ op }) => op === 'create');
}
