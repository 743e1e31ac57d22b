import { createClient, custom, type Hex, isAddressEqual, type LocalAccount } from 'viem';
import { sendTransaction } from 'viem/actions';
import type { Provider } from './chain-client.ts';
import { ChainError } from './chain-error.ts';
import { createQueue } from './create-queue.ts';
import type { TransactionRequest } from './transaction.ts';

/** Puts an account's key in front of a node, which then answers as a wallet does. */
export function createLocalWallet(node: Provider, account: LocalAccount): Provider {
  const client = createClient({ account, transport: custom(node, { retryCount: 0 }) });
  // Transactions that were signed at the same moment would get the same nonce.
  const enqueue = createQueue();

  function requireOwn(address: Hex): void {
    if (isAddressEqual(address, account.address)) return;
    throw new ChainError('wallet-locked', `This client signs only for ${account.address}, and not for ${address}.`);
  }

  return {
    async request({ method, params }): Promise<unknown> {
      switch (method) {
        case 'eth_accounts':
        case 'eth_requestAccounts':
          return [account.address];
        case 'eth_sendTransaction': {
          const [{ from, to, data, gas, gasPrice }] = params as [TransactionRequest & { gas?: Hex; gasPrice?: Hex }];
          requireOwn(from);
          const limits = { gas: gas && BigInt(gas), gasPrice: gasPrice && BigInt(gasPrice) };
          return enqueue(() => sendTransaction(client, { chain: null, to, data, ...limits }));
        }
        case 'eth_signTypedData_v4': {
          const [signer, json] = params as [Hex, string];
          requireOwn(signer);
          return account.signTypedData(JSON.parse(json));
        }
        default:
          return node.request({ method, params });
      }
    },
  };
}
