import type { Client, Hash } from 'viem';
import { getBlock } from 'viem/actions';
import { isRevert, toChainError, unlessSilent } from './chain-error.ts';

/** The newest block. */
export interface Head {
  readonly number: number;
  readonly hash: Hash;
  /** The chain's clock, in seconds since 1970. */
  readonly time: number;
}

/** A chain whose next block would be this many seconds after its newest mines only when it has something to do. */
const IDLE = 20;
const TRIES = 3;

/** The node's own newest block. MetaMask's `latest` is up to 20 seconds old, but it passes on a request by number. */
export async function readHead(client: Client): Promise<Head> {
  try {
    let block = await getBlock(client);
    // The step doubles until it overshoots, and then halves.
    for (let step = 1n, isRising = true; step > 0n; step = isRising ? step * 2n : step / 2n) {
      const later = await getBlock(client, { blockNumber: block.number + step }).catch(unlessSilent);
      if (later?.number === block.number + step) block = later;
      else isRising = false;
    }
    return { number: Number(block.number), hash: block.hash, time: await readClock(client, Number(block.timestamp)) };
  } catch (error) {
    throw toChainError(error);
  }
}

/** Deadlines pass on an idle chain too, as the next transaction would find. */
async function readClock(client: Client, newest: number): Promise<number> {
  if (Math.abs(Date.now() / 1000 - newest) <= IDLE) return newest;
  const next = Number((await getBlock(client, { blockTag: 'pending' }).catch(unlessSilent))?.timestamp ?? 0);
  return next > newest + IDLE ? next : newest;
}

/** Whether a block that was seen earlier has not been undone, by a reorganisation or a node's restart. */
export async function isOnChain(client: Client, { number, hash }: Omit<Head, 'time'>, head: Head): Promise<boolean> {
  if (number >= head.number) return hash === head.hash;
  return hash === (await getBlock(client, { blockNumber: BigInt(number) })).hash;
}

/**
 * Lets `read` make all its calls at one block: `head`, or else the newest. It starts again if that fails, since a node
 * may already have dropped the block's state.
 */
export async function readAtHead<T>(client: Client, read: (head: Head) => Promise<T>, head?: Head): Promise<T> {
  for (let tries = 1; ; tries++) {
    try {
      return await read(tries === 1 && head ? head : await readHead(client));
    } catch (thrown) {
      const error = toChainError(thrown);
      if (tries === TRIES || error.kind !== 'other' || isRevert(error)) throw error;
    }
  }
}
