import { expect } from './support/app.ts';
import {
  activity,
  askToNominate,
  button,
  chooseNominee,
  expectDone,
  region,
  roleLine,
  vote,
  waitingVote,
} from './support/cases.ts';
import {
  ALICE,
  BOB,
  CANDIDATE,
  CARL,
  CARRIER,
  CUSTOMER,
  connect,
  lookNow,
  SUPPLIER,
  test,
  waitOut,
} from './support/chain.ts';
import { readDownload } from './support/projects.ts';

const accept = (page) => button(waitingVote(page, 'Carrier'), 'Accept').click();

/** The code of an account that passes whatever it is sent on to one contract. */
const passOn = (to) => `0x365f5f375f5f365f5f73${to.slice(2)}5af100`;

const relay = (chain, data) => chain.call('eth_sendTransaction', { from: CARL, to: ALICE, data, gas: '0x30000' });

/** Sends alice's vote to a node that mines only when told. */
async function acceptUnmined(page, chain) {
  await chain.call('evm_setAutomine', false);
  await accept(page);
  await expect(activity(page)).toContainText('waiting to be mined');
}

test('a refusal, a window that never answers, and a second request', async ({ page, wallet }) => {
  wallet.declineNext();
  await accept(page);
  await expect(activity(page)).toContainText('You declined in the wallet, so nothing was done.');

  wallet.leaveNextOpen();
  await accept(page);
  await expect(activity(page)).toContainText('Confirm it in your wallet.');
  await expect.poll(() => wallet.prompts.length).toBe(3);
  // A look at the sandbox changes nothing about the wallet's request, and leads back to the same case.
  await page.getByRole('radio', { name: 'Sandbox' }).check();
  await expect(activity(page)).toContainText('Confirm it in your wallet.');
  await page.getByRole('radio', { name: 'Wallet' }).check();
  await expect(page.getByRole('heading', { name: 'Case 1' })).toBeVisible();
  await button(page, 'Stop waiting').click();
  await expect(activity(page)).toContainText('The request may still be open there.');

  await accept(page);
  await expect(activity(page)).toContainText('The wallet already has a request open.');
  expect(wallet.sent).toEqual([]);

  wallet.confirm();
  await expectDone(page, 'alice, as Customer, accepts carl for Carrier in case 1');
  await expect(activity(page)).not.toContainText(/No answer|Not sent/);
  await expect(roleLine(page, 'Carrier')).toContainText('Bound');
});

test('a cancelled transaction is no success, and a faster copy is, also after a reload', async ({
  page,
  chain,
  wallet,
}) => {
  await acceptUnmined(page, chain);
  await wallet.cancelLast();
  await chain.call('evm_mine');
  await expect(activity(page)).toContainText('The transaction was cancelled in the wallet, so nothing was done.');
  await expect(roleLine(page, 'Carrier')).toContainText('Nominated');

  await acceptUnmined(page, chain);
  await page.reload();
  await expect(activity(page)).toContainText('alice, as Customer, accepts carl for Carrier');
  await expect(button(waitingVote(page, 'Carrier'), 'Accept')).toBeDisabled();
  await wallet.speedUpLast();
  await chain.call('evm_mine');
  await expectDone(page, 'accepts carl for Carrier');
  expect(wallet.prompts).toEqual(['wallet_requestPermissions', 'eth_sendTransaction', 'eth_sendTransaction']);
  expect(await page.evaluate(() => JSON.parse(localStorage['rolebind.pending-transactions']).value)).toEqual([]);
});

test('a dropped transaction is called so, and so is the gap that it leaves', async ({ page, chain, wallet }) => {
  await acceptUnmined(page, chain);
  await wallet.listLast();
  await chain.call('anvil_dropAllTransactions');
  await waitOut(page, activity(page), 'The wallet calls this transaction pending, but the network is not mining it');
  await expect(button(waitingVote(page, 'Carrier'), 'Accept')).toBeEnabled();
  wallet.forgetListed();
  await waitOut(page, activity(page), 'it was probably dropped');
  await button(page, 'Stop following it').click();

  await chain.call('evm_setAutomine', true);
  await accept(page);
  await expect(activity(page)).toContainText('waiting to be mined');
  await waitOut(page, activity(page), 'Clear the wallet’s activity and nonce data');
  await expect(roleLine(page, 'Carrier')).toContainText('Nominated');
  await button(page, 'Stop following it').click();
  await chain.call('anvil_dropAllTransactions');
  wallet.clearActivity();
  await vote(page, 'Accept', 'Carrier');
});

test('after a node restarts, the contract is gone and the nonce is stale', async ({ page, chain, wallet }) => {
  await vote(page, 'Accept', 'Carrier');
  await chain.restart();
  await lookNow(page);
  const gone = page.getByRole('alert').filter({ hasText: 'There is no contract at this address' });
  await expect(gone).toContainText('A local node loses its contracts when it restarts.');
  await expect(region(page, 'Roles')).toBeHidden();

  async function deployAgain() {
    await button(gone, 'Deploy a new contract').click();
    await button(page.getByRole('dialog'), 'Deploy').click({ timeout: 120_000 });
    await expect(activity(page)).toContainText('waiting to be mined');
  }
  await deployAgain();
  await waitOut(page, activity(page), 'Clear the wallet’s activity and nonce data');
  await button(page, 'Stop following it').click();
  await expect(activity(page)).toContainText('take its address from the wallet, and attach to it');

  await chain.call('anvil_dropAllTransactions');
  await chain.call('evm_setAutomine', false);
  wallet.clearActivity();
  await deployAgain();

  await test.step('a deployment that is pending at a reload still gets its record', async () => {
    await page.reload();
    await chain.call('evm_mine');
    await expectDone(page, 'The policy is deployed');
    await expect(page.getByRole('heading', { name: 'No cases yet' })).toBeVisible();
  });

  await test.step('and so does one that the wallet was still asking about', async () => {
    await chain.call('evm_setAutomine', true);
    const deploy = async () => {
      await button(page, /^Contract 0x/).click();
      await page.getByRole('menuitem', { name: 'Deploy to' }).click();
    };
    await deploy();
    wallet.leaveNextOpen();
    const prompts = wallet.prompts.length;
    await button(page.getByRole('dialog'), 'Deploy').click();
    await expect.poll(() => wallet.prompts.length).toBe(prompts + 1);
    await page.reload();
    await expect(activity(page)).toContainText('No answer from the wallet: Deploy the policy');
    await deploy();
    await expect(page.getByRole('dialog')).toContainText('If both are confirmed, you pay for two contracts.');
    await page.keyboard.press('Escape');
    wallet.confirm();
    await expectDone(page, 'The policy is deployed');
    const { contractAddress } = await chain.call('eth_getTransactionReceipt', wallet.sent.at(-1).hash);
    await expect(page).toHaveURL(new RegExp(contractAddress, 'i'));
  });
});

test('a lost race says what happened first', async ({ page, chain, wallet }) => {
  await test.step('before the wallet opens', async () => {
    wallet.pinHead('hidden');
    const request = await chain.read('requestOf', 1, CARRIER, CARL);
    await chain.write(ALICE, 'vote', 1, CUSTOMER, CARRIER, CARL, request, false);
    await chain.write(BOB, 'nominate', 1, SUPPLIER, CARRIER, CARL);
    await accept(page);
    await expect(activity(page)).toContainText('That request has been settled, and a new one made since.');
    expect(wallet.prompts).not.toContain('eth_sendTransaction');
    wallet.unpinHead();
  });

  await test.step('after it was simulated', async () => {
    await wallet.selectAccount(BOB);
    wallet.leaveNextOpen();
    await askToNominate(page, 'Candidate', 'alice');
    await expect.poll(() => wallet.prompts).toContain('eth_sendTransaction');
    await chain.write(BOB, 'nominate', 1, SUPPLIER, CANDIDATE, ALICE);
    wallet.confirm();
    await expect(activity(page).getByRole('alert')).toContainText(
      /Not done.*Another transaction changed the case first\. alice already holds Candidate\. It changed nothing/,
    );
  });

  await test.step('while its dialog is open', async () => {
    await chain.write(ALICE, 'createCase');
    await chain.write(ALICE, 'nominate', 2, CUSTOMER, SUPPLIER, BOB);
    await chain.write(BOB, 'nominate', 2, SUPPLIER, CANDIDATE, CARL);
    await button(page, 'All cases').click();
    await button(page, /Case 2/).click();
    await button(roleLine(page, 'Carrier'), 'Nominate').click();
    await chooseNominee(page, 'carl');
    await chain.write(BOB, 'nominate', 2, SUPPLIER, CARRIER, CARL);
    await lookNow(page);
    await expect(page.getByRole('dialog')).toContainText(/carl is already nominated for Carrier/);
    await button(page.getByRole('dialog'), 'Cancel').click();
    // The button that opened it has gone, and did not take the dialog with it.
    await expect(roleLine(page, 'Carrier')).toContainText('Nominated');
    await expect(button(roleLine(page, 'Carrier'), 'Nominate')).toBeHidden();
  });
});

test('too little ether is a warning, a relayer may pay, and an account’s owners may execute later', async ({
  page,
  chain,
  wallet,
}) => {
  await chain.call('anvil_setBalance', ALICE, '0x1');
  await accept(page);
  await expect(activity(page).getByRole('alert')).toContainText('This account has too little to pay the network’s fee');

  // The account's code passes the call on, and carl pays: the transaction has his address and his nonce.
  await chain.call('anvil_setCode', ALICE, passOn(chain.record.address));
  wallet.sendInstead = ({ data }) => relay(chain, data);
  wallet.leaveNextOpen();
  await accept(page);
  await expect(activity(page)).toContainText(/Confirm it in your wallet.*unless the wallet pays fees another way/);
  await expect.poll(() => wallet.prompts.length).toBe(3);
  wallet.confirm();
  await expectDone(page, 'accepts carl for Carrier');

  // Now it answers as a Safe does, with a hash that no node knows.
  const proposed = [];
  wallet.sendInstead = ({ data }) => {
    proposed.push(data);
    return `0x${'5a'.repeat(32)}`;
  };
  await button(roleLine(page, 'Carrier'), 'Release').click();
  await button(page.getByRole('dialog'), 'Release').click();
  await expect(activity(page)).toContainText('Its owners have to sign and execute it there.');
  await page.clock.fastForward('01:00:00');
  await page.reload();
  await expect(activity(page)).toContainText('Its owners have to sign and execute it there.');
  await relay(chain, proposed[0]);
  await expectDone(page, 'releases carl from Carrier');
});

test('a nominee that was typed outlasts every failure', async ({ page, wallet }) => {
  const role = 'Invoicee (Carrier Invoicing)';
  const dialog = page.getByRole('dialog');
  const field = dialog.getByLabel('Nominee');
  await button(roleLine(page, role), 'Nominate').click();
  await field.fill(BOB);
  await wallet.lock();
  await connect(page);
  await expect(field).toHaveValue(BOB);
  await wallet.selectChain(424_242);
  await button(page, 'Switch to Local chain').click();
  await expect(field).toHaveValue(BOB);

  for (const [fail, message] of [
    [() => wallet.declineNext(), 'You declined'],
    [() => (wallet.node = 'down'), 'not answering'],
  ]) {
    fail();
    await button(dialog, 'Nominate').click();
    await expect(activity(page)).toContainText(message);
    wallet.node = 'up';
    await button(activity(page), 'Try again').click();
    await expect(field).toHaveValue(BOB);
  }
  await button(dialog, 'Nominate').click();
  await expectDone(page, `nominates bob for ${role} in case 1`);
});

test.describe('where gas is free', () => {
  test.use({ anvilArgs: ['--gas-price', '0', '--base-fee', '0', '--disable-min-priority-fee'] });

  test('an account with nothing votes, and sees others’ operations past the wallet’s old `latest`', async ({
    page,
    chain,
    wallet,
  }) => {
    await chain.call('anvil_setBalance', ALICE, '0x0');
    wallet.pinHead('shown');
    await vote(page, 'Accept', 'Carrier');
    expect(wallet.sent[0].transaction.gasPrice).toBe('0x0');
    await chain.write(BOB, 'nominate', 1, SUPPLIER, CANDIDATE, BOB);
    await expect(roleLine(page, 'Candidate')).toContainText('bob');
  });
});

test('a node that fails or falls silent is reported, and the page recovers', async ({ page, chain, wallet }) => {
  const unread = page.getByRole('alert').filter({ hasText: 'Could not read the network' });
  wallet.node = 'silent';
  await accept(page);
  await waitOut(page, activity(page), /Not sent.*The network is not answering/);
  await waitOut(page, unread, 'What is shown may be out of date.');
  wallet.node = 'up';
  await button(unread, 'Try again').click();
  await expect(unread).toBeHidden();

  await expect(button(page, 'Export CSV')).toBeEnabled();
  wallet.node = '503';
  await accept(page);
  await expect(activity(page)).toContainText(/Not sent.*The network is not answering.*HTTP status 503/);
  const csv = await readDownload(page, () => button(page, 'Export CSV').click());
  expect(csv.name).toContain('partial');
  wallet.node = 'up';

  await acceptUnmined(page, chain);
  wallet.node = 'down';
  await expect(activity(page)).toContainText(/Not confirmed.*not answering.*may still be mined/);
  await chain.call('evm_mine');
  wallet.node = 'up';
  await expectDone(page, 'accepts carl for Carrier');
});

test('capped logs shorten the history and leave the state whole', async ({
  page,
  chain,
  giveWallet,
  openInvitation,
}) => {
  await chain.startCase();
  await chain.call('anvil_mine', '0x46');
  const wallet = await giveWallet(page);
  wallet.logCap = { blocks: 2, code: -32602 };
  await openInvitation(page);
  await connect(page);
  await expect(roleLine(page, 'Carrier')).toContainText('Nominated');
  const history = region(page, 'History');
  await expect(history).toContainText('Earlier operations are missing here');

  wallet.logCap = { blocks: 2, code: -32005 };
  await button(history, 'Search further back').click();
  await expect(history.getByRole('row')).toHaveCount(5);

  wallet.logCap = { blocks: 0, code: -32000 };
  await vote(page, 'Accept', 'Carrier');
  await expect(history).toContainText('This node does not give out the contract’s events.');
  expect((await readDownload(page, () => button(page, 'Export CSV').click())).name).toContain('partial');
  await expect(roleLine(page, 'Carrier')).toContainText('Bound');
});

test('several wallets are each listed once, and connecting can be declined or left open', async ({
  page,
  giveWallet,
}) => {
  await giveWallet(page, { name: 'Twice', announcements: 2 });
  const other = await giveWallet(page, { name: 'Other', account: BOB });
  await page.goto('/#/cases');
  await page.getByRole('radio', { name: 'Wallet' }).check();
  await expect(button(page, /^Connect /)).toHaveText(['Connect Twice', 'Connect Other']);

  other.declineNext();
  await connect(page, 'Other');
  await expect(page.getByText('You declined in the wallet')).toBeVisible();
  other.leaveNextOpen();
  await connect(page, 'Other');
  await expect(page.getByText('Answer in your wallet')).toBeVisible();
  await connect(page, 'Other');
  await expect(page.getByText('The wallet already has a request open.')).toBeVisible();
  other.confirm();
  await expect(button(page, 'Account: 0x7099…79C8 on Local chain')).toBeVisible();
});

test('an unknown chain asks for its RPC address, also with the code nested', async ({
  page,
  chain,
  giveWallet,
  openInvitation,
}) => {
  await chain.startCase();
  const wallet = await giveWallet(page, { chainId: 424_242, networks: {} });
  const field = page.getByLabel('RPC address');
  await openInvitation(page);
  await connect(page);
  await expect(page.getByText('This contract is on Local chain, and your wallet is on Chain 424242.')).toBeVisible();
  await button(page, 'Switch to Local chain').click();
  await expect(field).toBeVisible();
  await wallet.selectChain(424_243);
  await expect(field).toBeHidden();
  wallet.mobile = true;
  await button(page, 'Switch to Local chain').click();

  for (const [typed, message] of [
    ['our node', 'Enter the whole address'],
    ['http://node.example:8545', 'https://'],
  ]) {
    await field.fill(typed);
    await page.keyboard.press('Enter');
    await expect(page.getByRole('alert')).toContainText(message);
  }
  expect(wallet.prompts).not.toContain('wallet_addEthereumChain');
  await field.fill(` ${chain.url} `);
  await page.keyboard.press('Enter');
  await expect(waitingVote(page, 'Carrier')).toBeVisible();
});
