import {
  type Address,
  type Client,
  getContractAddress,
  type Hash,
  isAddressEqual,
  type Transaction,
  type TransactionReceipt,
  TransactionReceiptNotFoundError,
} from 'viem';
import { getBlock, getCode, getTransactionCount, getTransactionReceipt } from 'viem/actions';
import { unless, unlessSilent } from './chain-error.ts';
import { expectEvents, matchEvents } from './match-events.ts';
import { readLogs } from './read-logs.ts';
import type { AskedTransaction } from './transaction.ts';

// The ways to find what carried out a request. `head` is the newest block's number.

interface Search {
  readonly receipt?: TransactionReceipt;
  /** The last block that need not be searched again. */
  readonly searched?: number;
}

const BLOCKS_AT_A_GO = 20;

export function findReceipt(client: Client, hash: Hash): Promise<TransactionReceipt | undefined> {
  return getTransactionReceipt(client, { hash }).catch(unless(TransactionReceiptNotFoundError));
}

/** Searches on through the contract's events. Throws a `ChainError` of kind `no-logs` if the node gives none. */
export async function findByEvents(client: Client, sent: AskedTransaction, head: number): Promise<Search> {
  let { searched = sent.block } = sent;
  if (!sent.to || searched === head) return { searched };
  // The last few blocks may have been reorganised since.
  const fromBlock = Math.max(sent.block, Math.min(searched, head) - 2) + 1;
  const caseId = expectEvents(sent)[0]?.caseId;
  for await (const page of readLogs(client, { address: sent.to, caseId, fromBlock, toBlock: head })) {
    for (const transaction of new Set(page.logs.map((log) => log.transactionHash))) {
      const logs = page.logs.filter((log) => log.transactionHash === transaction);
      if (!transaction || !matchEvents(sent, logs)) continue;
      const receipt = await findReceipt(client, transaction);
      if (!receipt) return { searched };
      if (couldCarry(sent, receipt)) return { receipt, searched };
    }
    searched = page.toBlock;
  }
  return { searched };
}

/** For a node that gives no events: looks in the newest blocks for a transaction that wraps the call, as a Safe's does. */
export async function findInBlocks(client: Client, sent: AskedTransaction, head: number): Promise<Search> {
  const { searched = sent.block } = sent;
  for (let number = Math.max(searched, head - BLOCKS_AT_A_GO) + 1; number <= head; number++) {
    const { transactions } = await getBlock(client, { blockNumber: BigInt(number), includeTransactions: true });
    for (const { hash } of transactions.filter(({ input }) => input.includes(sent.data.slice(2)))) {
      const receipt = await findReceipt(client, hash);
      if (!receipt) return { searched: number - 1 };
      if (matchEvents(sent, receipt.logs) && couldCarry(sent, receipt)) return { receipt, searched };
    }
  }
  return { searched: head };
}

/** The account may have sent the same call twice, and its own transactions are told apart by their nonces. */
function couldCarry({ from, nonce }: AskedTransaction, receipt: TransactionReceipt): boolean {
  return nonce === undefined || !isAddressEqual(receipt.from, from);
}

/** The account's mined transaction with this nonce. Most nodes keep no old state, and so cannot search far back. */
export function findByNonce(
  client: Client,
  { from, block }: AskedTransaction,
  nonce: number,
  head: number,
): Promise<Transaction | undefined> {
  async function bisect(low: bigint, high: bigint): Promise<Transaction | undefined> {
    if (low >= high) {
      const { transactions } = await getBlock(client, { blockNumber: high, includeTransactions: true });
      return transactions.find((each) => each.nonce === nonce && isAddressEqual(each.from, from));
    }
    const middle = (low + high) / 2n;
    const count = await getTransactionCount(client, { address: from, blockNumber: middle });
    return count > nonce ? bisect(low, middle) : bisect(middle + 1n, high);
  }
  return bisect(BigInt(block + 1), BigInt(head)).catch(unlessSilent);
}

/** The contract that this deployment made, if it had this nonce: the address follows from that. */
export async function findByCode(
  client: Client,
  { from, to, data }: AskedTransaction,
  nonce: number,
  head: number,
): Promise<Address | undefined> {
  if (to) return undefined;
  const address = getContractAddress({ from, nonce: BigInt(nonce) });
  const code = await getCode(client, { address, blockNumber: BigInt(head) });
  return code && data.includes(code.slice(2)) ? address : undefined;
}
