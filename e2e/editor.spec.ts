import { devices, type Page } from '@playwright/test';
import { expect, expectAccessible, openExample, openStep, policyEditor, setPolicy, test } from './support/app.ts';
import { projectButton } from './support/projects.ts';

const POLICY = [
  'Buyer is case-creator;',
  'Buyer nominates Seller;',
  'Under Shipment, Seller nominates Carrier endorsed-by Buyer;',
];

test.beforeEach(async ({ page }) => {
  await page.goto('/');
  await page.getByRole('button', { name: 'More editing commands' }).waitFor();
  // Completion and the rest are fetched at the first input.
  await policyEditor(page).focus();
  await expect(policyEditor(page)).toHaveAttribute('aria-autocomplete');
});

function lines(page: Page) {
  return policyEditor(page).locator('.cm-line');
}

function word(page: Page, line: number, text: string) {
  return lines(page)
    .nth(line - 1)
    .getByText(text, { exact: true });
}

function selection(page: Page) {
  return page.evaluate(() => String(getSelection()));
}

/** The list ignores keys for a moment after it opens, so that a fast typist takes nothing by accident. */
async function takeOption(page: Page, name: RegExp, key = 'Enter') {
  await page.getByRole('option', { name }).first().waitFor();
  const opened = await page.evaluate(() => Date.now());
  await page.waitForFunction((time) => Date.now() > time + 75, opened);
  await page.keyboard.press(key);
}

async function fillBlanks(page: Page, ...words: string[]) {
  for (const word of words) {
    await page.keyboard.type(word);
    await page.keyboard.press('Tab');
  }
}

test('highlights a policy, underlines its errors, and mends them from the problems list', async ({ page }) => {
  await setPolicy(page, 'Buyer nominates Seller\nSeler nominates Carrier;');
  const colour = (text: string) => word(page, 1, text).evaluate((element) => getComputedStyle(element).color);
  expect(await colour('nominates')).not.toBe(await colour('Buyer'));
  await expect(page.locator('.cm-lintRange-error')).toHaveText(['Buyer', 'Seller', 'Seler']);

  const problems = page.getByRole('region', { name: 'Editor' }).getByRole('list', { name: 'Problems' });
  await problems.getByRole('button', { name: /There is no role Seler/ }).click();
  await expect(policyEditor(page)).toBeFocused();
  await expect.poll(() => selection(page)).toBe('Seler');
  await expectAccessible(page);

  for (const name of ['Change to Seller', 'Add ;', 'Make Buyer the case-creator']) {
    await problems.getByRole('button', { name, exact: true }).click();
  }
  await expect(lines(page)).toHaveText([...POLICY.slice(0, 2), 'Seller nominates Carrier;']);
  await expect(page.getByText('No errors', { exact: true })).toBeVisible();
});

test('completes words and statements, and fixes an ambiguous role, by keyboard', async ({ page }) => {
  await setPolicy(page, `${POLICY.join('\n')}\n`);
  await page.keyboard.type('Under Sh');
  await takeOption(page, /^Shipment/, 'Tab');
  await page.keyboard.type(', Buy');
  await takeOption(page, /^Buyer/, 'Tab');
  await page.keyboard.type(' rel');
  await takeOption(page, /^releases/);
  await page.keyboard.type(' Carrier;\nperf');
  await takeOption(page, /performs/);
  await fillBlanks(page, 'Seller', 'Ship goods');
  await expect(lines(page)).toHaveText([
    ...POLICY,
    'Under Shipment, Buyer releases Carrier;',
    'Seller performs "Ship goods";',
  ]);

  await setPolicy(page, 'A is case-creator; A nominates S.X; A nominates T.X;\nA releases X;');
  await page.keyboard.press('ControlOrMeta+.');
  await expect(page.getByRole('option')).toHaveText(['Change to S.X', 'Change to T.X']);
  await takeOption(page, /S\.X/);
  await expect(lines(page).last()).toHaveText('A releases S.X;');
});

test('Enter never puts an old name in place of a new one, and Tab completes in a template', async ({ page }) => {
  const start = ['Seller is case-creator;', 'Seller nominates ShippingAgent;'];
  await setPolicy(page, `${start.join('\n')}\n`);
  for (const typed of ['Seller nominates Agent', 'endorsed-by Shipp', '; Seller nominates Ship']) {
    await page.keyboard.type(typed);
    await takeOption(page, /^ShippingAgent/);
  }
  await page.keyboard.type(';');
  await page.getByRole('button', { name: 'Insert a statement' }).click();
  await page.getByRole('menuitem', { name: 'Nomination', exact: true }).click();
  await expect(page.getByRole('menu')).toBeHidden();
  for (const typed of ['Shipp', 'Pin']) {
    await page.keyboard.type(typed);
    await takeOption(page, /^ShippingAgent/, 'Tab');
  }
  await expect(lines(page)).toHaveText([
    ...start,
    'Seller nominates Agent',
    'endorsed-by ShippingAgent; Seller nominates Ship',
    ';',
    'ShippingAgent nominates Pin;',
  ]);
});

test('explains roles and statements, and goes to a definition', async ({ page }) => {
  const sentence = 'Seller may nominate any actor as Carrier, if Buyer agrees.';
  await setPolicy(page, POLICY.join('\n'));
  await expect(page.getByRole('region', { name: 'Editor' }).getByText(sentence)).toBeVisible();
  await word(page, 3, 'nominates').hover();
  await expect(page.getByRole('tooltip')).toHaveText(sentence);

  await word(page, 2, 'Seller').click();
  await expect(page.locator('.cm-use')).toHaveText(['Seller', 'Seller']);
  await page.keyboard.press('ControlOrMeta+i');
  await expect(page.getByRole('tooltip').getByRole('definition')).toHaveText(['Buyer', 'nobody', 'Carrier']);
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('tooltip')).toBeHidden();

  await word(page, 3, 'Buyer').click();
  await page.keyboard.press('F12');
  await expect(page.locator('.cm-activeLine')).toHaveText(POLICY[0]);
  await word(page, 3, 'Seller').click({ modifiers: ['ControlOrMeta'] });
  await expect(page.locator('.cm-activeLine')).toHaveText(POLICY[1]);
});

test('renames a role in the policy and its scenarios, as one undo step', async ({ page }) => {
  await openStep(page, 'Test');
  const scenarios = page.getByRole('textbox', { name: 'Scenarios' });
  await expect(scenarios).toContainText('as Customer');
  const before = await lines(page).allTextContents();
  await policyEditor(page).getByText('Customer', { exact: true }).first().click();
  await page.keyboard.press('F2');
  await expect(page.getByLabel('New name')).toBeFocused();
  await page.keyboard.type('Supplier\n');
  // A stray click outside keeps what was typed.
  await page.mouse.click(5, 5);
  await expect(page.getByRole('dialog')).toContainText('Supplier is in use');
  await page.getByLabel('New name').fill('Head Buyer');
  await page.keyboard.press('Enter');
  await expect(lines(page)).toHaveText(before.map((line) => line.replaceAll('Customer', '"Head Buyer"')));
  await expect(scenarios).toContainText('as "Head Buyer"');

  await page.keyboard.press('ControlOrMeta+z');
  await expect(lines(page)).toHaveText(before);
  await expect(scenarios).not.toContainText('Head Buyer');
});

test('formats, inserts, comments and searches from the toolbar', async ({ page }) => {
  const editor = page.getByRole('region', { name: 'Editor' });
  await setPolicy(page, 'Buyer  IS case-creator;Buyer nominates Seller');
  await editor.getByRole('button', { name: 'Format' }).click();
  await expect(lines(page)).toHaveText([...POLICY.slice(0, 2), '']);

  await word(page, 1, 'Buyer').click();
  await editor.getByRole('button', { name: 'Insert a statement' }).click();
  await page.getByRole('menuitem', { name: 'Nomination', exact: true }).click();
  await expect(page.getByRole('menu')).toBeHidden();
  await fillBlanks(page, 'Buyer', 'Zed');
  await expect(lines(page).nth(1)).toHaveText('Buyer nominates Zed;');

  await editor.getByRole('button', { name: 'More editing commands' }).click();
  await page.getByRole('menuitem', { name: 'Toggle comment' }).click();
  await expect(lines(page).nth(1)).toHaveText('// Buyer nominates Zed;');
  await expect(policyEditor(page)).toBeFocused();

  await editor.getByRole('button', { name: 'Find and replace' }).click();
  await page.keyboard.type('nominates');
  await expect(page.locator('.cm-searchMatch')).toHaveCount(2);
  await openStep(page, 'Reference');
  await expect(page.getByRole('region', { name: 'Who must agree' })).toContainText('endorsed-by self');
  await expectAccessible(page);
});

test('Tab leaves the editor, and each project keeps an undo history of its own', async ({ page }) => {
  await setPolicy(page, POLICY.join('\n'));
  await page.keyboard.press('Tab');
  await expect(policyEditor(page)).not.toBeFocused();
  await expect(lines(page)).toHaveText(POLICY);

  await openExample(page, 'Delegation');
  await expect(policyEditor(page)).not.toContainText(POLICY[2]);
  const opened = await lines(page).allTextContents();
  await policyEditor(page).press('ControlOrMeta+z');
  await expect(lines(page)).toHaveText(opened);

  await openExample(page, 'Bound once');
  await setPolicy(page, POLICY[0]);
  await openExample(page, 'Delegation');
  await projectButton(page).click();
  await page.getByRole('menuitem', { name: /Bound once/ }).click();
  await expect(lines(page)).toHaveText([POLICY[0]]);
  await policyEditor(page).press('ControlOrMeta+z');
  await expect(policyEditor(page)).toContainText('nominates');
});

test('undo takes back this tab’s typing, and never another tab’s', async ({ page, context }) => {
  await setPolicy(page, `${POLICY[0]}\n`);
  await page.keyboard.press('ControlOrMeta+Home');
  await page.keyboard.insertText('// Mine\n');
  const other = await context.newPage();
  await other.goto('/');
  await expect(lines(other)).toHaveText(['// Mine', POLICY[0], '']);
  await policyEditor(other).press('ControlOrMeta+End');
  await other.keyboard.insertText(POLICY[1]);
  await expect(lines(page)).toHaveText(['// Mine', ...POLICY.slice(0, 2)]);
  await policyEditor(page).press('ControlOrMeta+z');
  await expect(lines(page)).toHaveText(POLICY.slice(0, 2));
});

test('several lines inserted at once leave the rest of a long text as it was', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const long = Array.from({ length: 60 }, (_, index) => `// Note ${index}\nBuyer nominates Role${index};`).join('\n');
  const added = `\n${POLICY.join('\n')}`;
  await setPolicy(page, long);
  await page.keyboard.press('ControlOrMeta+Home');
  await expect(lines(page).first()).toHaveText('// Note 0');
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.insertText(added);
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.press('ControlOrMeta+c');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(long + added);
});

test('text pasted from a word processor reads as meant', async ({ page }) => {
  await setPolicy(page, 'x');
  await page.keyboard.press('ControlOrMeta+a');
  await policyEditor(page).evaluate((element) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'A\u00a0is case\u2011creator;\vA nominates “Head Office”\r\nendorsed–by A;');
    element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  });
  await expect(lines(page)).toHaveCount(3);
  await expect(page.getByText('A may nominate any actor as Head Office, if A agrees.')).toBeVisible();
});

test.describe('on a phone', () => {
  const { userAgent, viewport } = devices['Pixel 7'];
  test.use({ userAgent, viewport, hasTouch: true, isMobile: true });

  test('every command of the menu works by a tap, at the cursor', async ({ page }) => {
    async function tapCommand(line: number, text: string, command: string) {
      await word(page, line, text).tap();
      await page.getByRole('button', { name: 'More editing commands' }).tap();
      await page.getByRole('menuitem', { name: command }).tap();
      await expect(page.getByRole('menu')).toBeHidden();
    }
    const activeLine = page.locator('.cm-activeLine');
    await setPolicy(page, `${POLICY[0]}\n${POLICY[1]}\nSeler nominates Carrier;`);

    await tapCommand(3, 'Seler', 'Quick fix');
    await page.getByRole('option', { name: 'Change to Seller' }).tap();
    await tapCommand(3, 'nominates', 'Suggest');
    await expect(page.getByRole('option', { name: /^nominates/ })).toBeVisible();
    await expect(activeLine).toHaveText('Seller nominates Carrier;');

    await tapCommand(2, 'Seller', 'Explain');
    const tooltip = page.getByRole('tooltip');
    await expect(tooltip).toContainText('Nominated by');
    await tooltip.tap();
    await expect(tooltip).toBeHidden();

    await tapCommand(3, 'Seller', 'Go to definition');
    await expect(activeLine).toHaveText(POLICY[1]);
    await tapCommand(3, 'Carrier', 'Rename');
    await page.getByLabel('New name').fill('Driver');
    await page.getByRole('button', { name: 'Rename', exact: true }).tap();
    await tapCommand(3, 'Driver', 'Toggle comment');
    await expect(lines(page)).toHaveText([...POLICY.slice(0, 2), '// Seller nominates Driver;']);

    await word(page, 1, 'Buyer').tap();
    await page.getByRole('button', { name: 'Insert a statement' }).tap();
    await page.getByRole('menuitem', { name: 'Nomination', exact: true }).tap();
    await expect(page.getByRole('menu')).toBeHidden();
    await page.keyboard.insertText('Buyer');
    await expect(lines(page).nth(1)).toHaveText('Buyer nominates Role;');
  });

  test('the problems take no room from the text, and a tooltip keeps off the toolbar', async ({ page }) => {
    await setPolicy(page, `${POLICY[0]}\n${'Byer nominates X;\n'.repeat(2)}Buyer nominates Y endorsed-by Buyer;`);
    const text = page.getByRole('region', { name: 'Editor' }).locator('.cm-editor');
    const toggle = page.getByRole('button', { name: /^\d errors$/ });
    await toggle.waitFor();
    const room = await text.boundingBox();
    await toggle.tap();
    await expect(page.getByRole('button', { name: 'Change to Buyer' }).last()).toBeInViewport();
    expect(await text.boundingBox()).toEqual(room);

    await word(page, 1, 'Buyer').tap();
    await page.keyboard.press('ControlOrMeta+i');
    await expect.poll(async () => (await page.getByRole('tooltip').boundingBox())?.y).toBeGreaterThanOrEqual(room.y);
    await page.getByRole('heading', { name: 'Policy', exact: true }).tap();
    await expect(page.getByRole('tooltip')).toBeHidden();
  });
});
