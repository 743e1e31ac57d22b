import { type Connector, type CreateConnectorFn, injected } from 'wagmi';
import { connect, disconnect, reconnect, watchConnectors } from 'wagmi/actions';
import { create } from 'zustand';
import { type ChainSettings, switchChain } from '../../chain/switch-chain.ts';
import { lastChoices, rememberChoice } from './chain-kind-store.ts';
import { type Session, watchSession } from './session.ts';

export interface Wallet {
  readonly id: string;
  readonly name: string;
  readonly icon?: string;
  readonly connector: Connector | CreateConnectorFn;
}

interface WalletState {
  readonly wallets: readonly Wallet[];
  readonly session?: Session;
}

export const useWalletSession = create<WalletState>(() => ({ wallets: [] }));

const config = watchSession((session) => useWalletSession.setState({ session }));

// A wallet from before EIP-6963 does not announce itself.
const UNANNOUNCED = { id: 'window.ethereum', name: 'Browser wallet' };

function findWallets(): void {
  // By id, since some wallets announce themselves twice.
  const announced = new Map(
    config.connectors.map((each) => [each.id, { id: each.id, name: each.name, icon: each.icon, connector: each }]),
  );
  const wallets: Wallet[] = [...announced.values()];
  if (wallets.length === 0 && 'ethereum' in window) {
    const connector = injected({ target: { ...UNANNOUNCED, provider: (page) => page?.ethereum } });
    wallets.push({ ...UNANNOUNCED, connector });
  }
  useWalletSession.setState({ wallets });

  // This only asks which accounts the page may already see, so it never opens the wallet.
  const last = wallets.find(({ id }) => id === lastChoices.get().wallet);
  if (last && !config.state.current) void reconnect(config, { connectors: [last.connector] });
}

/** Lists the browser's wallets, now and as more appear, and connects again to the one that was last used. */
export function watchWallets(): void {
  findWallets();
  watchConnectors(config, { onChange: findWallets });
  addEventListener('ethereum#initialized', findWallets);
}

/** After a reload, the wallet takes a moment to say that it is still connected. */
export function isConnecting(): boolean {
  return config.state.status === 'reconnecting' || config.state.status === 'connecting';
}

export async function connectWallet({ id, connector }: Wallet): Promise<void> {
  await connect(config, { connector });
  rememberChoice({ wallet: id });
}

export async function disconnectWallet(): Promise<void> {
  rememberChoice({ wallet: undefined });
  for (const { connector } of [...config.state.connections.values()]) await disconnect(config, { connector });
}

export async function switchNetwork(
  { client, connector }: Session,
  id: number,
  settings?: ChainSettings,
): Promise<void> {
  // MetaMask does not always announce a switch.
  connector.emitter.emit('change', { chainId: await switchChain(client, id, settings) });
}
