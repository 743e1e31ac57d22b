import { expect, expectAccessible, setPolicy } from './support/app.ts';
import {
  activity,
  button,
  chooseNominee,
  deploy,
  expectDone,
  newCase,
  nominate,
  region,
  roleLine,
  vote,
  waitingVote,
} from './support/cases.ts';
import { ALICE, BOB, CARL, CHAIR, connect, lookNow, SOCIETY, TREASURER, test } from './support/chain.ts';
import { readDownload } from './support/projects.ts';

const DAY = 86_400;

test('with a wallet: time left, a count of votes, expiry, withdrawal, handing over, and earlier holders', async ({
  page,
  chain,
  giveWallet,
  openInvitation,
}) => {
  async function wait(seconds) {
    await chain.call('evm_increaseTime', seconds);
    await chain.call('evm_mine');
    await lookNow(page);
  }
  await chain.startSociety();
  await chain.write(ALICE, 'nominate', 1, CHAIR, TREASURER, CARL);
  const wallet = await giveWallet(page, { account: BOB });
  await openInvitation(page);
  await connect(page);
  const dialog = page.getByRole('dialog');
  const treasurer = roleLine(page, 'Treasurer');
  const history = region(page, 'History');

  await test.step('the time is the chain’s, and the votes are people’s', async () => {
    await wait(10 * DAY + 600);
    await expect(waitingVote(page, 'Treasurer')).toContainText(/0 of 2 accepted.*3 days 23 hours left/);
    await vote(page, 'Accept', 'Treasurer');
    await expect(treasurer).toContainText('1 of 2 accepted as Member by bob');
    await expectAccessible(page);
    await wait(4 * DAY);
    await expect(treasurer).toContainText('Unbound');
    await expect(history.getByRole('row').nth(1)).toContainText('The nomination of carl for Treasurer expires');
    const { text } = await readDownload(page, () => button(page, 'Export CSV').click());
    expect(text).toContain(`,expire,,,,Treasurer,${CARL},carl,unbound,`);
  });

  await test.step('the requester withdraws', async () => {
    await wallet.selectAccount(ALICE);
    await nominate(page, 'Treasurer', 'bob');
    await button(treasurer, 'Withdraw').click();
    await button(dialog, 'Withdraw').click();
    await expectDone(page, 'alice, as Chair, withdraws the nomination of bob for Treasurer in case 1');
  });

  await test.step('a holder hands its role over', async () => {
    await button(roleLine(page, 'Chair'), 'Hand over').click();
    await dialog.getByLabel('Successor').fill('carl');
    await expect(dialog).toContainText('It expires after 14 days');
    await button(dialog, 'Hand over').click();
    await expectDone(page, 'replaces Chair with carl');
    await expect(region(page, 'Tasks you can perform')).toContainText('Pay a bill as Chair');
    await wallet.selectAccount(CARL);
    await expect(waitingVote(page, 'Chair')).toContainText('Replace alice with carl');
    await vote(page, 'Accept', 'Chair');
    await expect(activity(page)).toContainText('accepts the replacement of Chair with carl');
    await expect(roleLine(page, 'Chair')).not.toContainText('alice');
  });

  await test.step('the history says who held it before', async () => {
    await button(history, 'Holders on a date').click();
    const chair = history.getByRole('definition').first();
    await expect(chair).toContainText('carl');
    const minute = (days) => new Date(Date.now() + days * DAY * 1000).toISOString().slice(0, 16);
    await history.getByLabel('Holders on').fill(minute(5));
    await expect(chair).toHaveText('alice');
    await history.getByLabel('Holders on').fill(minute(-5));
    await expect(history.getByRole('alert')).toContainText('The case did not exist yet');
  });
});

test('in the sandbox: steps are signed and sent as one, and the clock moves and stays moved', async ({ page }) => {
  const dialog = page.getByRole('dialog');
  await page.goto('/#/cases');
  await setPolicy(page, SOCIETY);
  await deploy(page);
  await newCase(page);

  await test.step('alice signs two steps, bob adds two, and dana sends them', async () => {
    await button(roleLine(page, 'Member'), 'Nominate').click();
    await button(dialog, 'Sign only').click();
    await button(
      region(page, 'The roles after these steps').getByRole('listitem', { name: 'Auditor' }),
      'Nominate',
    ).click();
    await chooseNominee(page, 'bob');
    await button(dialog, 'Add the step').click();
    await button(page, 'Sign').click();
    await expect(region(page, 'What it holds')).toContainText(
      'More votes are needed on the nomination of bob for Auditor',
    );
    await button(page, 'Act as bob').click();
    const accepts = button(region(page, 'Add your vote'), 'Accept');
    await accepts.last().click();
    await expect(accepts).toHaveCount(1);
    await accepts.click();
    await button(page, 'Sign').click();
    await expect(region(page, 'What it holds')).toContainText('It needs no more votes');
    await page.getByLabel('Acting as').selectOption({ label: 'dana' });
    await button(page, 'Send it').click();
    await expectDone(page, 'dana sends 4 signed steps in case 1');
    await button(page, 'Case 1').click();
    await expect(roleLine(page, 'Auditor')).toContainText(/Bound.*bob/);
    await expect(region(page, 'Signed steps')).toContainText('Used');
    await expect(region(page, 'History').locator('tbody td:last-child:not(:empty)')).toHaveCount(2);
  });

  await page.getByLabel('Acting as').selectOption({ label: 'alice' });
  await nominate(page, 'Treasurer', 'carl');
  await button(page, 'Move the clock').click();
  await dialog.getByLabel('Forward by').fill('13');
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').waitFor({ state: 'hidden' });
  await page.reload();
  await expect(roleLine(page, 'Treasurer')).toContainText(/23 hours 5\d minutes left/);
  await button(page, 'Move the clock').click();
  await button(dialog, /^To this case’s next deadline/).click();
  await expect(region(page, 'History')).toContainText('The nomination of carl for Treasurer expires');
  await expect(roleLine(page, 'Treasurer')).toContainText('Unbound');
});
