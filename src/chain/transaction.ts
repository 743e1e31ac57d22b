import {
  type Address,
  type Client,
  formatEther,
  type Hash,
  type Hex,
  isAddressEqual,
  numberToHex,
  withTimeout,
} from 'viem';
import { estimateGas, getBalance, getChainId, getGasPrice, getTransaction, getTransactionCount } from 'viem/actions';
import { ChainError, toChainError } from './chain-error.ts';
import { readAtHead } from './read-head.ts';

/** A call, or with no `to`, a deployment. */
export interface TransactionRequest {
  readonly from: Address;
  readonly to?: Address;
  readonly data: Hex;
}

/** A request that the node has simulated and priced. */
export interface Quote {
  readonly request: TransactionRequest;
  readonly chainId: number;
  readonly gas: bigint;
  /** The most that it may use, since others' transactions may be mined first and make it dearer. */
  readonly gasLimit: bigint;
  /** In wei, at the present gas price. */
  readonly fee: bigint;
  readonly balance: bigint;
}

/** All that is needed to learn what became of a request to the wallet. It is JSON, so it can outlast the page. */
export interface AskedTransaction extends TransactionRequest {
  /** The newest block before the wallet was asked. */
  readonly block: number;
  /** The wallet's answer. A Safe gives a hash of its own, which no node knows. */
  readonly hash?: Hash;
  /** Unknown until the account's own transaction has been seen. A relayer's nonce does not count. */
  readonly nonce?: number;
  /** The lowest nonce that it can have. */
  readonly firstNonce?: number;
  /** The last block whose events have been searched for it. */
  readonly searched?: number;
}

export interface SentTransaction extends AskedTransaction {
  readonly hash: Hash;
}

/** Simulates a request without opening the wallet. If the contract reverts, the node's error is the `cause`. */
export async function quoteTransaction(client: Client, request: TransactionRequest): Promise<Quote> {
  try {
    const [chainId, gas, price, balance] = await Promise.all([
      getChainId(client),
      simulate(client, request),
      getGasPrice(client),
      getBalance(client, { address: request.from }),
    ]);
    return { request, chainId, gas, gasLimit: gas + gas / 16n, fee: gas * price, balance };
  } catch (error) {
    throw toChainError(error);
  }
}

/** The gas that a request needs now. */
export function simulate(client: Client, { from, to, data }: TransactionRequest): Promise<bigint> {
  return estimateGas(client, { account: from, to, data, prepare: false });
}

/** An amount of wei to three significant digits, in the chain's coin. */
export function formatCoins(wei: bigint): string {
  return Number(formatEther(wei)).toLocaleString('en', { maximumSignificantDigits: 3 });
}

/** A warning, if the account cannot pay for this itself. It is no bar: a wallet may have another way to pay. */
export function describeShortfall({ fee, balance }: Quote): string | undefined {
  if (balance >= fee) return undefined;
  return (
    `This account has too little to pay the network’s fee: it has ${formatCoins(balance)} and needs about ` +
    `${formatCoins(fee)} of the network’s coin. Add funds to it, unless the wallet pays fees another way, as a Safe’s does.`
  );
}

/**
 * Asks the wallet to sign and send. It resolves when the wallet has, which is long before the transaction is mined.
 * `onAsk` is called just before the wallet opens, with what a page must keep in case it is closed meanwhile.
 */
export async function sendTransaction(
  client: Client,
  quote: Quote,
  onAsk?: (asked: AskedTransaction) => void,
): Promise<SentTransaction> {
  const { request, chainId, gasLimit, fee } = quote;
  try {
    const asked = await readAtHead(client, async ({ number: block }) => ({
      ...request,
      block,
      firstNonce: await getTransactionCount(client, { address: request.from, blockNumber: BigInt(block) }),
    }));
    if ((await getChainId(client)) !== chainId) {
      throw new ChainError('wrong-chain', 'The wallet has changed network, so nothing was sent.');
    }
    onAsk?.(asked);
    // Where gas is free, MetaMask may still choose a fee unless it is given none.
    const price = fee === 0n ? { gasPrice: numberToHex(0) } : {};
    const hash = await client.request({
      method: 'eth_sendTransaction',
      params: [{ ...request, ...price, gas: numberToHex(gasLimit), chainId: numberToHex(chainId) }],
    });
    // It is sent whatever happens now, so the caller must soon have the hash. Following it asks for the nonce again.
    const seen = await withTimeout(() => getTransaction(client, { hash }), { timeout: 3000 }).catch(() => undefined);
    return { ...asked, hash, nonce: seen && isAddressEqual(seen.from, request.from) ? seen.nonce : undefined };
  } catch (error) {
    throw explainUnsent(toChainError(error), quote);
  }
}

/** When its node refuses a transaction, MetaMask drops the reason and passes on only this. */
const NO_REASON = /: Internal JSON-RPC error\.$/;

function explainUnsent(error: ChainError, quote: Quote): ChainError {
  if (!NO_REASON.test(error.message)) return error;
  const refusal = 'The network did not take it, and the wallet does not say why.';
  const shortfall = describeShortfall(quote);
  if (shortfall) return new ChainError('too-little-ether', `${refusal} ${shortfall}`, error);
  const advice = 'Its fee may be too low, or the account may just have sent something else. Try again in a minute.';
  return new ChainError('other', `${refusal} ${advice}`, error);
}
