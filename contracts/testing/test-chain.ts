import { type Address, type Hex, keccak256, type RpcLog, stringToBytes, toHex } from 'viem';
import { type PrivateKeyAccount, privateKeyToAccount } from 'viem/accounts';
import { startAnvil } from '../../e2e/support/anvil.ts';

export interface Call {
  readonly from?: Address;
  readonly to?: Address;
  readonly data: Hex;
  readonly value?: Hex;
}

export interface Receipt {
  readonly succeeded: boolean;
  /** The whole transaction's, after refunds. */
  readonly gas: number;
  readonly created: Address;
  readonly logs: RpcLog[];
}

export interface CallResult {
  readonly succeeded: boolean;
  /** What it returned or reverted with. */
  readonly output: Hex;
  readonly logs: readonly RpcLog[];
}

/** An anvil of its own, on which any address can send for nothing. */
export interface TestChain {
  rpc<T>(method: string, ...params: unknown[]): Promise<T>;
  /** What a call returns or reverts with. Nothing is mined. */
  call(call: Call): Promise<{ readonly succeeded: boolean; readonly output: Hex }>;
  /** Mines the call in a block of its own, whether or not it reverts. */
  send(call: Call): Promise<Receipt>;
  /** Mines the calls in one block, in this order. */
  sendTogether(calls: readonly Call[]): Promise<Receipt[]>;
  /** Runs blocks on top of the newest, each call seeing what those before it did, and then forgets them. */
  simulate(blocks: readonly { readonly time: number; readonly calls: readonly Call[] }[]): Promise<CallResult[]>;
  /** The newest block's time. */
  now(): Promise<number>;
  stop(): Promise<void>;
}

export const CHAIN_ID = 31_337;

const accounts = new Map<string, PrivateKeyAccount>();

/** An account for a name. Zero bytes would make calldata cheaper, so its address has none. */
export function accountOf(name: string): PrivateKeyAccount {
  const account = accounts.get(name) ?? privateKeyToAccount(keccak256(stringToBytes(name)));
  accounts.set(name, account);
  return /^(?:..)*00/.test(account.address) ? accountOf(`${name}'`) : account;
}

export function addressOf(name: string): Address {
  return accountOf(name).address;
}

export async function startTestChain(hardfork = 'prague', chainId = CHAIN_ID): Promise<TestChain> {
  const free = ['--base-fee', '0', '--gas-price', '0', '--disable-min-priority-fee', '--auto-impersonate'];
  const { url, stop } = await startAnvil({
    hardfork,
    chainId,
    args: [...free, '--order', 'fifo', '--prune-history', '--no-request-size-limit'],
  });

  async function post<T>(
    method: string,
    params: unknown[],
  ): Promise<{ result: T; error?: { code: number; data?: Hex } }> {
    const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method, params });
    const headers = { 'content-type': 'application/json' };
    return (await fetch(url, { method: 'POST', headers, body })).json();
  }

  async function rpc<T>(method: string, ...params: unknown[]): Promise<T> {
    const { result, error } = await post<T>(method, params);
    if (error) throw new Error(`${method} failed: ${JSON.stringify(error)}`);
    return result;
  }

  // A given gas limit keeps the node from estimating one, and so from turning away a call that reverts.
  const complete = (call: Call): object => ({ from: addressOf('anyone'), gas: '0x6acfc0', gasPrice: '0x0', ...call });

  function readReceipt({ status, gasUsed, contractAddress, logs }: RawReceipt): Receipt {
    return { succeeded: status === '0x1', gas: Number(gasUsed), created: contractAddress, logs };
  }

  return {
    rpc,
    stop,
    async call(call): ReturnType<TestChain['call']> {
      const { result, error } = await post<Hex>('eth_call', [complete(call), 'latest']);
      if (error && error.code !== 3) throw new Error(`eth_call failed: ${JSON.stringify(error)}`);
      return { succeeded: !error, output: error ? (error.data ?? '0x') : result };
    },
    async simulate(blocks): Promise<CallResult[]> {
      const blockStateCalls = blocks.map(({ time, calls }) => ({
        blockOverrides: { time: toHex(time), gasLimit: '0xffffffffff' },
        calls: calls.map(complete),
      }));
      const simulated = await rpc<RawBlock[]>('eth_simulateV1', { blockStateCalls }, 'latest');
      return simulated
        .flatMap(({ calls }) => calls)
        .map(({ status, returnData, logs }) => ({ succeeded: status === '0x1', output: returnData, logs }));
    },
    now: async () => Number((await rpc<{ timestamp: Hex }>('eth_getBlockByNumber', 'latest', false)).timestamp),
    send: async (call) => readReceipt(await rpc('eth_sendTransactionSync', complete(call))),
    async sendTogether(calls): Promise<Receipt[]> {
      await rpc('evm_setAutomine', false);
      const hashes: Hex[] = [];
      for (const call of calls) hashes.push(await rpc('eth_sendTransaction', { ...complete(call), gas: '0x493e0' }));
      await rpc('evm_mine');
      await rpc('evm_setAutomine', true);
      return Promise.all(hashes.map(async (hash) => readReceipt(await rpc('eth_getTransactionReceipt', hash))));
    },
  };
}

interface RawReceipt {
  readonly status: Hex;
  readonly gasUsed: Hex;
  readonly contractAddress: Address;
  readonly logs: RpcLog[];
}

interface RawBlock {
  readonly calls: readonly { readonly status: Hex; readonly returnData: Hex; readonly logs: RpcLog[] }[];
}
