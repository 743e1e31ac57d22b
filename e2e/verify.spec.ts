import type { Page } from '@playwright/test';
import { writeBoard } from '../src/verifier/testing/large-policies.ts';
import { expect, expectAccessible, forgive, openExample, policyEditor, setPolicy, test } from './support/app.ts';

const CYCLE = 'J is case-creator;\nJ nominates K endorsed-by L;\nJ nominates L endorsed-by K;\n';

const verdict = (page: Page) => page.getByRole('status', { name: 'Verdict' });
const net = (page: Page) => page.getByRole('region', { name: 'Nomination net' });
const player = (page: Page) => page.getByRole('region', { name: 'How it happens' });
const currentStep = (page: Page) => player(page).locator('[aria-current="step"]');
const blamed = (page: Page) => policyEditor(page).locator('.cm-blamed');

test('a deadlock is told in words, shown on the net, and marked in the editor', async ({ page }) => {
  await page.goto('./');
  await expect(verdict(page)).toHaveText('Consistent');
  await expect(page.getByRole('region', { name: 'Summary' })).toContainText('all 8 roles can still be filled');

  await setPolicy(page, CYCLE);
  await expect(verdict(page)).toHaveText('Inconsistent');
  await expect(page.getByText("K waits for L's vote; L waits for K's vote.")).toBeVisible();
  await expect(net(page)).toContainText('Marking: b_J, n_K, disj_K, n_L, disj_L');
  await expect(blamed(page)).toHaveText(['J nominates K endorsed-by L', 'J nominates L endorsed-by K']);
  await expectAccessible(page);

  // The statement is selected, so typing mends it.
  await page
    .getByRole('list', { name: 'Statements to blame' })
    .getByRole('button', { name: /Line 3/ })
    .click();
  await page.keyboard.insertText('J nominates L');
  await expect(verdict(page)).toHaveText('Consistent');
  await expect(blamed(page)).toHaveCount(0);
  await expect(player(page)).toHaveCount(0);
});

test('the player steps both ways, by keyboard too, and the address keeps its step', async ({ page }) => {
  await page.goto('./');
  await openExample(page, 'Fatal rejection');
  await expect(currentStep(page)).toHaveText(/rejects carl for Builder\s*Point of no return/);

  await player(page).getByRole('button', { name: 'First step' }).click();
  await expect(net(page)).toContainText('Marking: b_Client, u_Architect');
  await player(page).getByRole('button', { name: 'Next step' }).click();
  await expect(net(page)).toContainText('Marking: b_Client, b_Architect, u_Builder');
  await currentStep(page).press('ArrowDown');
  await expect(currentStep(page)).toHaveText(/nominates carl for Builder/);
  await expect(currentStep(page)).toBeFocused();
  await expect(player(page)).toContainText('can still complete');

  await page.reload();
  await expect(currentStep(page)).toHaveText(/nominates carl for Builder/);
  await player(page).getByRole('button', { name: 'Go to the point of no return' }).click();
  await expect(player(page)).toContainText('cannot complete');
  await player(page).getByRole('button', { name: 'Previous step' }).click();
  await player(page).getByRole('button', { name: 'Previous step' }).click();

  await setPolicy(page, CYCLE);
  await expect(currentStep(page)).toHaveText(/nominates carl for L/);
});

test('an old verdict is never shown as current, and a newer text cancels a long search', async ({ page }) => {
  await page.goto('./');
  await setPolicy(page, CYCLE);
  await expect(verdict(page)).toHaveText('Inconsistent');
  await expect(player(page)).toBeVisible();
  await page.keyboard.insertText('J nomi');
  expect(await verdict(page).textContent()).toBe('Has errors');
  await expect(page.getByText('Out of date')).toBeVisible();
  await expect(player(page)).toHaveCount(0);
  await expect(blamed(page)).toHaveCount(0);
  await expect(page.getByText('The net of an earlier text')).toBeVisible();

  await setPolicy(page, ' ');
  await expect(page.getByRole('region', { name: 'Summary' })).toContainText('The policy is empty.');
  await expect(net(page)).toHaveCount(0);

  const searching = page.workers().find((worker) => worker.url().includes('verify-worker'));
  const cancelled = new Promise((resolve) => searching?.once('close', resolve));
  await setPolicy(page, writeBoard(16));
  expect(await verdict(page).textContent()).toBe('Checking…');
  await setPolicy(page, 'A is case-creator;');
  await expect(verdict(page)).toHaveText('Consistent');
  await cancelled;
});

test('an undecided verdict names its roles, and the bound can be raised', async ({ page }) => {
  // The real bound takes seconds to reach, so the page's first one is lowered on its way to the worker.
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (this: Worker, job, ...rest) {
      const options = job?.argumentList?.[1]?.value;
      if (options?.maxStates === 500_000 && !('raised' in window)) options.maxStates = 20;
      postMessage.call(this, job, ...rest);
    };
  });
  await page.goto('./');
  await setPolicy(page, writeBoard(4));
  await expect(verdict(page)).toHaveText('Undecided');
  await expect(page.getByRole('region', { name: 'Summary' })).toContainText('for R0, R1, R2 and R3');
  await page.evaluate(() => Object.assign(window, { raised: true }));
  await page.getByRole('button', { name: 'Search 500,000 states' }).click();
  await expect(verdict(page)).toHaveText('Consistent');
});

test('a verifier that cannot be loaded says so, and can be tried again', async ({ page, faults }) => {
  await page.route('**/verify-worker*', (route) => route.abort(), { times: 1 });
  await page.goto('./');
  await expect(verdict(page)).toHaveText('Not checked');
  await page.getByRole('region', { name: 'Summary' }).getByRole('button', { name: 'Try again' }).click();
  await expect(verdict(page)).toHaveText('Consistent');
  forgive(faults, /ERR_FAILED/);
});

test('a broken assertion is never green, and is played, blamed and saved like a deadlock', async ({ page }) => {
  await page.goto('./');
  await setPolicy(
    page,
    `A is case-creator; A nominates B; A nominates C not in B; A nominates D in A; A releases D;
A nominates E in D and not in A; E is optional;
assert D always in A; assert B never in C; assert D never in A;`,
  );
  await expect(verdict(page)).toHaveText('Assertion fails');
  await expect(page.getByRole('region', { name: 'Summary' })).toContainText(
    'Nobody can ever hold the optional role E.',
  );
  const rows = page.getByRole('region', { name: 'Assertions' }).getByRole('listitem');
  await expect(rows).toHaveText([/Proved.*D always in A/, /Fails.*B never in C/, /Fails.*D never in A/]);
  await expect(page.getByRole('region', { name: 'Why it fails' })).toContainText('bob holds B and C.');
  await expect(currentStep(page)).toHaveText(/nominates bob for B/);
  await expect(net(page)).toContainText(/Marking: b_A, b_B, b_C/);
  await expectAccessible(page);

  await rows.nth(2).getByRole('button', { name: 'Show how' }).click();
  await expect(currentStep(page)).toHaveText(/nominates alice for D/);
  await expect(page.getByRole('list', { name: 'Statements to blame' })).toContainText('A nominates D in A');
  await player(page).getByRole('button', { name: 'Save as scenario' }).click();
  await expect(page.getByText('D can be in A').first()).toBeVisible();
});

test('one click gives every request a deadline, and one undo takes it back', async ({ page }) => {
  await page.goto('./');
  await setPolicy(page, 'A is case-creator;\nA nominates B endorsed-by self;\n');
  const summary = page.getByRole('region', { name: 'Summary' });
  await expect(summary).toContainText('both roles');
  await summary.getByRole('button', { name: 'Add a deadline' }).click();
  await expect(policyEditor(page)).toContainText('requests expire after 14 days;');
  await expect(verdict(page)).toHaveText('Consistent');
  await expect(summary).not.toContainText('waits for ever');
  await policyEditor(page).press('ControlOrMeta+z');
  await expect(summary).toContainText('waits for ever');
});
