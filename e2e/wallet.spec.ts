import { startAnvil } from './support/anvil.ts';
import { expect, expectAccessible, setPolicy } from './support/app.ts';
import {
  activity,
  button,
  chooseNominee,
  expectDone,
  newCase,
  nominate,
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
  ORDER_TO_CASH,
  PHONE,
  SUPPLIER,
  test,
} from './support/chain.ts';

test('with no wallet, a phone is told how to reach one, and a desktop how to get one', async ({
  page,
  newPerson,
  chain,
  openInvitation,
  giveWallet,
}) => {
  await chain.startCase();
  await openInvitation(page);
  await expect(page.getByRole('heading', { name: 'This browser has no wallet' })).toBeVisible();
  await expect(page.getByRole('link', { name: 'install MetaMask' })).toBeVisible();
  await button(page, 'Use the sandbox').click();
  await expect(button(page, 'Deploy to the sandbox')).toBeVisible();

  const phone = await newPerson(PHONE);
  await openInvitation(phone);
  await button(phone, 'Use the sandbox').click();
  await phone.getByRole('radio', { name: 'Wallet' }).check();
  await expect(phone.getByText('You need a wallet to see case 1')).toBeVisible();
  await expect(phone.getByRole('heading', { name: 'Open this page in your wallet’s browser' })).toBeVisible();
  await button(phone, 'Copy the link').click();
  const link = await phone.getByRole('textbox', { name: 'Link', exact: true }).inputValue();

  const walletBrowser = await newPerson(PHONE);
  await giveWallet(walletBrowser, { announcements: 0 });
  await walletBrowser.goto(link);
  await connect(walletBrowser, 'Browser wallet');
  await expect(waitingVote(walletBrowser, 'Carrier')).toBeVisible();
});

test('a sandbox that loads late leaves the wallet’s open dialog alone', async ({ page, context, giveWallet }) => {
  const held = new Promise((resolve) => context.route('**/sandbox-worker-*', resolve));
  await giveWallet(page);
  await page.goto('/#/cases');
  const sandboxCode = await held;
  await page.getByRole('radio', { name: 'Wallet' }).check();
  await connect(page);
  await button(page, 'Attach to a contract').click();
  const address = page.getByRole('dialog').getByRole('textbox').first();
  await address.fill(BOB);

  await sandboxCode.continue();
  await page.waitForFunction(() => localStorage['rolebind.connection'].includes('sandboxAccount'));
  await expect(address).toHaveValue(BOB);
});

test('changes of account and chain take effect at once', async ({ page, wallet }) => {
  await wallet.selectAccount(BOB);
  await expect(region(page, 'Waiting for you')).toBeHidden();
  await expect(region(page, 'Tasks you can perform')).toContainText('Confirm order');
  await button(page, 'Why can’t I do more with Carrier?').click();
  await expect(roleLine(page, 'Carrier')).toContainText('Vote on carl: That is for Customer to do');

  await wallet.selectChain(424_242);
  await expect(region(page, 'Roles')).toBeHidden();
  await button(page, 'Switch to Local chain').click();
  await expect(region(page, 'Roles')).toBeVisible();

  await wallet.lock();
  await connect(page);
  await button(page, 'Account: bob on Local chain').click();
  await page.getByRole('menuitem', { name: 'Disconnect' }).click();
  await page.reload();
  await expect(button(page, 'Connect Test Wallet')).toBeVisible();
});

test('addresses are checked and named, and the history links to an explorer', async ({ page, chain, wallet }) => {
  const role = 'Invoicee (Carrier Invoicing)';
  const dialog = page.getByRole('dialog');
  await button(roleLine(page, role), 'Nominate').click();
  for (const [typed, message] of [
    [BOB.slice(0, -1), 'this has 39'],
    [BOB.replace('C5', 'c5'), 'fails its checksum'],
    [`0x${'0'.repeat(40)}`, 'zero address'],
    ['dana', 'Your address book has no such name'],
  ]) {
    await chooseNominee(page, typed);
    await page.keyboard.press('Enter');
    await expect(dialog.getByRole('alert')).toContainText(message);
  }
  await expectAccessible(page);
  await chooseNominee(page, chain.record.address);
  await expect(dialog).toContainText('This is the address of the contract itself');
  await page.keyboard.press('Escape');
  expect(wallet.prompts).not.toContain('eth_sendTransaction');

  const account = button(page, /^Account: alice/);
  await account.click();
  await page.getByRole('menuitem', { name: 'Address book' }).click();
  await dialog.getByLabel('Address', { exact: true }).fill(` 0x${'ab'.repeat(20)}\u200b `);
  await dialog.getByLabel('Name', { exact: true }).fill('BOB');
  await page.keyboard.press('Enter');
  await expect(dialog.getByRole('alert')).toContainText('0x7099…79C8 has this name already.');
  await dialog.getByLabel('Name', { exact: true }).fill('<b>Dana</b>');
  await page.keyboard.press('Enter');
  await dialog.getByLabel('Address', { exact: true }).fill(`0x${'ab'.repeat(20)}`);
  await expect(dialog).toContainText('This address is named “<b>Dana</b>” already.');
  await dialog.getByLabel('Name', { exact: true }).fill('Erin');
  await button(dialog, 'Change its name').click();
  await expect(dialog).toContainText('is no longer named “<b>Dana</b>”');
  await button(dialog, 'Undo').click();
  await page.keyboard.press('Escape');
  await nominate(page, role, '<b>dana</b>');

  await account.click();
  await page.getByRole('menuitem', { name: 'Block explorer' }).click();
  await dialog.getByLabel('Explorer address').fill('https://explorer.example/');
  await page.keyboard.press('Enter');
  await page.reload();
  await expect(roleLine(page, role)).toContainText('<b>Dana</b>');
  await expect(region(page, 'History').getByRole('link').first()).toHaveAttribute(
    'href',
    `https://explorer.example/tx/${wallet.sent[0].hash}`,
  );
});

test('an edited text leaves the panel on the deployed policy', async ({ page, chain, wallet }) => {
  await setPolicy(page, 'Owner is case-creator; Owner nominates Agent;');
  await expect(page.getByText('The editor’s text differs from the deployed policy')).toBeVisible();
  await vote(page, 'Accept', 'Carrier');
  expect(wallet.sent).toHaveLength(1);

  async function attach(address) {
    await button(page, /^Contract 0x/).press('Enter');
    await page.getByRole('menuitem', { name: 'Attach to a contract' }).press('Enter');
    await page.getByLabel('Contract address').fill(address);
    await page.keyboard.press('Enter');
    await expect(page.getByRole('dialog')).toBeHidden();
  }
  // The project holds the text of a second contract of the deployed policy, though the editor does not.
  await chain.deploy();
  await attach(chain.record.address);
  await expect(page.getByRole('heading', { name: 'No cases yet' })).toBeVisible();

  // Attaching again, with other comments, must not replace the text that was deployed.
  await setPolicy(page, `// Later\n${ORDER_TO_CASH}`);
  await attach(chain.record.address);
  await button(page, 'Show the deployed text').click();
  await expect(page.getByRole('textbox', { name: 'Deployed text' })).toHaveValue(ORDER_TO_CASH);
  await expect(page.getByRole('dialog')).toContainText(/generator \d+, solc 0\.8\.\d+, EVM version prague/);
});

test('attaching says what is really at an address', async ({ page, chain, giveWallet }) => {
  await chain.startCase();
  const wallet = await giveWallet(page);
  const foreign = `0x${'12'.repeat(20)}`;
  await chain.call('anvil_setCode', foreign, '0x60006000fd');
  // It answers 32 bytes to anything.
  const parrot = `0x${'34'.repeat(20)}`;
  await chain.call('anvil_setCode', parrot, '0x602a60005260206000f3');
  await page.goto('/#/cases');
  await page.getByRole('radio', { name: 'Wallet' }).check();
  await connect(page);

  async function attach(address) {
    if (await page.getByRole('dialog').isHidden()) await button(page, 'Attach to a contract').click();
    await page.getByLabel('Contract address').fill(address);
    await expect(page.getByRole('dialog').getByRole('alert')).toBeHidden();
    await page.keyboard.press('Enter');
  }
  async function expectRefused(address, message) {
    await attach(address);
    await expect(page.getByRole('dialog').getByRole('alert')).toContainText(message);
  }
  await expectRefused(BOB, 'There is no contract at this address');
  await expectRefused(foreign, 'This is not a Rolebind contract');
  await expectRefused(parrot, 'This is not a Rolebind contract');
  await page.keyboard.press('Escape');
  await setPolicy(page, ORDER_TO_CASH.replace('Supplier and Customer', 'Supplier or Customer'));
  await expectRefused(chain.record.address, 'This contract runs another policy');
  await page.keyboard.press('Escape');

  await setPolicy(page, `// Comments make no difference.\n${ORDER_TO_CASH}`);
  await attach(chain.record.address.toLowerCase());
  await expect(page.getByText('Bytecode checked')).toBeVisible({ timeout: 120_000 });
  await vote(page, 'Accept', 'Carrier');
  expect(wallet.sent).toHaveLength(1);
});

test('other bytecode cannot be signed for, unless another release built it and the user agrees', async ({
  page,
  newPerson,
  chain,
  giveWallet,
  openInvitation,
}) => {
  await chain.startCase();
  await chain.call('anvil_setCode', chain.record.address, `${chain.artifact.deployedBytecode}00`);
  await giveWallet(page);
  await openInvitation(page);
  await connect(page);
  await expect(page.getByRole('alert')).toContainText('This contract’s bytecode is not this policy’s');
  await expect(region(page, 'Roles')).toBeHidden();

  const colleague = await newPerson();
  await giveWallet(colleague);
  await openInvitation(colleague, { generator: '0', solc: '0.8.28' });
  await connect(colleague);
  await expect(colleague.getByText('This contract’s bytecode could not be checked')).toBeVisible();
  await expect(button(waitingVote(colleague, 'Carrier'), 'Accept')).toBeDisabled();
  await button(colleague, 'Use it anyway').click();
  await vote(colleague, 'Accept', 'Carrier');
  await expect(colleague.getByText('Bytecode not checked')).toBeVisible();
});

test('an older private chain asks for an older EVM version, and then works', async ({ page, giveWallet }) => {
  const old = await startAnvil({ chainId: 2018, hardfork: 'paris' });
  try {
    await giveWallet(page, { chainId: 2018, networks: { 2018: old.url } });
    await page.goto('/#/cases');
    await page.getByRole('radio', { name: 'Wallet' }).check();
    await connect(page);
    await button(page, 'Deploy to Chain 2018').click();
    const dialog = page.getByRole('dialog');
    await expect(dialog.getByRole('alert')).toContainText('try paris', { timeout: 120_000 });
    await dialog.getByLabel('EVM version').selectOption('paris');
    await button(dialog, 'Deploy').click({ timeout: 120_000 });
    await newCase(page);
    await expect(roleLine(page, 'Customer')).toContainText('Bound');
  } finally {
    await old.stop();
  }
});

test('a list of 1,000 cases reads one page, filters mine and flags strangers', async ({
  page,
  chain,
  giveWallet,
  openInvitation,
}) => {
  await chain.startCase();
  const stranger = (await chain.call('eth_accounts'))[5];
  await chain.call('evm_setAutomine', false);
  await chain.call('evm_setBlockGasLimit', '0x8000000');
  const creation = { ...chain.encode(stranger, 'createCase'), gas: '0x14000', gasPrice: '0x77359400' };
  const creations = Array.from({ length: 999 }, (_, nonce) => [{ ...creation, nonce: `0x${nonce.toString(16)}` }]);
  await chain.callMany('eth_sendTransaction', creations);
  await chain.call('evm_mine');
  await chain.call('evm_setAutomine', true);
  await chain.write(stranger, 'nominate', 500, CUSTOMER, SUPPLIER, ALICE);
  await chain.write(stranger, 'nominate', 501, CUSTOMER, SUPPLIER, CARL);

  const wallet = await giveWallet(page);
  await openInvitation(page, { caseId: 0 });
  await connect(page);
  const list = region(page, 'Cases');
  const names = button(list, /^Case \d+/);
  await expect(list).toContainText('1,000 cases in all');
  await expect(list.getByText('1 of 8 roles bound')).toHaveCount(10);
  await expect(waitingVote(page, 'Carrier')).toContainText('Case 1');
  expect(wallet.calls.eth_call).toBeLessThan(30);
  expect(wallet.calls.eth_getLogs).toBeUndefined();
  await expectAccessible(page);

  await button(list, 'Older').click();
  await expect(names.first()).toHaveText('Case 990');
  await list.getByRole('radio', { name: 'Mine' }).check();
  await expect(names).toHaveText(['Case 500', 'Case 1']);
  await expect(list.getByRole('listitem').first()).toContainText(/Not in your address book.*Your roles: Supplier/);
  await expect(list.getByRole('listitem').last()).not.toContainText('Not in your address book');

  await list.getByRole('radio', { name: 'All' }).check();
  await list.getByLabel('Case number').fill('501');
  await page.keyboard.press('Enter');
  await expect(roleLine(page, 'Supplier')).toContainText('carl');
});

test('no vote moves under the pointer, and a voter’s browser is asked to keep its storage', async ({
  page,
  chain,
  wallet,
}) => {
  async function ask(caseId) {
    await chain.write(ALICE, 'createCase');
    await chain.write(ALICE, 'nominate', caseId, CUSTOMER, SUPPLIER, BOB);
    for (const role of [CANDIDATE, CARRIER]) await chain.write(BOB, 'nominate', caseId, SUPPLIER, role, CARL);
  }
  const accepts = button(region(page, 'Waiting for you'), 'Accept');
  const centre = ({ x, y, width, height }) => [x + width / 2, y + height / 2];
  await page.evaluate(() => (navigator.storage.persist = async () => (window.wasAskedToPersist = true)));
  await button(page, 'All cases').click();
  await expect(waitingVote(page, 'Carrier')).toContainText('Case 1');
  await accepts.hover();
  const point = centre(await accepts.boundingBox());
  await ask(2);
  await lookNow(page);
  await expect(accepts).toHaveCount(2);

  await expect(accepts.first()).toBeEnabled();
  await page.mouse.click(...point);
  await expectDone(page, 'accepts carl for Carrier in case 1');
  await expect(waitingVote(page, 'Carrier').first()).toContainText('No longer waiting for you');
  await page.mouse.click(...point);
  await expect(activity(page)).toContainText('in case 1');
  expect(wallet.sent).toHaveLength(1);
  expect(await page.evaluate(() => window.wasAskedToPersist)).toBe(true);

  await test.step('nor does a click count on one that has just come where another button was', async () => {
    await button(page, 'Case 2').first().click();
    await expect(accepts).toBeEnabled();
    await chain.write(
      ALICE,
      'vote',
      2,
      CUSTOMER,
      CARRIER,
      CARL,
      await chain.read('requestOf', 2, CARRIER, CARL),
      false,
    );
    await lookNow(page);
    await expect(accepts).toBeHidden();
    await chain.write(BOB, 'nominate', 2, SUPPLIER, CARRIER, CARL);
    // The page itself clicks, since it must be within a person's time to react.
    const pressed = page.evaluate(async () => {
      const find = () => [...document.querySelectorAll('.vote-answers > [data-acts]')].at(-1);
      while (!find()) await new Promise(requestAnimationFrame);
      return find().dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true, detail: 1 }));
    });
    await lookNow(page);
    expect(await pressed).toBe(false);
    await vote(page, 'Reject', 'Carrier');
    expect(wallet.sent).toHaveLength(2);
  });
});
