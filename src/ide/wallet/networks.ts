import {
  arbitrum,
  arbitrumSepolia,
  avalanche,
  base,
  baseSepolia,
  bsc,
  gnosis,
  hoodi,
  linea,
  lineaSepolia,
  mainnet,
  optimism,
  polygon,
  polygonAmoy,
  sepolia,
} from 'viem/chains';
import * as z from 'zod/mini';
import { SANDBOX_CHAIN_ID, SANDBOX_CHAIN_NAME } from '../../chain/sandbox/sandbox-identity.ts';
import { createStoredValue } from './stored-value.ts';

export interface Network {
  readonly name: string;
  /** The symbol of the coin that fees are paid in. */
  readonly coin?: string;
  readonly explorer?: string;
}

const PUBLIC_CHAINS = [
  ...[mainnet, sepolia, hoodi, arbitrum, arbitrumSepolia, avalanche, base, baseSepolia],
  ...[bsc, gnosis, linea, lineaSepolia, optimism, polygon, polygonAmoy],
];

// Only for names and links: any other chain works as well, and no RPC address of these is ever used.
const KNOWN = new Map<number, Network>([
  ...PUBLIC_CHAINS.map(({ id, name, nativeCurrency, blockExplorers }): [number, Network] => [
    id,
    { name, coin: nativeCurrency.symbol, explorer: blockExplorers.default.url },
  ]),
  [31337, { name: 'Local chain', coin: 'ETH' }],
  [SANDBOX_CHAIN_ID, { name: SANDBOX_CHAIN_NAME, coin: 'play ether' }],
]);

export const webAddressSchema = z.url({ protocol: /^https?$/ });

export const NOT_A_WEB_ADDRESS = 'Enter the whole address, starting with https:// or http://.';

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
