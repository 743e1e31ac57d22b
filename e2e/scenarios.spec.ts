import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import {
  expect,
  expectAccessible,
  forgive,
  openExample,
  openStep,
  policyEditor,
  setPolicy,
  test,
} from './support/app.ts';
import { holdDatabase } from './support/projects.ts';

const editor = (page: Page) => page.getByRole('textbox', { name: 'Scenarios' });
const summary = (page: Page) => page.getByRole('status', { name: 'Summary' });
const results = (page: Page) => page.getByRole('list', { name: 'Results' });
const coverage = (page: Page) => page.getByRole('region', { name: 'Coverage' });
const problems = (page: Page) => page.getByRole('tabpanel').getByRole('list', { name: 'Problems' });

const EXAMPLE_LINES = readFileSync('src/examples/order-to-cash.scenarios', 'utf8').split('\n').length;
const POLICY = 'Buyer is case-creator;\nBuyer nominates Vendor;\nBuyer releases Vendor;\n';

async function setScenarios(page: Page, text: string) {
  await editor(page).focus();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

async function play(page: Page, name: string) {
  await page.getByRole('button', { name: `Play on the sandbox: ${name}` }).dblclick();
  return page.getByRole('dialog');
}

test('scenarios run as either text changes, and show the failing step and what is not exercised', async ({ page }) => {
  await page.goto('./');
  await openStep(page, 'Test');
  await expect(summary(page)).toHaveText('4 passed');
  await expect(coverage(page)).toHaveText('Every statement is exercised.');

  // Several lines at once, as from dictation, at the end of a text that is longer than the view.
  await editor(page).press('ControlOrMeta+End');
  await page.keyboard.insertText(
    '\nscenario Dictated {\n  alice creates the case;\n  expect bob is bound for Supplier\n}',
  );
  const line = EXAMPLE_LINES + 3;
  await expect(results(page).getByRole('button', { name: `Line ${line}: expect bob` })).toBeVisible();

  await setPolicy(page, POLICY);
  await setScenarios(
    page,
    `scenario "<b>Hire</b>" {
  alice creates the case;
  alice as Buyer nominates bob for Vendr;
  expect bob is nominated for Vendor;
}`,
  );
  await expect(summary(page)).toHaveText('1 error1 not run');
  await expect(editor(page).locator('.cm-lintRange-error')).toHaveText('Vendr');
  await problems(page).getByRole('button', { name: 'Change to Vendor' }).click();

  await expect(summary(page)).toHaveText('1 failed1 not exercised');
  await expect(results(page).getByRole('button', { name: '<b>Hire</b>', exact: true })).toBeVisible();
  await results(page)
    .getByRole('button', { name: /^Line 4: .*bob is bound for Vendor, not nominated\.$/ })
    .click();
  await expect(editor(page)).toBeFocused();
  await expect(editor(page).locator('.cm-step-failed-line')).toHaveText('expect bob is nominated for Vendor;');
  await expect(coverage(page).getByRole('listitem')).toHaveText(['Buyer releases Vendor']);
  await expectAccessible(page);

  await setPolicy(page, 'Buyer is case-creator; Buyer nominates Vendor endorsed-by self');
  await expect(summary(page)).toHaveText('1 passed');
  await expect(editor(page).locator('.cm-step-failed-line')).toHaveCount(0);
  await setPolicy(page, 'Buyer is case-creator; Buyer nominates Seller');
  await expect(editor(page).locator('.cm-lintRange-error')).toHaveText(['Vendor', 'Vendor']);
  await setPolicy(page, 'Buyer is');
  await expect(page.getByRole('tabpanel').getByText('The policy has errors')).toBeVisible();
  await expect(summary(page)).toHaveText('1 not run');
});

test('typing at the end of a failing step keeps the line break after it', async ({ page }) => {
  await page.goto('./');
  await setPolicy(page, POLICY);
  await openStep(page, 'Test');
  const step = 'alice as Buyer releases bob from Vendor';
  await setScenarios(page, `scenario Early { alice creates the case;\n${step}\n}`);
  await expect(editor(page)).toContainText('bob does not hold Vendor');
  for (const key of ['ArrowLeft', 'ArrowLeft', ';']) await page.keyboard.press(key);
  await expect(editor(page).locator('.cm-line')).toHaveText([/^scenario Early/, `${step};`, '}']);
});

test('a scenario is written by keyboard, with completion, and kept', async ({ page }) => {
  await page.goto('./');
  await setPolicy(page, POLICY);
  await openStep(page, 'Test');
  await setScenarios(page, '// Mine');
  await page.getByRole('button', { name: 'New scenario' }).press('Enter');
  await page.keyboard.type('Fire');
  await expect(results(page).getByRole('button', { name: 'Fire', exact: true })).toBeVisible();

  for (const key of ['ArrowDown', 'ArrowDown', 'ArrowDown', 'End', 'Enter']) await page.keyboard.press(key);
  for (const [typed, offered] of [
    ['al', 'alice'],
    [' as B', 'Buyer'],
    [' rel', 'releases'],
    ['b', 'bob'],
    [' f', 'from'],
    ['V', 'Vendor'],
  ] as const) {
    await page.keyboard.type(typed);
    // After a key, the last list stays on screen, disabled, until the new one is there.
    const list = page.locator('.cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)');
    await list.getByRole('option', { name: offered }).first().click();
  }
  await page.keyboard.type(';');
  await expect(editor(page).locator('.cm-line').nth(6)).toHaveText('alice as Buyer releases bob from Vendor;');
  await expect(coverage(page)).toHaveText('Every statement is exercised.');
  await expect(editor(page).getByText('Vendor', { exact: true }).last()).toHaveCSS('color', 'rgb(11, 92, 173)');

  await page.reload();
  await expect(summary(page)).toHaveText('1 passed');
  expect(await editor(page).innerText()).toContain('\n  alice as Buyer releases bob from Vendor;\n}');

  // The closing brace is typed over, although the editor has put it on a later line.
  await setScenarios(page, '// Typed\n');
  await page.keyboard.type('scenario Short {\nalice creates the case;\n}');
  const typed = ['// Typed', 'scenario Short {', '  alice creates the case;', '}'];
  await expect(editor(page).locator('.cm-line')).toHaveText(typed);

  await editor(page).press('ControlOrMeta+a');
  await editor(page).press('Delete');
  await openStep(page, 'Reference');
  await openStep(page, 'Test');
  await editor(page).press('ControlOrMeta+z');
  await expect(editor(page).locator('.cm-line')).toHaveText(typed);
});

test('a role is explained and renamed from a scenario, and a misspelt actor is warned of', async ({ page }) => {
  await page.goto('./#/test');
  await setPolicy(page, POLICY);
  await setScenarios(page, 'scenario s {alice creates the case; refused: alcie as Buyer nominates bob for Vendor}');
  await expect(summary(page)).toContainText('1 warning1 passed');
  await problems(page).getByRole('button', { name: 'Change to alice' }).click();
  await expect(summary(page)).toContainText('1 failed');

  await page.keyboard.press('ControlOrMeta+Shift+F');
  await editor(page).getByText('Vendor', { exact: true }).click();
  await page.keyboard.press('ControlOrMeta+i');
  await expect(page.getByRole('tooltip')).toContainText('Nominated byBuyer');
  await page.keyboard.press('F2');
  await page.getByLabel('New name').fill('Seller');
  await page.keyboard.press('Enter');
  await expect(policyEditor(page)).toContainText('Buyer releases Seller');
  await expect(editor(page).locator('.cm-line').nth(2)).toHaveText('refused: alice as Buyer nominates bob for Seller;');
});

test('a conflict with another tab leaves the focus, the cursor and the history in place', async ({ page, context }) => {
  await page.goto('./#/test');
  await setScenarios(page, '// Ours');
  const other = await context.newPage();
  await other.goto('./#/test');
  await expect(editor(other)).toHaveText('// Ours');

  const release = await holdDatabase(page);
  await page.keyboard.insertText(' left');
  await editor(other).press('ControlOrMeta+End');
  await other.keyboard.insertText(' right');
  await release();
  await expect(other.getByText('both versions are kept')).toBeVisible();
  await other.keyboard.type('!');
  await expect(editor(other)).toHaveText('// Ours right!');
  for (const key of ['ControlOrMeta+z', 'ControlOrMeta+z']) await other.keyboard.press(key);
  await expect(editor(other)).toHaveText('// Ours');
});

test('a counterexample becomes a scenario, and the contract gets stuck on a sandbox that lasts', async ({
  page,
  context,
}) => {
  await page.goto('./');
  await openExample(page, 'Circular deadlock');
  await page.getByRole('button', { name: 'Save as scenario' }).click();
  await expect(summary(page)).toHaveText('2 passed');

  const dialog = await play(page, 'Stuck without Bank and Insurer');
  await expect(dialog.getByText('Case 1 is stuck')).toBeVisible({ timeout: 120_000 });
  await expect(dialog).toContainText('nobody can ever hold Bank or Insurer');
  await expect(dialog.getByRole('listitem').first()).toContainText(/\d\d,\d{3} gas/);
  await expect(dialog.getByRole('listitem').filter({ hasText: 'Refused' }).first()).toContainText('only nominated');
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Open case 1' }).click();
  const heading = (tab: Page, id: number) => tab.getByRole('heading', { name: `Case ${id}` });
  await expect(heading(page, 1)).toBeVisible();
  await page.reload();
  await expect(heading(page, 1)).toBeVisible();

  // A second tab plays on the same contract, and the first sees the new case.
  const other = await context.newPage();
  await other.goto('./#/test');
  await expect((await play(other, 'Each waits for the other')).getByText('Case 2 is stuck')).toBeVisible({
    timeout: 120_000,
  });
  await page.goto(page.url().replace(/1$/, '2'));
  await expect(heading(page, 2)).toBeVisible();

  await page.getByRole('button', { name: 'Reset' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Reset' }).click();
  await expect(page.getByRole('button', { name: 'Deploy to the sandbox' })).toBeVisible();
  await other.keyboard.press('Escape');
  await expect((await play(other, 'Each waits for the other')).getByText('Case 1 is stuck')).toBeVisible();
});

test('the sandbox plays a wait, a replacement and a withdrawal', async ({ page }) => {
  await page.goto('./#/test');
  await setPolicy(page, readFileSync('src/chain/testing/guild.ts', 'utf8').split('`')[1]);
  await setScenarios(
    page,
    `scenario Handover {
  ann creates the case;
  ann as Chair nominates bob for Clerk;
  wait 1 hour;
  ann as Chair nominates bob for Clerk;
  ann as Chair accepts bob for Clerk;
  bob as self accepts bob for Clerk;
  bob as Clerk replaces Clerk with cy;
  refused because not-requester: ann as Chair withdraws cy for Clerk;
  bob as Clerk withdraws cy for Clerk;
  expect bob is bound for Clerk;
}`,
  );
  const dialog = await play(page, 'Handover');
  await expect(dialog).toContainText('The compiled contract did just what the scenario says.', { timeout: 120_000 });
  await expect(dialog).toContainText('After 1 hour, time has run out for the nomination of bob for Clerk.');
});

test('a sandbox that fails to load says so, and plays at the second try', async ({ page, context, faults }) => {
  await context.route('**/sandbox-worker-*', (route) => route.abort(), { times: 1 });
  await page.goto('./');
  await openStep(page, 'Test');
  const dialog = await play(page, 'Every role gets its actor');
  await expect(dialog.getByRole('alert')).toContainText('The sandbox could not be loaded', { timeout: 120_000 });
  await dialog.getByRole('button', { name: 'Try again' }).click();
  await expect(dialog.getByText('Case 1 is complete')).toBeVisible({ timeout: 60_000 });
  forgive(faults, /ERR_FAILED/);
});
