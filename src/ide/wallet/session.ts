import { type Address, type Client, custom, defineChain } from 'viem';
import { type Config, type Connector, type CreateConnectorFn, createConfig } from 'wagmi';
import { createChainClient, type Provider } from '../../chain/chain-client.ts';
import { SANDBOX_CHAIN_ID, SANDBOX_CHAIN_NAME } from '../../chain/sandbox/sandbox-identity.ts';
import { sandboxProvider } from '../sandbox/page-sandbox.ts';

/** A connected account, on the chain that its wallet is on now. */
export interface Session {
  readonly chainId: number;
  readonly account: Address;
  /** The account is a Safe that the wallet cannot send or sign for: it only reads the chain. */
  readonly isSafe?: boolean;
  readonly client: Client;
  readonly connector: Connector;
}

const sandboxChain = defineChain({
  id: SANDBOX_CHAIN_ID,
  name: SANDBOX_CHAIN_NAME,
  nativeCurrency: { name: 'Play ether', symbol: 'ETH', decimals: 18 },
  rpcUrls: { default: { http: [] } },
});

/** A wagmi configuration with these connectors, or else the installed wallets. It reports each change of session. */
export function watchSession(
  onChange: (session: Session | undefined) => void,
  connectors?: CreateConnectorFn[],
): Config {
  const config = createConfig({
    // wagmi wants one chain. It follows a wallet to any other, and reads go through the wallet.
    chains: [sandboxChain],
    transports: { [SANDBOX_CHAIN_ID]: custom(sandboxProvider) },
    connectors,
    multiInjectedProviderDiscovery: !connectors,
    // What is remembered has a format of this project's own: see `chain-kind-store.ts`.
    storage: null,
  });
  config.subscribe(
    ({ connections, current }) => connections.get(current ?? ''),
    (connection) => {
      if (!connection) return onChange(undefined);
      const { chainId, accounts, connector } = connection;
      const request: Provider['request'] = async (call) => ((await connector.getProvider()) as Provider).request(call);
      onChange({ chainId, account: accounts[0], connector, client: createChainClient({ request }) });
    },
  );
  return config;
}
