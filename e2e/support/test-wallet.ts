import type { BrowserContext } from '@playwright/test';

class RpcError extends Error {
  code;
  data;
  constructor(code, message, data?) {
    super(message);
    this.code = code;
    this.data = data;
  }
}

const hex = (value) => `0x${value.toString(16)}`;

export async function callNode(url, method, params = []) {
  if (new URL(url).hostname !== '127.0.0.1') throw new Error(`Tests talk only to loopback, not to ${url}.`);
  const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method, params });
  const response = await fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
  const { result, error } = await response.json();
  if (error) throw new RpcError(error.code, error.message, error.data);
  return result;
}

/**
 * An EIP-6963 wallet for one browser context. It forwards to an anvil whose accounts are unlocked, and its fields and
 * methods make it behave as real wallets and nodes are reported to.
 */
export class TestWallet {
  /** Every request that would have opened the wallet's window. */
  prompts = [];
  /** Every transaction that it sent, with its hash. */
  sent = [];
  /** Nests an unknown chain's code, as MetaMask's mobile app does. */
  mobile = false;
  /** `down` fails every call to the node, `503` does so as MetaMask reports that status, and `silent` never answers. */
  node: 'up' | 'down' | '503' | 'silent' = 'up';
  /** Sends in its own way, as a Safe or a relayer does, and gives the hash to answer with. */
  sendInstead;
  /** The most blocks that `eth_getLogs` may span, and the code that a wider request gets. */
  logCap = { blocks: Number.POSITIVE_INFINITY, code: -32005 };
  /** How often each method was called. */
  calls = {};

  #context;
  #name;
  #account;
  #chainId;
  #networks;
  #permitted = false;
  #nextAnswer;
  #open;
  #head;
  #pin;
  #listed = new Map();
  // As in MetaMask, the wallet keeps its own count, which a restart of the node leaves too high.
  #nonces = new Map();

  constructor(context, { name, account, chainId, networks }) {
    this.#context = context;
    this.#name = name;
    this.#account = account;
    this.#chainId = chainId;
    this.#networks = { ...networks };
  }

  declineNext() {
    this.#nextAnswer = 'decline';
  }

  /** The next prompt stays open, and unanswered, until `confirm`. */
  leaveNextOpen() {
    this.#nextAnswer = 'leave';
  }

  confirm() {
    this.#open();
    this.#open = undefined;
  }

  async selectAccount(account) {
    this.#account = account;
    await this.#emit('accountsChanged', [account]);
  }

  async selectChain(chainId) {
    this.#chainId = chainId;
    await this.#emit('chainChanged', hex(chainId));
  }

  async lock() {
    this.#permitted = false;
    await this.#emit('accountsChanged', []);
  }

  /** Keeps `latest` at the block that it last saw, as MetaMask does for 20 seconds. `hidden` denies later ones too. */
  pinHead(later: 'shown' | 'hidden') {
    this.#pin = later;
  }

  unpinHead() {
    this.#pin = undefined;
  }

  /** Goes on calling its last transaction pending, whatever the node says, as MetaMask does from its own list. */
  async listLast() {
    const { hash } = this.sent.at(-1);
    this.#listed.set(hash, await this.#forward('eth_getTransactionByHash', [hash]));
  }

  forgetListed() {
    this.#listed.clear();
  }

  clearActivity() {
    this.#nonces.clear();
  }

  speedUpLast() {
    return this.#replaceLast(this.sent.at(-1).transaction);
  }

  cancelLast() {
    return this.#replaceLast({ from: this.#account, to: this.#account });
  }

  async request(method, params) {
    this.calls[method] = (this.calls[method] ?? 0) + 1;
    switch (method) {
      case 'eth_chainId':
        return hex(this.#chainId);
      case 'eth_accounts':
        return this.#permitted ? [this.#account] : [];
      case 'wallet_requestPermissions':
      case 'eth_requestAccounts':
        await this.#prompt(method);
        this.#permitted = true;
        return method === 'eth_requestAccounts' ? [this.#account] : [{ caveats: [{ value: [this.#account] }] }];
      case 'wallet_revokePermissions':
        this.#permitted = false;
        return null;
      case 'wallet_switchEthereumChain':
        return this.#switchChain(Number(params[0].chainId));
      case 'wallet_addEthereumChain':
        return this.#addChain(params[0]);
      case 'eth_sendTransaction':
        return this.#send(params[0]);
      case 'eth_getBlockByNumber':
        if (this.#pin === 'hidden' && Number(params[0]) > Number(this.#head.number)) return null;
        if (params[0] !== 'latest') break;
        if (!this.#pin) this.#head = await this.#forward(method, params);
        return this.#head;
      case 'eth_call':
        if (this.#pin && params[1] === 'latest') return this.#forward(method, [params[0], this.#head.number]);
        break;
      case 'eth_getTransactionByHash':
        if (this.#listed.has(params[0])) return this.#listed.get(params[0]);
        break;
      case 'eth_signTypedData_v4':
        await this.#prompt(method);
        break;
      case 'eth_getLogs':
        if (Number(params[0].toBlock) - Number(params[0].fromBlock) >= this.logCap.blocks) {
          throw new RpcError(this.logCap.code, 'The range is too wide.');
        }
    }
    return this.#forward(method, params);
  }

  async #prompt(method) {
    if (this.#open) throw new RpcError(-32002, `Request of type '${method}' already pending. Please wait.`);
    this.prompts.push(method);
    const answer = this.#nextAnswer;
    this.#nextAnswer = undefined;
    if (answer === 'decline') throw new RpcError(4001, 'User rejected the request.');
    if (answer === 'leave') await new Promise((resolve) => (this.#open = resolve));
  }

  async #switchChain(chainId) {
    if (!this.#networks[chainId]) {
      const unknown = { code: 4902, message: `Unrecognized chain ID "${hex(chainId)}".` };
      throw this.mobile
        ? new RpcError(-32603, 'Internal JSON-RPC error.', { originalError: unknown })
        : new RpcError(unknown.code, unknown.message);
    }
    await this.#prompt('wallet_switchEthereumChain');
    await this.selectChain(chainId);
    return null;
  }

  async #addChain({ chainId, rpcUrls }) {
    await this.#prompt('wallet_addEthereumChain');
    const actual = await callNode(rpcUrls[0], 'eth_chainId');
    if (actual !== chainId) throw new RpcError(-32602, `Chain ID returned by RPC URL does not match ${chainId}`);
    this.#networks[Number(chainId)] = rpcUrls[0];
    return null;
  }

  async #send(request) {
    if (!this.#permitted || request.from !== this.#account) throw new RpcError(4100, 'Not authorized.');
    await this.#prompt('eth_sendTransaction');
    if (this.sendInstead) return this.sendInstead(request);
    const key = `${this.#chainId} ${request.from}`;
    const counted = Number(await this.#forward('eth_getTransactionCount', [request.from, 'pending']));
    const nonce = Math.max(counted, this.#nonces.get(key) ?? 0);
    const transaction = { ...request, nonce: hex(nonce) };
    const hash = await this.#forward('eth_sendTransaction', [transaction]);
    this.#nonces.set(key, nonce + 1);
    this.sent.push({ hash, transaction });
    return hash;
  }

  #replaceLast(transaction) {
    const fees = { maxFeePerGas: hex(100e9), maxPriorityFeePerGas: hex(50e9) };
    const { nonce } = this.sent.at(-1).transaction;
    return this.#forward('eth_sendTransaction', [{ ...transaction, ...fees, nonce }]);
  }

  async #forward(method, params) {
    if (this.node === 'silent') return new Promise(() => {});
    if (this.node === '503') throw new RpcError(-32002, 'RPC endpoint not found or unavailable.', { httpStatus: 503 });
    try {
      if (this.node === 'down') throw new Error('Failed to fetch');
      return await callNode(this.#networks[this.#chainId], method, params);
    } catch ({ code, message, data }) {
      // MetaMask wraps whatever its node says.
      throw new RpcError(-32603, 'Internal JSON-RPC error.', { code, message, data });
    }
  }

  async #emit(event, value) {
    const detail = { name: this.#name, event, value };
    for (const page of this.#context.pages()) {
      await page.evaluate((detail) => window.dispatchEvent(new CustomEvent('test-wallet', { detail })), detail);
    }
  }
}

/** `announcements` above 1 lists the wallet that often; 0 leaves only `window.ethereum`, as in older wallets. */
export async function installWallet(
  context: BrowserContext,
  { name = 'Test Wallet', account, chainId, networks, announcements = 1 },
) {
  const wallet = new TestWallet(context, { name, account, chainId, networks });
  const bridge = `callWallet${name.replaceAll(' ', '')}`;
  await context.exposeFunction(bridge, (method, params) =>
    wallet.request(method, params).then(
      (result) => ({ result }),
      ({ code, message, data }) => ({ error: { code, message, data } }),
    ),
  );
  await context.addInitScript(inject, { name, bridge, announcements });
  return wallet;
}

/** Runs in the page. */
function inject({ name, bridge, announcements }) {
  let listeners = [];
  const provider = {
    async request({ method, params }) {
      const { result, error } = await window[bridge](method, params);
      if (error) throw Object.assign(new Error(error.message), error);
      return result;
    },
    on: (event, listener) => listeners.push({ event, listener }),
    removeListener(event, listener) {
      listeners = listeners.filter((each) => each.event !== event || each.listener !== listener);
    },
  };
  window.ethereum = provider;
  window.addEventListener('test-wallet', ({ detail }) => {
    if (detail.name !== name) return;
    for (const { event, listener } of [...listeners]) if (event === detail.event) listener(detail.value);
  });
  const icon = `data:image/svg+xml,${encodeURIComponent(
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1" fill="orange"/></svg>',
  )}`;
  const announce = () => {
    for (let copy = 0; copy < announcements; copy++) {
      const info = { uuid: `${bridge}-${copy}`, name, icon, rdns: `test.${bridge}` };
      window.dispatchEvent(new CustomEvent('eip6963:announceProvider', { detail: { info, provider } }));
    }
  };
  window.addEventListener('eip6963:requestProvider', announce);
  announce();
}
