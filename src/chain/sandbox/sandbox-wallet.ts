import { type Address, type EIP1193Provider, isAddressEqual, toHex } from 'viem';
import { RPC_CODE, RpcError } from './rpc-error.ts';
import { listSandboxAccounts, type SandboxAccount } from './sandbox-account.ts';
import { SANDBOX_ACCOUNT_NAMES, SANDBOX_CHAIN_ID } from './sandbox-identity.ts';

export interface RpcRequest {
  readonly method: string;
  readonly params?: unknown;
}

/** The sandbox as a wallet. A transaction may come from any address, not only from the selected account. */
export type SandboxProvider = EIP1193Provider & {
  listAccounts(): readonly SandboxAccount[];
  /** Offers these accounts after the usual ones, in place of any that were added before. */
  setAddedAccounts(names: readonly string[]): void;
  /** Puts the account first in `eth_accounts`, and announces it with `accountsChanged`. */
  selectAccount(address: Address): void;
};

/** Accounts and events in front of a node, which may be in this thread or in a worker. */
export function createSandboxWallet(askNode: (request: RpcRequest) => Promise<unknown>): SandboxProvider {
  let accounts = listSandboxAccounts(SANDBOX_ACCOUNT_NAMES);
  let selected: Address | undefined;
  const listeners = new Set<(addresses: Address[]) => void>();
  const listAddresses = (): Address[] =>
    accounts.map(({ address }) => address).sort((a, b) => Number(b === selected) - Number(a === selected));
  const announce = (): void => {
    for (const listener of listeners) listener(listAddresses());
  };

  async function request({ method, params }: RpcRequest): Promise<unknown> {
    switch (method) {
      case 'eth_chainId':
        return toHex(SANDBOX_CHAIN_ID);
      case 'eth_accounts':
      case 'eth_requestAccounts':
        return listAddresses();
      case 'wallet_requestPermissions':
        return [{ parentCapability: 'eth_accounts', caveats: [{ type: 'filterResponse', value: listAddresses() }] }];
      case 'wallet_revokePermissions':
        return null;
      case 'wallet_switchEthereumChain':
        if (Array.isArray(params) && Number(params[0]?.chainId) === SANDBOX_CHAIN_ID) return null;
        throw new RpcError(RPC_CODE.unknownChain, 'The sandbox is one chain, and cannot switch to another.');
      default:
        return askNode({ method, params });
    }
  }

  // The chain never changes and never disconnects, so `accountsChanged` is the only event.
  const provider = {
    request,
    on: (event: string, listener: () => void) => void (event === 'accountsChanged' && listeners.add(listener)),
    removeListener: (event: string, listener: () => void) =>
      void (event === 'accountsChanged' && listeners.delete(listener)),
  } as EIP1193Provider;

  return {
    ...provider,
    listAccounts: () => accounts,
    setAddedAccounts(names): void {
      const next = listSandboxAccounts([...SANDBOX_ACCOUNT_NAMES, ...names]);
      if (JSON.stringify(next) === JSON.stringify(accounts)) return;
      accounts = next;
      announce();
    },
    selectAccount(address): void {
      const account = accounts.find((each) => isAddressEqual(each.address, address));
      if (!account) throw new RangeError(`The sandbox has no account ${address}.`);
      selected = account.address;
      announce();
    },
  };
}
