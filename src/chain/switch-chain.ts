import { type Client, numberToHex } from 'viem';
import { getChainId } from 'viem/actions';
import { toChainError } from './chain-error.ts';

/** What a wallet needs to be told about a chain that it does not know. */
export interface ChainSettings {
  readonly name: string;
  readonly rpcUrl: string;
  /** The symbol of the coin that fees are paid in. */
  readonly coin: string;
}

/** What is wrong with a node's address, if MetaMask would not take it. */
export function checkRpcUrl(text: string): string | undefined {
  if (!/^https?:\/\/\S+$/i.test(text) || !URL.canParse(text)) return 'Enter the whole address, starting with https://.';
  const { protocol, hostname } = new URL(text);
  if (protocol === 'https:' || hostname === 'localhost' || hostname === '127.0.0.1') return undefined;
  return 'Wallets take http:// only for localhost and 127.0.0.1. Enter an https:// address, or add the network in the wallet’s own settings.';
}

/**
 * Asks the wallet to change chain, adding it first if `settings` are given, and gives the chain that it is then on.
 * wagmi's own action is not used: it knows only chains that are configured beforehand.
 */
export async function switchChain(client: Client, id: number, settings?: ChainSettings): Promise<number> {
  const chainId = numberToHex(id);
  try {
    if (settings) {
      const { name, rpcUrl, coin } = settings;
      const nativeCurrency = { name: coin, symbol: coin, decimals: 18 };
      await client.request({
        method: 'wallet_addEthereumChain',
        params: [{ chainId, chainName: name, rpcUrls: [rpcUrl], nativeCurrency }],
      });
    }
    // Some wallets switch as they add.
    if ((await getChainId(client)) !== id) {
      await client.request({ method: 'wallet_switchEthereumChain', params: [{ chainId }] });
    }
    return await getChainId(client);
  } catch (error) {
    throw toChainError(error);
  }
}
