// The extension's background, in a thread of its own: MetaMask's controllers and middleware, joined as the extension
// joins them. What a person would answer comes from `user`, in install-metamask.ts.
import { parentPort, workerData } from 'node:worker_threads';
import { createWalletMiddleware, providerAsMiddleware } from '@metamask/eth-json-rpc-middleware';
import { signTypedData } from '@metamask/eth-sig-util';
import { createAsyncMiddleware, JsonRpcEngine } from '@metamask/json-rpc-engine';
import { providerErrors, rpcErrors } from '@metamask/rpc-errors';
import { expose, wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { describeNetwork, startControllers } from './controllers.mjs';

const { account, key, chainId, url, userPort } = workerData;
const user = wrap(nodeEndpoint(userPort));
const privateKey = key && Buffer.from(key.slice(2), 'hex');
let isPermitted = false;

// The controllers know public services. All but one can be switched off, and that one is answered here.
const ROLLUP_LIST = '/v1/supportedNetworks';
const nodes = new Set(workerData.nodes.map((node) => new URL(node).origin));
const fetchAnywhere = fetch;
globalThis.fetch = async (address, options) => {
  if (nodes.has(new URL(address).origin)) return fetchAnywhere(address, options);
  if (new URL(address).pathname === ROLLUP_LIST) return Response.json({});
  await user.report(`The wallet tried to reach ${address}`);
  throw new TypeError('Failed to fetch');
};
// A browser only logs these, and the controllers leave some when their node fails.
process.on('unhandledRejection', () => {});

const { networks, transactions } = await startControllers({
  chainId,
  url,
  account,
  sign: async (transaction) => transaction.sign(privateKey),
  async approve(transaction) {
    const { isRelayed } = await ask('eth_sendTransaction');
    return isRelayed ? { value: { txMeta: { ...transaction, isExternalSign: true } } } : {};
  },
  publish: async ({ isExternalSign, txParams }) => ({
    transactionHash: isExternalSign ? await user.sendInstead(txParams) : undefined,
  }),
});

const getAccounts = () => (isPermitted ? [account.toLowerCase()] : []);
const getClientId = () => networks.state.selectedNetworkClientId;
const getClient = () => networks.getNetworkClientById(getClientId());
const getState = () => {
  const { chainId } = getClient().configuration;
  return { chainId, networkVersion: String(Number(chainId)), isConnected: true };
};

async function ask(method) {
  const answer = await user.ask(method);
  if (answer.isDeclined) throw providerErrors.userRejectedRequest();
  return answer;
}

async function permit(value) {
  isPermitted = value;
  await user.notify({ method: 'metamask_accountsChanged', params: getAccounts() });
}

async function select({ rpcEndpoints }) {
  await networks.setActiveNetwork(rpcEndpoints[0].networkClientId);
  await user.notify({ method: 'metamask_chainChanged', params: getState() });
  return null;
}

/** What the extension answers in code that no package has. `undefined` passes a request on. */
const EXTENSION = {
  metamask_getProviderState: () => ({ ...getState(), accounts: getAccounts(), isUnlocked: true }),
  async wallet_requestPermissions() {
    await ask('wallet_requestPermissions');
    await permit(true);
    return [
      { parentCapability: 'eth_accounts', caveats: [{ type: 'restrictReturnedAccounts', value: getAccounts() }] },
    ];
  },
  async wallet_revokePermissions() {
    await permit(false);
    return null;
  },
  async wallet_switchEthereumChain({ chainId }) {
    const network = networks.getNetworkConfigurationByChainId(chainId);
    if (!network) throw providerErrors.custom({ code: 4902, message: `Unrecognized chain ID "${chainId}".` });
    await ask('wallet_switchEthereumChain');
    return select(network);
  },
  async wallet_addEthereumChain({ chainId, rpcUrls: [url] }) {
    const { protocol, hostname } = new URL(url);
    if (protocol !== 'https:' && !['localhost', '127.0.0.1'].includes(hostname)) {
      throw rpcErrors.invalidParams('The RPC address must be HTTPS.');
    }
    await ask('wallet_addEthereumChain');
    return select(networks.addNetwork(describeNetwork(chainId, url)));
  },
  async eth_getTransactionCount(address, block) {
    if (block !== 'pending') return undefined;
    const { nextNonce, releaseLock } = await transactions.getNonceLock(address, getClientId());
    releaseLock();
    return `0x${nextNonce.toString(16)}`;
  },
  eth_getTransactionByHash(hash) {
    const listed = transactions.state.transactions.find((each) => each.hash === hash && each.status === 'submitted');
    if (!listed) return undefined;
    const { from, to, nonce, gas, value, data } = listed.txParams;
    return { hash, from, to, nonce, gas, value, input: data ?? '0x', blockHash: null, blockNumber: null };
  },
};

const engine = new JsonRpcEngine();
engine.push(
  createAsyncMiddleware(async ({ method, params }, response, next) => {
    const result = await EXTENSION[method]?.(...(Array.isArray(params) ? params : []));
    if (result === undefined) return next();
    response.result = result;
  }),
);
engine.push(
  createWalletMiddleware({
    getAccounts: async () => getAccounts(),
    async processTransaction(request, { origin }) {
      // An account with no key is a Safe, whose own software takes the request and answers with a hash of its own.
      if (!privateKey) return ask('eth_sendTransaction').then(() => user.sendInstead(request));
      const added = await transactions.addTransaction(request, { networkClientId: getClientId(), origin });
      const hash = await added.result;
      await user.keepSent({ hash, transaction: request });
      return hash;
    },
    async processTypedMessageV4({ data }) {
      await ask('eth_signTypedData_v4');
      return signTypedData({ privateKey, data: JSON.parse(data), version: 'V4' });
    },
  }),
);
engine.push((...call) => providerAsMiddleware(getClient().provider)(...call));

const lastId = () => transactions.state.transactions.findLast(({ status }) => status === 'submitted').id;

expose(
  {
    handle: (request) => engine.handle(request),
    speedUp: () => transactions.speedUpTransaction(lastId()),
    cancel: () => transactions.stopTransaction(lastId()),
  },
  nodeEndpoint(parentPort),
);
parentPort.postMessage('ready');
