import { type Address, type Client, formatLog, type Log, numberToHex } from 'viem';
import { ChainError, toChainError } from './chain-error.ts';

export interface LogQuery {
  readonly address: Address;
  /** Without it, the events of every case. */
  readonly caseId?: number;
  readonly fromBlock: number;
  readonly toBlock: number;
  /** Starts from the newest block. */
  readonly backwards?: boolean;
}

/** Every log of some of the blocks, oldest first. */
export interface LogPage {
  readonly logs: readonly Log[];
  readonly fromBlock: number;
  readonly toBlock: number;
}

const PAGES_AT_A_GO = 40;
const USUAL_CAP = 10_000;
/** A passing fault looks like a cap, so a cap is believed only for this many milliseconds. */
const CAP_LIFE = 600_000;

const caps = new WeakMap<Client, { readonly blocks: number; readonly until: number }>();

/** Reads a range of blocks in pages that the node accepts. It stops short of a very long one: the caller may go on. */
export async function* readLogs(client: Client, query: LogQuery): AsyncGenerator<LogPage> {
  let { fromBlock, toBlock } = query;
  for (let pages = 0; fromBlock <= toBlock && pages < PAGES_AT_A_GO; pages++) {
    const page = await readPage(client, { ...query, fromBlock, toBlock });
    yield page;
    if (query.backwards) toBlock = page.fromBlock - 1;
    else fromBlock = page.toBlock + 1;
  }
}

/** Nodes cap the range, each with an error of its own, or time out. So any error narrows it. */
async function readPage(client: Client, query: LogQuery): Promise<LogPage> {
  const cap = caps.get(client);
  let blocks = query.toBlock - query.fromBlock + 1;
  if (cap && Date.now() < cap.until) blocks = Math.min(blocks, cap.blocks);
  const page = await ask(client, query, blocks).catch(() => undefined);
  if (page) return page;

  // If even one block fails, the range is not the trouble.
  const one = await ask(client, query, 1).catch((cause: unknown) => {
    const error = toChainError(cause);
    if (error.kind === 'no-answer') throw error;
    throw new ChainError('no-logs', 'This node does not give out the contract’s events. Another node may.', cause);
  });
  while (blocks > 1) {
    blocks = blocks > USUAL_CAP ? USUAL_CAP : Math.ceil(blocks / 5);
    const narrower = await ask(client, query, blocks).catch(() => undefined);
    if (!narrower) continue;
    caps.set(client, { blocks, until: Date.now() + CAP_LIFE });
    return narrower;
  }
  return one;
}

async function ask(client: Client, { address, caseId, ...range }: LogQuery, blocks: number): Promise<LogPage> {
  const fromBlock = range.backwards ? range.toBlock - blocks + 1 : range.fromBlock;
  const toBlock = fromBlock + blocks - 1;
  const topics = caseId === undefined ? [] : [null, numberToHex(caseId, { size: 32 })];
  const logs = await client.request({
    method: 'eth_getLogs',
    params: [{ address, topics, fromBlock: numberToHex(fromBlock), toBlock: numberToHex(toBlock) }],
  });
  return { logs: logs.map((log) => formatLog(log)), fromBlock, toBlock };
}
