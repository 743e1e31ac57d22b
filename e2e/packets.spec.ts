import { getAddress } from 'viem';
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';
import { deploySafe } from '../contracts/testing/safe.ts';
import { expect, expectAccessible } from './support/app.ts';
import { activity, button, chooseNominee, expectDone, region, roleLine, waitingVote } from './support/cases.ts';
import { ALICE, AUDITOR, BOB, CARL, CHAIR, connect, lookNow, MEMBER, PHONE, TREASURER, test } from './support/chain.ts';
import { readDownload } from './support/projects.ts';

async function sign(page) {
  await button(page, 'Sign').click();
  const link = await page.getByRole('textbox', { name: 'Link', exact: true }).inputValue();
  await button(page.getByRole('dialog'), 'Done').click();
  return link;
}

async function signVote(page, role) {
  await button(waitingVote(page, role), 'Sign only').click();
  await page.getByRole('menuitem', { name: 'Sign an acceptance' }).click();
  await sign(page);
}

test('a party with no ether signs, another adds to the link and sends it', async ({
  page,
  newPerson,
  chain,
  giveWallet,
  openInvitation,
}) => {
  await chain.startSociety();
  await chain.call('anvil_setBalance', ALICE, '0x0');
  const wallet = await giveWallet(page);
  await openInvitation(page);
  await connect(page);
  await button(roleLine(page, 'Auditor'), 'Nominate').click();
  await chooseNominee(page, 'bob');
  await button(page.getByRole('dialog'), 'Sign only').click();
  wallet.declineNext();
  await button(page, 'Sign').click();
  await expect(page.getByText('You declined in the wallet')).toBeVisible();
  const link = await sign(page);
  expect(link.length).toBeLessThan(2000);

  const phone = await newPerson({ ...PHONE, colorScheme: 'dark' });
  await giveWallet(phone, { account: BOB });
  await phone.goto(link);
  await connect(phone);
  await button(phone, 'Open in the IDE').tap();
  const contents = region(phone, 'What it holds');
  await expect(contents).toContainText(/0xf39F…2266, as Chair, nominates 0x7099…79C8 for Auditor.*What it still needs/);
  await expectAccessible(phone);
  expect(await phone.locator('.cases').evaluate((panel) => panel.scrollWidth - panel.clientWidth)).toBe(0);
  const accepts = button(region(phone, 'Add your vote'), 'Accept');
  for (const left of [1, 0]) {
    await accepts.last().tap();
    await expect(accepts).toHaveCount(left);
  }
  await sign(phone);
  await button(phone, 'Send it').tap();
  await expectDone(phone, 'sends 3 signed steps in case 1');
  expect(await chain.read('stateOf', 1, AUDITOR, BOB)).toBe(2);

  await lookNow(page);
  await expect(page.getByText('This packet has been used')).toBeVisible();
  expect(wallet.sent).toEqual([]);
});

test('an altered, foreign, late or voided packet says so', async ({ page, chain, giveWallet, openInvitation }) => {
  await chain.startSociety();
  await chain.write(ALICE, 'nominate', 1, CHAIR, TREASURER, CARL);
  await giveWallet(page, { account: BOB });
  await openInvitation(page);
  await connect(page);
  await signVote(page, 'Treasurer');
  await button(page, 'Pass it on').click();
  const { text } = await readDownload(page, () => button(page, 'Download the packet').click());
  await page.keyboard.press('Escape');

  async function open(text) {
    await button(page, 'Case 1').click();
    await button(page, 'Open a packet').click();
    await page.getByLabel('Or its file').setInputFiles({ name: 'p.json', mimeType: '', buffer: Buffer.from(text) });
  }
  async function expectRefused(reason) {
    await expect(page.locator('.notice', { hasText: 'This packet cannot be sent' })).toContainText(reason);
    await expect(button(page, 'Send it')).toBeHidden();
  }
  await open(text.replace('"accept"', '"reject"'));
  await expectRefused('the packet has been altered');
  await open(text.replace(chain.record.address, CARL));
  await expectRefused('contract');
  await open(`\uFEFF${text.replaceAll('\n', '\r\n')}`);
  await expect(button(page, 'Send it')).toBeEnabled();
  await chain.call('evm_increaseTime', 8 * 86_400);
  await chain.call('evm_mine');
  await lookNow(page);
  await expectRefused(/is late: it worked until [A-Z][a-z]{2} \d+, \d{4}/);

  await button(page, 'Case 1').click();
  await signVote(page, 'Treasurer');
  await button(page, 'Void my signatures').click();
  await button(page.getByRole('dialog'), 'Void them').click();
  await expectDone(page, 'bob voids all unused signatures');
  await expectRefused('has been voided by its signer');
  await button(page, 'Case 1').click();
  await expect(region(page, 'Signed steps').getByRole('listitem')).toHaveCount(2);
});

test('a Safe’s steps are exported, and two of its three owners execute them', async ({
  page,
  chain,
  giveWallet,
  openInvitation,
}) => {
  async function mine(call) {
    const receipt = await chain.call('eth_sendTransactionSync', { from: CARL, ...call });
    expect(receipt.status).toBe('0x1');
    return { created: receipt.contractAddress && getAddress(receipt.contractAddress), logs: receipt.logs };
  }
  const owners = [1, 2, 3].map(() => privateKeyToAccount(generatePrivateKey()));
  const safe = await deploySafe(mine, chain.chainId, owners, 2);
  async function execute(name, nonce) {
    const { transactions } = JSON.parse((await readDownload(page, () => button(page, name).click())).text);
    await expect(activity(page)).toContainText('Nothing is done yet.');
    await mine(await safe.executeBatch(transactions, nonce));
    await lookNow(page);
  }
  await chain.startSociety();
  await chain.write(ALICE, 'nominate', 1, CHAIR, MEMBER, safe.address);
  await chain.write(ALICE, 'nominate', 1, CHAIR, AUDITOR, safe.address);
  const wallet = await giveWallet(page);
  await openInvitation(page, { caseId: 0 });
  await connect(page);

  await button(page, /^Account: alice/).click();
  await page.getByRole('menuitem', { name: 'Act as a Safe' }).click();
  await page.getByLabel('The Safe’s address').fill('bob');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toContainText(
    'A Safe is a contract, and Local chain has none at this address.',
  );
  await page.getByLabel('The Safe’s address').fill(`eth:${safe.address}`);
  await page.keyboard.press('Enter');
  await expect(waitingVote(page, 'Auditor')).toHaveCount(2);
  await page.reload();
  await button(waitingVote(page, 'Auditor').first(), 'Accept').click();
  await button(region(page, 'Add your vote'), 'Accept').click();
  await execute('Export for Transaction Builder', 0);
  await expect(roleLine(page, 'Auditor')).toContainText('Bound');

  await button(page, 'All cases').click();
  await execute('New case', 1);
  await expect(region(page, 'Cases').getByRole('listitem').first()).toContainText(/Case 2.*Your roles: Chair/);
  expect(wallet.prompts).toEqual(['wallet_requestPermissions']);
  await button(page, 'Stop acting as it').click();
  await expect(button(page, /^Account: alice/)).toBeVisible();
});
