import {
  type Client,
  type Hash,
  isAddressEqual,
  type Transaction,
  TransactionNotFoundError,
  type TransactionReceipt,
  TransactionReceiptNotFoundError,
} from 'viem';
import { getBlock, getTransaction, getTransactionCount, getTransactionReceipt } from 'viem/actions';
import { ChainError, STALE_NONCE, toChainError } from './chain-error.ts';
import { readBlockNumber } from './read-block-number.ts';
import type { SentTransaction } from './transaction.ts';

export type Fate =
  /** The receipt may say that it reverted. After a speed-up it is the faster copy's. */
  | { readonly status: 'mined'; readonly receipt: TransactionReceipt }
  /** `pending` waits its turn; `blocked` waits for earlier nonces that the node has never seen. */
  | { readonly status: 'pending' | 'blocked'; readonly nonce: number }
  /** The node does not know it: it was dropped, or has not got there yet. */
  | { readonly status: 'missing' }
  /** Another transaction was mined with its nonce. For `overtaken`, the node could not say which. */
  | { readonly status: 'cancelled' | 'replaced' | 'overtaken' };

/**
 * Looks once at what has become of a transaction. viem's own wait is not used: it never ends for a dropped
 * transaction, and cannot see a replacement that was mined while the page was closed.
 */
export async function checkTransaction(client: Client, sent: SentTransaction): Promise<Fate> {
  // Counted first, so that a transaction mined during this check is not taken for one that was replaced.
  const mined = await getTransactionCount(client, { address: sent.from });
  const receipt = await findReceipt(client, sent.hash);
  if (receipt) return { status: 'mined', receipt };
  const seen = await getTransaction(client, { hash: sent.hash }).catch(unless(TransactionNotFoundError));
  // A node may count a block before it has that block's receipts.
  if (seen?.blockHash) return { status: 'pending', nonce: seen.nonce };
  const nonce = seen?.nonce ?? sent.nonce;
  if (nonce !== undefined && nonce < mined) return checkReplacement(client, sent, nonce);
  if (!seen) return { status: 'missing' };
  const next = await getTransactionCount(client, { address: sent.from, blockTag: 'pending' });
  return { status: seen.nonce > next ? 'blocked' : 'pending', nonce: seen.nonce };
}

export const FATE_ERRORS = {
  blocked: ['stale-nonce', `The transaction cannot be mined. ${STALE_NONCE}`],
  missing: [
    'dropped',
    'The network does not know this transaction, so it was probably dropped. Look in the wallet’s activity, then try again.',
  ],
  cancelled: ['cancelled', 'The transaction was cancelled in the wallet, so nothing was done.'],
  replaced: ['replaced', 'Another transaction from this account took its place, so this was not done.'],
  overtaken: [
    'replaced',
    'Another transaction from this account took its place, perhaps a faster copy. See whether it was done before trying again.',
  ],
} as const;

export interface WaitOptions {
  /** Milliseconds between looks. */
  readonly interval?: number;
  /** For how many milliseconds the node may say that it is missing or blocked. */
  readonly patience?: number;
}

/** Waits for as long as a transaction is waiting its turn. The receipt may say that it reverted. */
export async function waitForReceipt(
  client: Client,
  sent: SentTransaction,
  { interval = 250, patience = 60_000 }: WaitOptions = {},
): Promise<TransactionReceipt> {
  let { nonce } = sent;
  let lastWell = Date.now();
  for (;;) {
    const fate = await checkTransaction(client, { ...sent, nonce }).catch((error: unknown) => {
      throw toChainError(error);
    });
    if (fate.status === 'mined') return fate.receipt;
    if ('nonce' in fate) nonce = fate.nonce;
    if (fate.status === 'pending') lastWell = Date.now();
    else if ((fate.status !== 'missing' && fate.status !== 'blocked') || Date.now() - lastWell >= patience) {
      const [kind, message] = FATE_ERRORS[fate.status];
      throw new ChainError(kind, message);
    }
    await new Promise((resolve) => setTimeout(resolve, interval));
  }
}

async function checkReplacement(client: Client, sent: SentTransaction, nonce: number): Promise<Fate> {
  const other = await findByNonce(client, sent, nonce).catch((error: unknown) => {
    // Most nodes keep no old state, and so cannot search far back.
    if (toChainError(error).kind === 'no-answer') throw error;
    return undefined;
  });
  if (!other) return { status: 'overtaken' };
  if (other.input === sent.data && other.to?.toLowerCase() === sent.to?.toLowerCase()) {
    const receipt = await findReceipt(client, other.hash);
    return receipt ? { status: 'mined', receipt } : { status: 'pending', nonce };
  }
  const toSelf = other.to !== null && isAddressEqual(other.to, sent.from);
  return { status: toSelf && other.input === '0x' ? 'cancelled' : 'replaced' };
}

/** Bisects for the block in which the account's count of transactions passed the nonce. */
async function findByNonce(client: Client, sent: SentTransaction, nonce: number): Promise<Transaction | undefined> {
  let low = BigInt(sent.block);
  let high = await readBlockNumber(client);
  while (low < high) {
    const middle = (low + high) / 2n;
    if ((await getTransactionCount(client, { address: sent.from, blockNumber: middle })) > nonce) high = middle;
    else low = middle + 1n;
  }
  const { transactions } = await getBlock(client, { blockNumber: high, includeTransactions: true });
  return transactions.find((each) => each.nonce === nonce && isAddressEqual(each.from, sent.from));
}

function findReceipt(client: Client, hash: Hash): Promise<TransactionReceipt | undefined> {
  return getTransactionReceipt(client, { hash }).catch(unless(TransactionReceiptNotFoundError));
}

function unless(expected: abstract new (...args: never[]) => Error): (error: unknown) => undefined {
  return (error) => {
    if (error instanceof expected) return undefined;
    throw error;
  };
}
