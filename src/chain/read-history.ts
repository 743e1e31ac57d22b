import type { Client, Hash, Log } from 'viem';
import { getBlock, getTransactionReceipt } from 'viem/actions';
import type { Operation } from '../lifecycle/operation.ts';
import { readCaseEvents } from './case-event.ts';
import type { PolicyContract } from './policy-contract.ts';
import { type Head, isOnChain, readAtHead } from './read-head.ts';
import { readLogs } from './read-logs.ts';
import { followRequests, type TimelineEntry } from './timeline.ts';

/** A case's creation, or an operation. */
export interface HistoryEntry extends TimelineEntry {
  readonly op: Operation['op'] | 'create';
}

/** All of a case's events between two blocks, oldest first. */
export interface History {
  readonly entries: readonly HistoryEntry[];
  /** The same, with what nobody did in its place among them: requests that expired or gave way. */
  readonly timeline?: readonly TimelineEntry[];
  readonly fromBlock: number;
  readonly toBlock: number;
  /** The hash of `toBlock`. */
  readonly toHash?: Hash;
  /** Whether it goes back to the case's creation. */
  readonly complete: boolean;
  /** True if the chain has later blocks, which reading on from this history will reach. */
  readonly behind?: boolean;
}

export interface HistoryOptions {
  /** The block of the deployment, if it is known: the search starts as that one range. */
  readonly deployedAt?: number;
  /** An earlier result, to be brought up to date. */
  readonly known?: History;
  /** Whether to search on, before the first block of an incomplete `known`. */
  readonly further?: boolean;
  /** The newest block, if the caller has just read it. */
  readonly head?: Head;
}

type Span = Pick<History, 'fromBlock' | 'toBlock'> & { readonly entries: readonly TimelineEntry[] };

/** How far back a reorganisation is taken to reach. */
const UNSETTLED_BLOCKS = 64;

/**
 * Reads events backwards from the newest block until the case's creation, or until it has asked often enough. With
 * `known`, it reads only the blocks since. Throws a `ChainError` of kind `no-logs` if the node gives no events.
 */
export function readHistory(
  contract: PolicyContract,
  caseId: number,
  options: HistoryOptions = {},
): Promise<Required<History>> {
  const { client, address } = contract;
  const { deployedAt = 0, known, further } = options;

  async function read(head: Head): Promise<Required<History>> {
    const kept = known && (await keepSettled(client, known, head));
    let { entries, fromBlock, toBlock }: Span = kept ?? {
      entries: [],
      fromBlock: head.number + 1,
      toBlock: head.number,
    };
    for await (const page of readLogs(client, { address, caseId, fromBlock: toBlock + 1, toBlock: head.number })) {
      entries = [...entries, ...(await toEntries(client, page.logs, known))];
      toBlock = page.toBlock;
    }
    if ((!kept || further) && !hasCreation(entries)) {
      const floor = further ? 0 : Math.min(deployedAt, head.number);
      const older = { address, caseId, fromBlock: floor, toBlock: fromBlock - 1, backwards: true };
      for await (const page of readLogs(client, older)) {
        entries = [...(await toEntries(client, page.logs, known)), ...entries];
        fromBlock = page.fromBlock;
        if (hasCreation(entries)) break;
      }
    }
    const behind = toBlock < head.number;
    const toHash = behind ? (await getBlock(client, { blockNumber: BigInt(toBlock) })).hash : head.hash;
    const timeline = followRequests(entries, behind ? 0 : head.time);
    const done = timeline.filter((each): each is HistoryEntry => each.op !== 'expire' && each.op !== 'give-way');
    return { entries: done, timeline, fromBlock, toBlock, toHash, complete: hasCreation(entries), behind };
  }
  return readAtHead(client, read, options.head);
}

/** Reads on for as long as it takes. It is incomplete only if the node does not have the case's first events. */
export async function readWholeHistory(contract: PolicyContract, caseId: number): Promise<Required<History>> {
  let known = await readHistory(contract, caseId);
  while (known.behind || (!known.complete && known.fromBlock > 0)) {
    known = await readHistory(contract, caseId, { known, further: true });
  }
  return known;
}

/** What still stands of an earlier result: all of it, unless its last block has been undone. */
async function keepSettled(client: Client, known: History, head: Head): Promise<Span | undefined> {
  const stands = known.toHash && (await isOnChain(client, { number: known.toBlock, hash: known.toHash }, head));
  const toBlock = stands ? known.toBlock : known.toBlock - UNSETTLED_BLOCKS;
  if (toBlock < known.fromBlock || toBlock > head.number) return undefined;
  const entries = (known.timeline ?? known.entries).filter(({ op, block }) => op !== 'expire' && block <= toBlock);
  return { entries, fromBlock: known.fromBlock, toBlock };
}

async function toEntries(client: Client, logs: readonly Log[], known: History | undefined): Promise<TimelineEntry[]> {
  const entries: TimelineEntry[] = [];
  // One event at a time, so that a long history does not run into the node's rate limit.
  for (const event of readCaseEvents(logs)) {
    const read = [...(known?.entries ?? []), ...entries].find(
      ({ blockHash, transaction }) => blockHash === event.blockHash && transaction === event.transaction,
    );
    const { time, gas } = read ?? (await readTimeAndGas(client, event.block, event.transaction));
    entries.push({ ...event, time, gas });
  }
  return entries;
}

async function readTimeAndGas(client: Client, number: number, hash: Hash): Promise<{ time: number; gas: number }> {
  const [block, receipt] = await Promise.all([
    getBlock(client, { blockNumber: BigInt(number) }),
    getTransactionReceipt(client, { hash }),
  ]);
  return { time: Number(block.timestamp), gas: Number(receipt.gasUsed) };
}

function hasCreation(entries: readonly TimelineEntry[]): boolean {
  return entries.some(({ op }) => op === 'create');
}
