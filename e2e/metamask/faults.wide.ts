// No clock is moved here: the wallet's polls, caches and retries take their real time.
import { getAddress, keccak256 } from 'viem';
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';
import { deploySafe } from '../../contracts/testing/safe.ts';
import { startProxy } from '../../src/cli/testing/start-proxy.ts';
import { startAnvil } from '../support/anvil.ts';
import { expect, openStep } from '../support/app.ts';
import { activity, button, expectDone, newCase, region, roleLine, vote, waitingVote } from '../support/cases.ts';
import {
  ALICE,
  AUDITOR,
  BOB,
  test as base,
  CANDIDATE,
  CARL,
  CARRIER,
  CHAIR,
  CUSTOMER,
  connect,
  SUPPLIER,
} from '../support/chain.ts';

const test = base.extend({
  /** Stands between the wallet and anvil. */
  node: async ({ chain }, use) => {
    const proxy = await startProxy(chain.url);
    await use(proxy);
    proxy.stop();
  },
  /** alice's, connected, and showing a case in which she has a vote. */
  wallet: async ({ page, chain, node, giveWallet, openInvitation }, use) => {
    await chain.startCase();
    const wallet = await giveWallet(page, { networks: { [chain.chainId]: node.url } });
    await openInvitation(page);
    await connect(page);
    await expect(acceptButton(page)).toBeEnabled();
    await use(wallet);
  },
});

/** Longer than the page's patience, and than the wallet's pause after its node has failed. */
const LONG = { timeout: 150_000 };
const ALARMS = /Not sent|Not done|Not confirmed|Replaced|Cancelled|No longer pending|Could not read|dropped/;

const acceptButton = (page) => button(waitingVote(page, 'Carrier'), 'Accept');
const said = (wallet, pattern) => wallet.notices.filter((text) => pattern.test(text));

async function acceptUnmined(page, chain) {
  await chain.call('evm_setAutomine', false);
  await acceptButton(page).click();
  await expect(activity(page)).toContainText('waiting to be mined');
}

async function openWallet(page) {
  await page.goto('/');
  await openStep(page, 'Cases');
  await page.getByRole('radio', { name: 'Wallet' }).check();
  await connect(page);
}

test('declining, cancelling and speeding up', async ({ page, chain, wallet }) => {
  wallet.declineNext();
  await acceptButton(page).click();
  await expect(activity(page)).toContainText('You declined in the wallet, so nothing was done.');

  await acceptUnmined(page, chain);
  await wallet.cancelLast();
  await chain.call('evm_mine');
  await expect(activity(page)).toContainText('The transaction was cancelled in the wallet, so nothing was done.');

  await acceptUnmined(page, chain);
  await wallet.speedUpLast();
  await chain.call('evm_mine');
  await expectDone(page, 'accepts carl for Carrier');
  expect(said(wallet, /Not confirmed|Replaced/)).toEqual([]);
});

test('a dropped transaction is called so, and the advice works', async ({ page, chain, wallet }) => {
  await acceptUnmined(page, chain);
  await chain.call('anvil_dropAllTransactions');
  await chain.call('evm_setAutomine', true);
  await expect(activity(page)).toContainText('it was dropped, or its fee is too low. Speed it up or cancel it', LONG);
  await expect(acceptButton(page)).toBeEnabled();
  await wallet.speedUpLast();
  await expectDone(page, 'accepts carl for Carrier');
});

for (const logCap of [Number.POSITIVE_INFINITY, 0]) {
  const logs = logCap ? '' : ', with logs off';

  test(`a Safe answers with its own hash, and its owners execute later${logs}`, async ({
    page,
    chain,
    node,
    giveWallet,
    openInvitation,
  }) => {
    async function mine(call) {
      const { contractAddress, logs } = await chain.call('eth_sendTransactionSync', { from: CARL, ...call });
      return { created: contractAddress && getAddress(contractAddress), logs };
    }
    const owners = [1, 2, 3].map(() => privateKeyToAccount(generatePrivateKey()));
    const safe = await deploySafe(mine, chain.chainId, owners, 2);
    await chain.startSociety();
    await chain.write(ALICE, 'nominate', 1, CHAIR, AUDITOR, safe.address);
    node.logCap = logCap;
    const wallet = await giveWallet(page, { account: safe.address, networks: { [chain.chainId]: node.url } });
    const proposed = [];
    wallet.sendInstead = (call) => {
      proposed.push(call);
      return keccak256(call.data);
    };
    await openInvitation(page);
    await connect(page);
    await button(waitingVote(page, 'Auditor'), 'Accept').click();
    await expect(activity(page)).toContainText('Its owners have to sign and execute it there.');
    await page.reload();
    await expect(activity(page)).toContainText('Its owners have to sign and execute it there.');
    await mine(await safe.execute(proposed[0], 0));
    await expectDone(page, 'accepts');
    expect(said(wallet, /Not sent|Not done|Not confirmed|Replaced|No longer pending/)).toEqual([]);
  });
}

test('no ether: a warning, the node’s refusal, and then a relayer', async ({
  page,
  chain,
  giveWallet,
  openInvitation,
}) => {
  await chain.startCase();
  await chain.call('anvil_setBalance', ALICE, '0x0');
  const wallet = await giveWallet(page);
  await openInvitation(page);
  await connect(page);
  await acceptButton(page).click();
  await expect(activity(page).getByRole('alert')).toContainText(/Not sent.*too little to pay the network’s fee/);
  expect(said(wallet, /Confirm it in your wallet.*unless the wallet pays fees another way/)).toHaveLength(1);

  // By EIP-7702 alice runs code that passes every call on to the contract. carl sends it, with a nonce of his own.
  const forwarder = `0x${'f0'.repeat(20)}`;
  await chain.call('anvil_setCode', forwarder, `0x365f5f375f5f365f5f73${chain.record.address.slice(2)}5af100`);
  await chain.call('anvil_setCode', ALICE, `0xef0100${forwarder.slice(2)}`);
  await chain.call('evm_setAutomine', false);
  wallet.sendInstead = ({ data }) => chain.call('eth_sendTransaction', { from: CARL, to: ALICE, data, gas: '0x30000' });
  wallet.notices.length = 0;
  await acceptButton(page).click();
  await expect(activity(page)).toContainText('waiting to be mined');
  await chain.call('evm_mine');
  await expectDone(page, 'accepts carl for Carrier');
  expect(said(wallet, ALARMS)).toEqual([]);
});

test('a node’s HTTP 503, before sending and as the wallet sends', async ({ page, node, wallet }) => {
  wallet.leaveNextOpen();
  await acceptButton(page).click();
  await expect.poll(() => wallet.prompts).toContain('eth_sendTransaction');
  node.state = '503';
  wallet.confirm();
  await expect(activity(page)).toContainText('The network is not answering.', LONG);
  await expect(page.getByText('What is shown may be out of date.').first()).toBeVisible(LONG);
  await acceptButton(page).click();
  await expect(activity(page)).toContainText(/Not sent.*The network is not answering/, LONG);

  node.state = 'up';
  await expect(page.getByText('Could not read')).toHaveCount(0, LONG);
  await vote(page, 'Accept', 'Carrier');
  expect(
    said(wallet, /already has a request open|The wallet or the network reported|No answer from the wallet/),
  ).toEqual([]);
});

test('others’ operations show while the wallet’s `latest` is still old', async ({ page, chain, node, wallet }) => {
  // A receipt, which the history asks for, would move the wallet on.
  node.logCap = 0;
  const readLatest = () =>
    page.evaluate(() => window.ethereum.request({ method: 'eth_getBlockByNumber', params: ['latest', false] }));
  const wasOld = [];
  for (const letter of 'abc') {
    await chain.write(BOB, 'nominate', 1, SUPPLIER, CANDIDATE, `0x${'0'.repeat(39)}${letter}`);
    await expect(roleLine(page, 'Candidate')).toContainText(new RegExp(`…000${letter}`, 'i'));
    wasOld.push(Number((await readLatest()).number) < Number(await chain.call('eth_blockNumber')));
  }
  // The wallet's own poll may fall within one of the three.
  expect(wasOld).toContain(true);
  await vote(page, 'Accept', 'Carrier');
  expect(said(wallet, ALARMS)).toEqual([]);
});

test('a race that is lost while the wallet asks', async ({ page, chain, wallet }) => {
  wallet.leaveNextOpen();
  await acceptButton(page).click();
  await expect.poll(() => wallet.prompts).toContain('eth_sendTransaction');
  // Only alice can settle it. Her nonce is put back, as if someone else had.
  const nonce = await chain.call('eth_getTransactionCount', ALICE, 'latest');
  const request = await chain.read('requestOf', 1, CARRIER, CARL);
  await chain.write(ALICE, 'vote', 1, CUSTOMER, CARRIER, CARL, request, false);
  await chain.call('anvil_setNonce', ALICE, nonce);
  wallet.confirm();
  await expect(activity(page).getByRole('alert')).toContainText(/Not done.*Another transaction changed the case first/);
});

test('capped logs, and logs turned off', async ({ page, chain, node, giveWallet, openInvitation }) => {
  await chain.startCase();
  await chain.call('anvil_mine', '0x400');
  node.logCap = 500;
  const wallet = await giveWallet(page, { networks: { [chain.chainId]: node.url } });
  await openInvitation(page);
  await connect(page);
  const history = region(page, 'History');
  await expect(history.getByRole('row')).toHaveCount(5);

  node.calls.length = 0;
  await chain.write(BOB, 'nominate', 1, SUPPLIER, CANDIDATE, BOB);
  await expect(history.getByRole('row')).toHaveCount(6);
  expect(node.calls.filter((method) => method === 'eth_getLogs')).toHaveLength(1);

  node.logCap = 0;
  await vote(page, 'Accept', 'Carrier');
  await expect(history).toContainText('This node does not give out the contract’s events.');
  await expect(roleLine(page, 'Carrier')).toContainText('Bound');
  expect(said(wallet, /limit exceeded/)).toEqual([]);
});

test('a reload while the wallet asks to deploy', async ({ page, chain, giveWallet }) => {
  const wallet = await giveWallet(page);
  await openWallet(page);
  await button(page, /^Deploy to /).click();
  wallet.leaveNextOpen();
  await button(page.getByRole('dialog'), 'Deploy').click(LONG);
  await expect.poll(() => wallet.prompts).toContain('eth_sendTransaction');
  await page.reload();
  await expect(activity(page)).toContainText('No answer from the wallet: Deploy the policy');
  wallet.confirm();
  await expectDone(page, 'The policy is deployed');
  const { contractAddress } = await chain.call('eth_getTransactionReceipt', wallet.sent[0].hash);
  await expect(page).toHaveURL(new RegExp(contractAddress, 'i'));
  await newCase(page);
  expect(said(wallet, ALARMS).concat(said(wallet, /no contract/))).toEqual([]);
});

// This version of the controller forgets its confirmed nonces, so the restart leaves none stale.
test('a local node restarts under the wallet', async ({ page, chain, wallet }) => {
  await vote(page, 'Accept', 'Carrier');
  await chain.restart();
  const gone = page.getByRole('alert').filter({ hasText: 'There is no contract at this address' });
  await button(gone, 'Deploy a new contract').click(LONG);
  await button(page.getByRole('dialog'), 'Deploy').click(LONG);
  await expectDone(page, 'The policy is deployed');
  await newCase(page);
  expect(said(wallet, /Not sent|Not done|Not confirmed/)).toEqual([]);
});

test('the add-network form', async ({ page, chain, giveWallet, openInvitation }) => {
  await chain.startCase();
  const other = await startAnvil({ chainId: 424_242 });
  try {
    const wallet = await giveWallet(page, { chainId: other.chainId, networks: { [other.chainId]: other.url } });
    await openInvitation(page);
    await connect(page);
    await button(page, 'Switch to Local chain').click();
    await page.getByLabel('RPC address').fill(chain.url.replace('127.0.0.1', 'node.localhost'));
    await page.keyboard.press('Enter');
    await expect(page.getByRole('alert')).toContainText('Wallets take http:// only for localhost and 127.0.0.1.');
    expect(wallet.calls.wallet_addEthereumChain).toBeUndefined();
    await page.getByLabel('RPC address').fill(chain.url);
    await page.keyboard.press('Enter');
    await vote(page, 'Accept', 'Carrier');
    expect(said(wallet, ALARMS)).toEqual([]);
  } finally {
    await other.stop();
  }
});

test.describe('where gas is free', () => {
  test.use({ anvilArgs: ['--gas-price', '0', '--base-fee', '0', '--disable-min-priority-fee'] });

  test('an account with nothing starts a case, and the wallet signs a fee of zero', async ({
    page,
    chain,
    giveWallet,
  }) => {
    await chain.call('anvil_setBalance', ALICE, '0x0');
    const wallet = await giveWallet(page);
    await openWallet(page);
    await button(page, /^Deploy to /).click();
    await button(page.getByRole('dialog'), 'Deploy').click(LONG);
    await expectDone(page, 'The policy is deployed');
    await newCase(page);
    for (const { hash } of wallet.sent)
      expect((await chain.call('eth_getTransactionByHash', hash)).maxFeePerGas).toBe('0x0');
    expect(wallet.sent).toHaveLength(2);
    expect(said(wallet, /too little/)).toEqual([]);
  });
});
