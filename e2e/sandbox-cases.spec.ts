import { expect, expectAccessible, openExample, openStep, policyEditor, setPolicy, test } from './support/app.ts';
import { button, deploy, expectDone, newCase, nominate, region, roleLine } from './support/cases.ts';
import { chooseFromMenu } from './support/projects.ts';

const TENDER = `Buyer is case-creator; Owner is case-creator;
Bidder nominates self; Bidder is multi-instance;
Buyer nominates Winner in Bidder endorsed-by Buyer and Owner;`;

test('the highlighted button leads to a finished case by keyboard, which lasts until a reset', async ({ page }) => {
  await page.goto('/#/cases');
  await setPolicy(page, TENDER);
  await deploy(page);
  await expect(page.getByRole('heading', { name: 'No cases yet' })).toBeFocused();
  await newCase(page);

  const done = page.getByText('Every role is bound');
  const next = page.locator('.cases-page [data-variant="primary"]:enabled').first();
  let doubleClicks = 0;
  for (let moves = 0; moves < 20; moves++) {
    await expect(next.or(done).first()).toBeVisible();
    if (await done.isVisible()) break;
    const label = await next.innerText();
    if ((await button(page, 'Accept').count()) === 2) {
      // The second click comes once the first vote is done, and must not cast the other.
      await expect(next).toBeEnabled();
      await next.hover();
      for (const clickCount of [1, 2]) {
        await page.mouse.down({ clickCount });
        await page.mouse.up({ clickCount });
        await expectDone(page, 'alice, as Buyer, accepts');
      }
      await expect(next).toBeEnabled();
      await expect(roleLine(page, 'Winner')).toContainText('Accepted by Buyer. The vote of Owner settles it.');
      doubleClicks++;
      continue;
    }
    await next.press('Enter');
    if (label.startsWith('Nominate')) await page.getByRole('dialog').locator('[type="submit"]').press('Enter');
    if (label.startsWith('Act as')) await expect(button(page, label)).toBeHidden();
    else await expectDone(page, /nominates|accepts/);
    await expect(page.locator('.cases :focus')).toHaveCount(1);
  }
  await expect(done).toBeVisible();
  expect(doubleClicks).toBe(1);
  // The creation has a row for each of its two roles, and its gas once.
  await expect(region(page, 'History').locator('tbody td:last-child:empty')).toHaveCount(1);
  await button(page, 'All cases').press('Enter');
  await expect(page.getByRole('heading', { name: 'Waiting for you' })).toBeFocused();
  await button(page, /^Contract 0x/).press('Enter');
  await page.getByRole('menuitem', { name: 'Details' }).press('Enter');
  await page.getByRole('dialog').press('Escape');
  await expect(button(page, /^Contract 0x/)).toBeFocused();
  await button(page, 'Case 1').press('Enter');
  await expect(page.getByRole('heading', { name: 'Case 1' })).toBeFocused();
  await expect(done).toBeVisible();
  await page.emulateMedia({ colorScheme: 'dark' });
  await expectAccessible(page);

  const account = await page.getByLabel('Acting as').inputValue();
  await page.reload();
  await expect(done).toBeVisible();
  await expect(page.getByLabel('Acting as')).toHaveValue(account);

  // A reset from another project, whose contract then gets the same address, leaves this one with none.
  await chooseFromMenu(page, 'Duplicate');
  await openStep(page, 'Cases');
  await button(page, 'Reset the sandbox').click();
  await button(page.getByRole('dialog'), 'Reset').click();
  await expect(button(page, 'Deploy to the sandbox')).toBeVisible();
  await deploy(page);
  await expect(page.getByRole('heading', { name: 'No cases yet' })).toBeVisible();
  await chooseFromMenu(page, 'Order to cash');
  await expect(button(page, 'Deploy to the sandbox')).toBeVisible();
});

test('a policy that can deadlock is deployed only on purpose, and its case says when it is stuck', async ({ page }) => {
  await page.goto('/');
  await openExample(page, 'Circular deadlock');
  await openStep(page, 'Cases');
  await button(page, 'Deploy to the sandbox').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('This policy can deadlock');
  await expect(button(dialog, 'Deploy')).toBeDisabled();
  await button(dialog, 'Compile anyway').click();
  await button(dialog, 'Deploy').click({ timeout: 120_000 });
  await newCase(page);
  await expect(page.getByRole('alert')).toContainText('nobody can ever hold Bank or Insurer');
  await button(roleLine(page, 'Bank'), 'Nominate').click();
  await expect(dialog).toContainText('This request can wait for ever');
  await button(dialog, 'Add a deadline to the policy').click();
  await expect(policyEditor(page)).toContainText('requests expire after 14 days;');
  await expect(dialog).toContainText('This contract, and so this request, keeps its rules.');
  await button(dialog, 'Nominate').click();
  await expectDone(page, 'nominates bob for Bank');
  await nominate(page, 'Insurer', 'carl');
  await expect(page.getByRole('alert')).toContainText('Nobody can nominate, vote or release any more.');
  await expect(roleLine(page, 'Bank')).toContainText('The vote of Insurer settles it.');
  await expect(region(page, 'Who can act now')).toBeHidden();
});
