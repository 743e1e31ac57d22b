import { type Client, createClient, custom, type LocalAccount, type Transport, withTimeout } from 'viem';
import { ChainError, NO_ANSWER } from './chain-error.ts';
import { createLocalWallet } from './local-wallet.ts';

/** The one method of an EIP-1193 provider that the client needs. A viem client has it too. */
export interface Provider {
  request(request: { method: string; params?: unknown }): Promise<unknown>;
}

export interface ChainClientOptions {
  /** How many milliseconds a node has to answer. A person at a wallet has as long as they like. */
  readonly timeout?: number;
  /** Signs in this process, so that the provider need only be a node. */
  readonly account?: LocalAccount;
}

const ASKS_A_PERSON = /^(wallet_|eth_sendTransaction$|eth_signTypedData|eth_requestAccounts$)/;

/** A viem client that reads and writes through one provider, on whichever chain that is. */
export function createChainClient(provider: Provider, options: ChainClientOptions = {}): Client {
  const { timeout = 20_000, account } = options;
  const request: Provider['request'] = ({ method, params }) => {
    const ask = (): Promise<unknown> => provider.request({ method, params });
    if (ASKS_A_PERSON.test(method)) return ask();
    return withTimeout(ask, { timeout, errorInstance: new ChainError('no-answer', NO_ANSWER) });
  };
  return createClient({
    // A retry could open the wallet twice.
    transport: askAfresh(custom(account ? createLocalWallet({ request }, account) : { request }, { retryCount: 0 })),
    cacheTime: 0,
    // Or a stranger's contract could make the client fetch a URL.
    ccipRead: false,
  });
}

/** viem lets a request join an equal one under way, which may have gone to a silent node or to another chain. */
function askAfresh(transport: Transport): Transport {
  return (config) => {
    const made = transport(config);
    return { ...made, request: (args, options) => made.request(args, { ...options, dedupe: false }) };
  };
}
