import {
  type Address,
  type Client,
  isAddressEqual,
  type Transaction,
  TransactionNotFoundError,
  type TransactionReceipt,
} from 'viem';
import { getBlock, getCode, getTransaction, getTransactionCount } from 'viem/actions';
import type { CaseEvent } from './case-event.ts';
import { isRevert, STALE_NONCE, toChainError, unless, unlessSilent } from './chain-error.ts';
import { findByCode, findByEvents, findByNonce, findInBlocks, findReceipt } from './find-transaction.ts';
import { matchEvents } from './match-events.ts';
import { readAtHead } from './read-head.ts';
import { type AskedTransaction, simulate } from './transaction.ts';

/** The receipt is of whichever transaction carried the call: a faster copy's, a Safe's or a relayer's. */
export interface Mined {
  readonly status: 'mined';
  readonly receipt: TransactionReceipt;
  /** This call's own. */
  readonly events: readonly CaseEvent[];
  /** Why it changed nothing after all. */
  readonly failure?: 'reverted' | 'no-contract';
}

type Waiting =
  /** It waits its turn. */
  | 'pending'
  /** The account is a contract, such as a Safe, whose owners may take days. */
  | 'proposed'
  /** There is no hash, and no sign that the wallet has sent it. */
  | 'unanswered'
  /** It is said to be pending, but is not in the next block. MetaMask goes on saying so of one that was dropped. */
  | 'stalled'
  /** It waits for earlier nonces that the node has never seen. */
  | 'blocked'
  /** The node does not know it: it was dropped, or has not got there yet. */
  | 'missing';

export type Fate<Sent = AskedTransaction> =
  | Mined
  /** The contract is there, but the node cannot find the transaction that made it. */
  | { readonly status: 'deployed'; readonly address: Address }
  /** `sent` has what this look has learnt: keep it for the next. */
  | { readonly status: Waiting; readonly sent: Sent }
  /** It can no longer be done. For `overtaken`, the node cannot say whether that is because it has been. */
  | { readonly status: 'cancelled' | 'replaced' | 'overtaken' };

export const FATE_ERRORS = {
  stalled: [
    'dropped',
    'The wallet calls this transaction pending, but the network is not mining it: it was dropped, or its fee is too low. ' +
      'Speed it up or cancel it in the wallet.',
  ],
  blocked: ['stale-nonce', `The transaction cannot be mined. ${STALE_NONCE}`],
  missing: [
    'dropped',
    'The network does not know this transaction, so it was probably dropped. Look in the wallet’s activity, then try again.',
  ],
  cancelled: ['cancelled', 'The transaction was cancelled in the wallet, so nothing was done.'],
  replaced: ['replaced', 'Another transaction from this account took its place, so this was not done.'],
  overtaken: [
    'replaced',
    'This has been done, or something else came first: the node cannot say which. Look before you try again.',
  ],
} as const;

const NONCES_AT_A_GO = 10;
/** How an account's code starts if it only delegates to a contract (EIP-7702), and so still sends for itself. */
const DELEGATION = '0xef0100';

/**
 * Looks once at what has become of a request. The contract's events and code say whether it was done; a hash and a
 * nonce only help to say why not. viem's own wait is not used: it knows neither Safes nor dropped transactions.
 */
export function checkTransaction<Sent extends AskedTransaction>(client: Client, sent: Sent): Promise<Fate<Sent>> {
  return readAtHead(client, ({ number }) => look(client, sent, number));
}

async function look<Sent extends AskedTransaction>(client: Client, known: Sent, head: number): Promise<Fate<Sent>> {
  const { hash, from } = known;
  // `head` was read first, so a transaction that it holds has a receipt by now, and is not taken for a replaced one.
  const receipt = hash && (await findReceipt(client, hash));
  if (receipt) return toMined(known, receipt);
  const seen = hash && (await getTransaction(client, { hash }).catch(unless(TransactionNotFoundError)));
  const own = seen && isAddressEqual(seen.from, from) ? seen : undefined;
  let sent: Sent = { ...known, nonce: seen ? own?.nonce : known.nonce };
  // A node may count a block before it has that block's receipts.
  if (seen?.blockHash) return { status: 'pending', sent };

  let hasLogs = true;
  const { receipt: carrier, searched } = await findByEvents(client, sent, head).catch((error: unknown) => {
    if (toChainError(error).kind !== 'no-logs') throw error;
    hasLogs = false;
    // Whole blocks are dear, and a transaction that the node knows will have a receipt.
    return seen ? { receipt: undefined, searched: sent.searched } : findInBlocks(client, sent, head);
  });
  if (carrier) return toMined(sent, carrier);
  sent = { ...sent, searched };

  const count = await getTransactionCount(client, { address: from, blockNumber: BigInt(head) });
  if (sent.nonce !== undefined && sent.nonce < count) return checkNonce(client, sent, sent.nonce, head);
  if (seen) return { status: own ? await checkPool(client, own) : 'pending', sent };

  if (sent.nonce === undefined && sent.firstNonce !== undefined) {
    const end = Math.min(count, sent.firstNonce + NONCES_AT_A_GO);
    for (let nonce = sent.firstNonce; nonce < end; nonce++) {
      const fate = await checkNonce(client, sent, nonce, head);
      if (!['cancelled', 'replaced', 'overtaken'].includes(fate.status)) return fate;
    }
    sent = { ...sent, firstNonce: Math.max(end, sent.firstNonce) };
  }
  // Older blocks were not searched, but the contract's state still shows that the call has no more to do.
  if (!hasLogs && (await simulate(client, sent).then(() => false, isRevert))) return { status: 'overtaken' };
  if (!hash) return { status: 'unanswered', sent };
  const code = await getCode(client, { address: from });
  return { status: code && !code.startsWith(DELEGATION) ? 'proposed' : 'missing', sent };
}

/** What the account did with a nonce that it has used. */
async function checkNonce<Sent extends AskedTransaction>(
  client: Client,
  sent: Sent,
  nonce: number,
  head: number,
): Promise<Fate<Sent>> {
  const other = await findByNonce(client, sent, nonce, head);
  if (!other) {
    const address = await findByCode(client, sent, nonce, head);
    return address ? { status: 'deployed', address } : { status: 'overtaken' };
  }
  const receipt = await findReceipt(client, other.hash);
  if (!receipt) return { status: 'pending', sent };
  // It may be a faster copy, or a smart account may have wrapped the call.
  const isCopy = other.input === sent.data && other.to?.toLowerCase() === sent.to?.toLowerCase();
  if (isCopy || matchEvents(sent, receipt.logs)) return toMined(sent, receipt);
  const toSelf = other.to !== null && isAddressEqual(other.to, sent.from);
  return { status: toSelf && other.input === '0x' ? 'cancelled' : 'replaced' };
}

/** MetaMask answers for a pending transaction and the pending count itself. Only the next block comes from the node. */
async function checkPool(client: Client, { hash, from, nonce }: Transaction): Promise<Waiting> {
  if (nonce > (await getTransactionCount(client, { address: from, blockTag: 'pending' }))) return 'blocked';
  const next = await getBlock(client, { blockTag: 'pending' }).catch(unlessSilent);
  return next?.transactions.includes(hash) ? 'pending' : 'stalled';
}

function toMined(sent: AskedTransaction, receipt: TransactionReceipt): Mined {
  const events = matchEvents(sent, receipt.logs);
  const mined = { status: 'mined', receipt, events: events ?? [] } as const;
  if (receipt.status !== 'success') return { ...mined, failure: 'reverted' };
  if (sent.to ? events : receipt.contractAddress) return mined;
  // A call to an address with no contract succeeds, and so may a transaction whose inner call reverted.
  return { ...mined, failure: receipt.to?.toLowerCase() === sent.to?.toLowerCase() ? 'no-contract' : 'reverted' };
}
