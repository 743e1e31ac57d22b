import { type Address, type Client, formatEther, type Hash, type Hex, numberToHex, withTimeout } from 'viem';
import { estimateGas, getBalance, getChainId, getGasPrice, getTransaction } from 'viem/actions';
import { ChainError, toChainError } from './chain-error.ts';
import { readBlockNumber } from './read-block-number.ts';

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

/** All that is needed to learn what became of a transaction. It is JSON, so it can outlast the page. */
export interface SentTransaction extends TransactionRequest {
  readonly hash: Hash;
  /** The newest block before it was sent. */
  readonly block: number;
  /** Unknown until the node has seen the transaction. */
  readonly nonce?: number;
}

/** Enough for two more storage words than the simulation filled. */
const SPARE_GAS = 60_000n;

/** Simulates a request without opening the wallet. If the contract reverts, the node's error is the `cause`. */
export async function quoteTransaction(client: Client, request: TransactionRequest): Promise<Quote> {
  const { from, to, data } = request;
  try {
    const [chainId, gas, price, balance] = await Promise.all([
      getChainId(client),
      estimateGas(client, { account: from, to, data, prepare: false }),
      getGasPrice(client),
      getBalance(client, { address: from }),
    ]);
    return { request, chainId, gas, gasLimit: gas + SPARE_GAS, fee: gas * price, balance };
  } catch (error) {
    throw toChainError(error);
  }
}

/** An amount of wei to three significant digits, in the chain's coin. */
export function formatCoins(wei: bigint): string {
  return Number(formatEther(wei)).toLocaleString('en', { maximumSignificantDigits: 3 });
}

/** Why the account cannot pay for this, if it cannot. */
export function describeShortfall({ fee, balance }: Quote): string | undefined {
  if (balance >= fee) return undefined;
  return (
    `This account has too little to pay the network’s fee: it has ${formatCoins(balance)} and needs about ` +
    `${formatCoins(fee)} of the network’s coin. Add funds to it, then try again.`
  );
}

/** Asks the wallet to sign and send. It resolves when the wallet has, which is long before the transaction is mined. */
export async function sendTransaction(client: Client, quote: Quote): Promise<SentTransaction> {
  const { request, chainId, gasLimit } = quote;
  const shortfall = describeShortfall(quote);
  if (shortfall) throw new ChainError('too-little-ether', shortfall);
  try {
    const block = Number(await readBlockNumber(client));
    if ((await getChainId(client)) !== chainId) {
      throw new ChainError('wrong-chain', 'The wallet has changed network, so nothing was sent.');
    }
    const hash = await client.request({
      method: 'eth_sendTransaction',
      params: [{ ...request, gas: numberToHex(gasLimit), chainId: numberToHex(chainId) }],
    });
    // It is sent whatever happens now, so the caller must soon have the hash. Following it asks for the nonce again.
    const seen = await withTimeout(() => getTransaction(client, { hash }), { timeout: 3000 }).catch(() => undefined);
    return { ...request, hash, block, nonce: seen?.nonce };
  } catch (error) {
    throw toChainError(error);
  }
}
