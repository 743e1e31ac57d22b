import { readFileSync } from 'node:fs';
import { encodeFunctionData, getAddress, keccak256 } from 'viem';
import { cachedSolc } from '../../src/cli/testing/cached-solc.ts';
import { abi } from '../../src/solidity/abi.ts';
import { makeLink } from '../../src/workspace/link/make-link.ts';
import { installMetaMask } from '../metamask/install-metamask.ts';
import { startAnvil } from './anvil.ts';
import { test as base, expect } from './app.ts';
import { button, region } from './cases.ts';
import { callNode, installWallet } from './test-wallet.ts';

/** anvil's first accounts. */
export const ALICE = '0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266';
export const BOB = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8';
export const CARL = '0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC';

/** Order to cash's role numbers. */
export const [CUSTOMER, SUPPLIER, CANDIDATE, CARRIER] = [1, 2, 3, 4];

export const ORDER_TO_CASH = readFileSync('src/examples/order-to-cash.policy', 'utf8');

/** One policy for all of the second interface, so that it is compiled once; and its role numbers. */
export const SOCIETY = readFileSync('e2e/support/society.policy', 'utf8');
export const [CHAIR, MEMBER, TREASURER, AUDITOR] = [1, 2, 3, 4];

export const PHONE = { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true };

/** The policy's grammar has to be built, so this goes through the built library. */
async function compile(text) {
  const { compilePolicy, readPolicy } = await import(new URL('../../dist/node/index.js', import.meta.url).href);
  return compilePolicy(readPolicy(text).policy, cachedSolc);
}

/** An anvil, and what other people do on it behind the page's back. */
async function startChain(args) {
  let anvil = await startAnvil({ args });
  const call = (method, ...params) => callNode(anvil.url, method, params);
  const send = (transaction) => call('eth_sendTransactionSync', { ...transaction, gasPrice: '0x77359400' });
  const chain = {
    url: anvil.url,
    chainId: anvil.chainId,
    record: undefined,
    artifact: undefined,
    call,
    /** One request for many calls of a method. */
    async callMany(method, allParams) {
      const body = JSON.stringify(allParams.map((params, id) => ({ jsonrpc: '2.0', id, method, params })));
      const response = await fetch(anvil.url, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body,
      });
      expect((await response.json()).filter((answer) => answer.error)).toEqual([]);
    },
    stop: () => anvil.stop(),
    async restart() {
      await anvil.stop();
      anvil = await startAnvil({ port: anvil.port });
    },
    async deploy(policy = ORDER_TO_CASH) {
      const artifact = await compile(policy);
      chain.artifact = artifact;
      const { contractAddress, blockNumber } = await send({ from: CARL, data: artifact.bytecode });
      chain.record = {
        chainId: anvil.chainId,
        address: getAddress(contractAddress),
        policy,
        generator: String(artifact.generatorVersion),
        solc: artifact.solcVersion,
        evmVersion: artifact.evmVersion,
        block: Number(blockNumber),
      };
    },
    encode: (from, functionName, ...args) => ({
      from,
      to: chain.record.address,
      data: encodeFunctionData({ abi, functionName, args }),
    }),
    async write(...what) {
      expect((await send(chain.encode(...what))).status).toBe('0x1');
    },
    read: async (...what) => Number(await call('eth_call', chain.encode(ALICE, ...what), 'latest')),
    /** Case 1, with alice as Customer, bob as Supplier, and carl nominated for Carrier: alice has a vote. */
    async startCase() {
      await chain.deploy();
      await chain.write(ALICE, 'createCase');
      await chain.write(ALICE, 'nominate', 1, CUSTOMER, SUPPLIER, BOB);
      await chain.write(BOB, 'nominate', 1, SUPPLIER, CANDIDATE, CARL);
      await chain.write(BOB, 'nominate', 1, SUPPLIER, CARRIER, CARL);
    },
    /** Case 1 of the society, with alice as Chair, and bob and carl as Members. */
    async startSociety() {
      await chain.deploy(SOCIETY);
      await chain.write(ALICE, 'createCase');
      for (const member of [BOB, CARL]) await chain.write(ALICE, 'nominate', 1, CHAIR, MEMBER, member);
    },
  };
  return chain;
}

export const test = base.extend({
  /** Further arguments for anvil. */
  anvilArgs: [[], { option: true }],
  chain: async ({ anvilArgs }, use) => {
    const chain = await startChain(anvilArgs);
    await use(chain);
    await chain.stop();
  },
  /** `test` is the small wallet that can imitate any fault, and `metamask` is made of MetaMask's own packages. */
  walletKind: ['test', { option: true }],
  /** Gives a page's browser a wallet: alice's, on the chain, unless told otherwise. */
  giveWallet: async ({ chain, walletKind, faults }, use, testInfo) => {
    const defaults = { account: ALICE, chainId: chain.chainId, networks: { [chain.chainId]: chain.url } };
    const install = { test: installWallet, metamask: installMetaMask }[walletKind];
    const wallets = [];
    await use(async (page, options = {}) => {
      const wallet = await install(page.context(), { ...defaults, ...options, mayAdd: chain.url, faults });
      wallets.push(wallet);
      return wallet;
    });
    for (const wallet of wallets) await wallet.stop?.(testInfo);
  },
  /** Opens an invitation, in a browser that knows the three people and has compiled the policy before. */
  openInvitation: async ({ chain, baseURL }, use) => {
    await use(async (page, { caseId = 1, ...changes } = {}) => {
      const { policyHash, generatorVersion, solcVersion, evmVersion, deployedBytecode } = chain.artifact;
      const stored = {
        'code-hashes': {
          [`${policyHash} ${generatorVersion} ${solcVersion} ${evmVersion}`]: keccak256(deployedBytecode),
        },
        'address-names': { [ALICE]: 'alice', [BOB]: 'bob', [CARL]: 'carl' },
      };
      await page.addInitScript((stored) => {
        for (const [name, value] of Object.entries(stored)) {
          localStorage[`rolebind.${name}`] ??= JSON.stringify({ version: 1, value });
        }
      }, stored);
      const deployment = { ...chain.record, ...changes };
      const target = { chainId: deployment.chainId, address: deployment.address, caseId: caseId || undefined };
      const shared = { name: 'Orders', policy: deployment.policy, scenarios: '', view: { step: 'cases', target } };
      await page.goto(makeLink({ ...shared, deployment }, baseURL).link);
    });
  },
  /** alice's wallet, with the page connected to it and showing the case of `startCase`. */
  wallet: async ({ page, chain, giveWallet, openInvitation }, use) => {
    await chain.startCase();
    const wallet = await giveWallet(page);
    await page.clock.install();
    await openInvitation(page);
    await connect(page);
    await expect(button(region(page, 'Waiting for you'), 'Accept')).toBeEnabled();
    await use(wallet);
  },
});

export function connect(page, wallet = 'Test Wallet|MetaMask') {
  return button(page, new RegExp(`^Connect (${wallet})$`)).click();
}

/** Moves the page's clock on until the locator has this text. The page must have a clock installed. */
export async function waitOut(page, locator, text) {
  await expect(async () => {
    await page.clock.fastForward(31_000);
    await expect(locator).toContainText(text, { timeout: 1500 });
  }).toPass({ timeout: 90_000 });
}

/** As when a person comes back to the tab: the page looks for a new block at once, and not at its next poll. */
export function lookNow(...pages) {
  return Promise.all(pages.map((page) => page.evaluate(() => window.dispatchEvent(new Event('visibilitychange')))));
}
