import { shareCase } from '../src/workspace/link/choose-shared.ts';
import { makeLink } from '../src/workspace/link/make-link.ts';
import { expect, expectAccessible, policyEditor } from './support/app.ts';
import { button, chooseNominee, region, roleLine } from './support/cases.ts';
import {
  ALICE,
  AUDITOR,
  BOB,
  CARL,
  CARRIER,
  CHAIR,
  connect,
  lookNow,
  PHONE,
  TREASURER,
  test,
} from './support/chain.ts';
import { exportProject } from './support/projects.ts';

const DANA = '0x90F79bf6EB2c4f870365E785982E1f101E93b906';

const card = (page, name) => page.getByRole('region', { name, exact: true });
const notice = (page, text) => page.locator('.notice', { hasText: text });
const readLink = (page) => page.getByRole('textbox', { name: 'Link', exact: true }).inputValue();

function invite(record, baseURL, name = 'Orders') {
  return makeLink(shareCase({ name, policy: record.policy, scenarios: '', deployments: [] }, record, 1), baseURL).link;
}

test('a stranger on a phone gets from no wallet to a vote, and on to the IDE', async ({
  newPerson,
  chain,
  giveWallet,
  baseURL,
}) => {
  await chain.startCase();
  const browser = await newPerson(PHONE);
  await browser.goto(invite(chain.record, baseURL));
  await expect(card(browser, 'The rules')).toContainText('Whoever creates the case starts in this role.');
  await expect(policyEditor(browser)).toBeHidden();
  await button(browser, 'Copy the link').tap();

  const page = await newPerson(PHONE);
  const wallet = await giveWallet(page, {
    account: DANA,
    chainId: 1,
    networks: { 1: chain.url, [chain.chainId]: chain.url },
  });
  await page.goto(await readLink(browser));
  await expect(page.getByRole('heading', { name: 'Orders case 1' })).toBeVisible();
  expect(wallet.calls).toEqual({});
  await connect(page);
  await button(page, 'Switch to Local chain').tap();
  await expect(card(page, 'This account has no part in the case')).toContainText(DANA);
  await expect(page.getByText('Bytecode checked')).toBeVisible();

  await chain.call('anvil_setBalance', ALICE, '0x0');
  await wallet.selectAccount(ALICE);
  const asked = card(page, 'Waiting for you');
  await expect(asked).toContainText('Supplier 0x7099…79C8 asks you, as Customer, to approve 0x3C44…93BC as Carrier.');
  await expect(notice(page, 'You have no ETH')).toContainText(ALICE);
  await chain.call('anvil_setBalance', ALICE, '0xffffffffffffffff');
  await page.reload();
  await expect(button(asked, 'Accept')).toBeInViewport();
  await expectAccessible(page);
  await button(asked, 'Accept').tap();
  await expect(notice(page, 'You accepted')).toContainText('for Carrier went through');
  await expect(card(page, 'No vote waits for you now')).toContainText('You are Customer.');
  expect(await chain.read('stateOf', 1, CARRIER, CARL)).toBe(2);

  await button(page, 'Open in the IDE').tap();
  await expect(page.getByRole('tabpanel').getByRole('heading', { name: 'Case 1' })).toBeVisible();
  expect(await exportProject(page)).toMatchObject({ policy: chain.record.policy, deployments: [chain.record] });
  await page.goBack();
  await expect(card(page, 'Who holds what').getByRole('listitem', { name: 'Carrier', exact: true })).toContainText(
    '0x3C44…93BC',
  );
});

test('one with no ether signs, the next adds to that and sends it, and a third comes too late', async ({
  page,
  newPerson,
  chain,
  giveWallet,
  baseURL,
}) => {
  await chain.startSociety();
  await chain.write(ALICE, 'nominate', 1, CHAIR, TREASURER, CARL);
  await chain.call('anvil_setBalance', BOB, '0x0');
  const bob = await newPerson({ ...PHONE, colorScheme: 'dark' });
  await giveWallet(bob, { account: BOB });
  await bob.goto(invite(chain.record, baseURL, 'Society'));
  await connect(bob);
  await expect(card(bob, 'Waiting for you')).toContainText(/0 of 2 accepted.* left, until/);
  await expect(notice(bob, 'You have no ETH')).toContainText('Sign only');
  await button(bob, 'Sign only').tap();
  await bob.getByRole('menuitem', { name: 'Sign an acceptance' }).tap();
  await button(bob, 'Sign').tap();
  const link = await readLink(bob);

  const wallet = await giveWallet(page, { account: CARL });
  await page.goto(link);
  await connect(page);
  await expect(card(page, 'Waiting for you')).toContainText(/Chair 0xf39F…2266 asks you, as Member, .*1 of 2 accepted/);
  await button(page, 'Accept').click();
  await button(page, 'Sign').click();
  await button(page.getByRole('dialog'), 'Done').click();
  await button(page, 'Send it').click();
  await expect(notice(page, 'This packet has been used')).toBeVisible();
  expect(await chain.read('stateOf', 1, TREASURER, CARL)).toBe(2);

  await chain.write(ALICE, 'nominate', 1, CHAIR, AUDITOR, DANA);
  await wallet.selectAccount(DANA);
  await button(page, 'See how the case stands now').click();
  await expect(card(page, 'Waiting for you')).toContainText('asks you to become Auditor.');
  await chain.call('evm_increaseTime', 14 * 86_400);
  await chain.call('evm_mine');
  await lookNow(page);
  await expect(notice(page, 'The time to answer has run out')).toContainText('(you) for Auditor expired on');
  await expect(button(page, 'Accept')).toBeHidden();

  await wallet.selectAccount(ALICE);
  await button(card(page, 'What can happen next'), 'Nominate').first().click();
  await chooseNominee(page, DANA);
  await button(page.getByRole('dialog'), 'Nominate').click();
  await expect(card(page, 'Who holds what')).toContainText('0x90F7…b906 proposed');
});

test('in the IDE on a phone, holders keep their lines, and a failed replacement empties no role', async ({
  newPerson,
  chain,
  giveWallet,
  openInvitation,
}) => {
  await chain.startSociety();
  const page = await newPerson(PHONE);
  await giveWallet(page);
  await openInvitation(page);
  await connect(page);
  const members = roleLine(page, 'Member');
  await expect(members.locator('.person')).toHaveCount(2);
  const [last, nominate] = await Promise.all(
    [members.locator('.person').last(), button(members, 'Nominate')].map((each) => each.boundingBox()),
  );
  expect(nominate.y).toBeGreaterThan(last.y);

  await button(roleLine(page, 'Chair'), 'Hand over').tap();
  await page.getByLabel('Successor').fill('carl');
  await button(page.getByRole('dialog'), 'Hand over').tap();
  await button(roleLine(page, 'Chair'), 'Withdraw').tap();
  await button(page.getByRole('dialog'), 'Withdraw').tap();
  await expect(region(page, 'History').getByRole('row', { name: /withdraws/ })).toContainText('Not replaced');
});

test('a contract that is not the link’s is refused, and a bookmark finds its project', async ({
  page,
  chain,
  giveWallet,
  baseURL,
}) => {
  await chain.startCase();
  await giveWallet(page);
  const route = `/#/invitation/${chain.chainId}/${chain.record.address}/1`;
  await page.goto(route);
  await expect(notice(page, 'This browser does not have the invitation')).toBeVisible();

  const code = await chain.call('eth_getCode', chain.record.address, 'latest');
  await chain.call('anvil_setCode', chain.record.address, `${code}00`);
  await page.goto(invite(chain.record, baseURL));
  await connect(page);
  await expect(notice(page, 'This contract’s bytecode is not this policy’s')).toBeVisible();
  await expect(button(page, 'Accept')).toBeHidden();

  await page.goto('/#/new');
  await expect(policyEditor(page)).toContainText('Owner');
  await page.goto(route);
  await expect(page.getByRole('heading', { name: 'Orders case 1' })).toBeVisible();
});
