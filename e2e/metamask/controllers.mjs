import { GasFeeController } from '@metamask/gas-fee-controller';
import { Messenger, MOCK_ANY_NAMESPACE } from '@metamask/messenger';
import { NetworkController } from '@metamask/network-controller';
import { TransactionController } from '@metamask/transaction-controller';

const FIRST = 'first';

export function describeNetwork(chainId, url, networkClientId) {
  const rpcEndpoints = [{ type: 'custom', url, ...(networkClientId && { networkClientId }) }];
  return { chainId, name: url, nativeCurrency: 'ETH', blockExplorerUrls: [], defaultRpcEndpointIndex: 0, rpcEndpoints };
}

/** MetaMask's controllers, with their own timings and caches. They know one network, and ask no service but its node. */
export async function startControllers({ chainId, url, account, sign, approve, publish }) {
  const root = new Messenger({ namespace: MOCK_ANY_NAMESPACE });
  function connect(namespace, actions = [], events = []) {
    const messenger = new Messenger({ namespace, parent: root });
    root.delegate({ messenger, actions, events });
    return messenger;
  }

  const networks = new NetworkController({
    messenger: connect('NetworkController'),
    state: {
      selectedNetworkClientId: FIRST,
      networkConfigurationsByChainId: { [chainId]: describeNetwork(chainId, url, FIRST) },
    },
    infuraProjectId: 'unused',
    // The extension's own settings: after 15 failures in a row, it leaves the node alone for 30 seconds.
    getRpcServiceOptions: () => ({
      fetch,
      btoa,
      policyOptions: { maxConsecutiveFailures: 15, circuitBreakDuration: 30_000 },
    }),
    getBlockTrackerOptions: () => ({ pollingInterval: 20_000, retryTimeout: 20_000 }),
  });
  await networks.initializeProvider();
  const hasFeeMarket = (id) => networks.getEIP1559Compatibility(id);

  const fees = new GasFeeController({
    messenger: connect(
      'GasFeeController',
      ['getState', 'getNetworkClientById', 'getEIP1559Compatibility'].map((name) => `NetworkController:${name}`),
      ['NetworkController:networkDidChange'],
    ),
    state: { nonRPCGasFeeApisDisabled: true },
    EIP1559APIEndpoint: url,
    legacyAPIEndpoint: url,
    getProvider: () => networks.getProviderAndBlockTracker().provider,
    getCurrentNetworkEIP1559Compatibility: hasFeeMarket,
    getCurrentNetworkLegacyGasAPICompatibility: () => false,
  });

  const selected = { address: account.toLowerCase(), type: 'eip155:eoa' };
  const standIns = {
    'AccountsController:getSelectedAccount': () => selected,
    'AccountsController:getState': () => ({ internalAccounts: { accounts: { selected } } }),
    'ApprovalController:addRequest': ({ id }) =>
      approve(transactions.state.transactions.find((each) => each.id === id)),
    'RemoteFeatureFlagController:getState': () => ({ remoteFeatureFlags: {} }),
  };
  for (const [action, handler] of Object.entries(standIns)) root.registerActionHandler(action, handler);

  const transactions = new TransactionController({
    messenger: connect(
      'TransactionController',
      [
        ...Object.keys(standIns),
        'NetworkController:findNetworkClientIdByChainId',
        'NetworkController:getNetworkClientById',
      ],
      ['NetworkController:stateChange'],
    ),
    getCurrentNetworkEIP1559Compatibility: hasFeeMarket,
    getGasFeeEstimates: (options) => fees.fetchGasFeeEstimates(options),
    getNetworkClientRegistry: () => networks.getNetworkClientRegistry(),
    getNetworkState: () => networks.state,
    incomingTransactions: { isEnabled: () => false },
    isFirstTimeInteractionEnabled: () => false,
    isSimulationEnabled: () => false,
    // Or a dropped transaction would be sent again at the next block.
    pendingTransactions: { isResubmitEnabled: () => false },
    hooks: { publish },
    sign,
  });
  return { networks, transactions };
}
