import * as z from 'zod/mini';
import { SANDBOX_CHAIN_ID, SANDBOX_CHAIN_NAME } from '../../chain/sandbox/sandbox-identity.ts';
import { createStoredValue } from './stored-value.ts';

export interface Network {
  readonly name: string;
  /** The symbol of the coin that fees are paid in. */
  readonly coin?: string;
  readonly explorer?: string;
}

// Only for names and links: any other chain works as well. viem's list is not imported, as it carries RPC addresses.
const KNOWN = new Map<number, Network>([
  [1, { name: 'Ethereum', coin: 'ETH', explorer: 'https://etherscan.io' }],
  [10, { name: 'OP Mainnet', coin: 'ETH', explorer: 'https://optimistic.etherscan.io' }],
  [56, { name: 'BNB Smart Chain', coin: 'BNB', explorer: 'https://bscscan.com' }],
  [100, { name: 'Gnosis', coin: 'XDAI', explorer: 'https://gnosisscan.io' }],
  [137, { name: 'Polygon', coin: 'POL', explorer: 'https://polygonscan.com' }],
  [8453, { name: 'Base', coin: 'ETH', explorer: 'https://basescan.org' }],
  [42161, { name: 'Arbitrum One', coin: 'ETH', explorer: 'https://arbiscan.io' }],
  [43114, { name: 'Avalanche', coin: 'AVAX', explorer: 'https://snowtrace.io' }],
  [59141, { name: 'Linea Sepolia Testnet', coin: 'ETH', explorer: 'https://sepolia.lineascan.build' }],
  [59144, { name: 'Linea Mainnet', coin: 'ETH', explorer: 'https://lineascan.build' }],
  [80002, { name: 'Polygon Amoy', coin: 'POL', explorer: 'https://amoy.polygonscan.com' }],
  [84532, { name: 'Base Sepolia', coin: 'ETH', explorer: 'https://sepolia.basescan.org' }],
  [421614, { name: 'Arbitrum Sepolia', coin: 'ETH', explorer: 'https://sepolia.arbiscan.io' }],
  [560048, { name: 'Hoodi', coin: 'ETH', explorer: 'https://hoodi.etherscan.io' }],
  [11155111, { name: 'Sepolia', coin: 'ETH', explorer: 'https://sepolia.etherscan.io' }],
  [31337, { name: 'Local chain', coin: 'ETH' }],
  [SANDBOX_CHAIN_ID, { name: SANDBOX_CHAIN_NAME, coin: 'play ether' }],
]);

export const webAddressSchema = z.url({ protocol: /^https?$/ });

/** The block explorers that the user has given, by chain id. */
export const explorers = createStoredValue('explorers', z.record(z.string(), webAddressSchema), {});

export function nameNetwork(chainId: number): string {
  return KNOWN.get(chainId)?.name ?? `Chain ${chainId}`;
}

export function useNetwork(chainId: number): Network {
  const known = KNOWN.get(chainId);
  const explorer = explorers.use()[chainId] ?? known?.explorer;
  return { name: nameNetwork(chainId), coin: known?.coin, explorer: explorer?.replace(/\/+$/, '') };
}
