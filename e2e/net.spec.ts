import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { expect, expectAccessible, forgive, openStep, policyEditor, setPolicy, test } from './support/app.ts';
import { clickNode, expectDrawn, netView, readNodes } from './support/net-canvas.ts';

const SMALL = 'A is case-creator;\nA nominates B;\nB nominates C endorsed-by A;\n';

async function open(page: Page, policy: string) {
  await page.goto('/#/new');
  await setPolicy(page, policy);
}

const showAs = (page: Page, name: string) => netView(page).getByRole('radio', { name }).check();

test('plays the token game by mouse and keyboard, with undo and reset, and keeps it across steps', async ({ page }) => {
  await open(page, SMALL);
  await expectDrawn(page, 'token:', ['b_A', 'u_B', 'u_C']);
  await clickNode(page, 'transition:nm_C');
  await expect(netView(page).getByRole('status')).toContainText('B nominates an actor for C.');
  await expectDrawn(page, 'token:', ['b_A', 'u_B', 'u_C']);

  for (const name of ['nm_B', 'en_B', 'nm_C', 'eex_C(A)', 'en_C']) {
    await expectDrawn(page, 'sign:enabled:transition:', [name]);
    await clickNode(page, `transition:${name}`);
  }
  await expect(netView(page).getByText('Every role is bound.')).toBeVisible();
  await openStep(page, 'Test');
  await expect(netView(page)).toBeHidden();
  await openStep(page, 'Verify');
  await netView(page).getByRole('button', { name: 'Undo' }).click();
  await expectDrawn(page, 'token:', ['b_A', 'b_B', 'n_C', 'eex_C']);
  await netView(page).getByRole('button', { name: 'Reset' }).click();
  await expectDrawn(page, 'token:', ['b_A', 'u_B', 'u_C']);

  // The text says what the pictures do, and is played by keyboard.
  await showAs(page, 'Roles');
  await expectDrawn(page, 'role:', ['A', 'B', 'C']);
  await expectDrawn(page, 'place:', []);
  await page.keyboard.press('ArrowRight');
  await expect(netView(page).getByText('Nominated by B, endorsed by A.')).toBeVisible();
  await expect(netView(page).getByText('Takes from disj_C; puts in eex_C; reads b_A.')).toBeVisible();

  await netView(page).getByRole('button', { name: 'Fire nm_B' }).focus();
  for (const key of ['Enter', 'Enter', 'Tab', 'Enter']) await page.keyboard.press(key);
  await expect(netView(page).getByRole('definition')).toHaveText(['b_A, b_B, u_C', 'nm_C']);
  await expect(page).toHaveURL(/#\/verify\/text$/);
  await expectAccessible(page);
});

test('plays a quorum in a threshold, and forgets the votes of an expired request', async ({ page }) => {
  await open(
    page,
    'A is case-creator; M is multi-instance; A nominates M;\nA nominates B endorsed-by 2 of (A, 2 of M) within 1 day;\n',
  );
  for (const name of ['nm_M', 'en_M', 'nm_B', 'cnt_B#1.1(A)', 'nm_M', 'en_M', 'cnt_B#1.2(2 of M)']) {
    await expectDrawn(page, `sign:enabled:transition:${name}`, ['']);
    await clickNode(page, `transition:${name}`);
  }
  await expectDrawn(page, 'count:', ['b_M', 'of_B#1']);
  await expectDrawn(page, 'sign:enabled:transition:', ['eex_B(#1)', 'exp_B']);
  await clickNode(page, 'transition:exp_B');
  await expectDrawn(page, 'token:', ['b_A', 'b_M', 'u_B', 'ask_B#1.1', 'ask_B#1.2']);
});

test('shows where the circular policy deadlocks, and still offers the game', async ({ page }) => {
  await open(page, 'J is case-creator; J nominates K endorsed-by L; J nominates L endorsed-by K;');
  await expectDrawn(page, 'token:', ['b_J', 'n_K', 'disj_K', 'n_L', 'disj_L']);
  await expectDrawn(page, 'sign:dead:transition:', ['eex_K(L)', 'en_K', 'eex_L(K)', 'en_L']);
  await expectAccessible(page);

  await showAs(page, 'Text');
  const deadlock = [
    'b_J, n_K, disj_K, n_L, disj_L',
    'K, L',
    'eex_K(L), en_K, eex_L(K), en_L',
    'b_L, eex_K, b_K, eex_L',
  ];
  await expect(netView(page).getByRole('definition')).toHaveText(deadlock);
  await netView(page).getByRole('button', { name: 'Token game' }).click();
  await expect(netView(page).getByRole('definition')).toHaveText(['b_J, u_K, u_L', 'nm_K, nm_L']);
  await netView(page).getByRole('button', { name: 'Back to the case' }).click();
  await expect(netView(page).getByRole('definition')).toHaveText(deadlock);
});

test('leads from the cursor to nodes, and back, and stays put while a statement is typed', async ({ page }) => {
  await open(page, SMALL);
  await page.keyboard.press('ArrowUp');
  await expectDrawn(page, 'halo:', [
    'place:n_C',
    'place:disj_C',
    'place:eex_C',
    'transition:nm_C',
    'transition:eex_C(A)',
    'transition:en_C',
  ]);

  await clickNode(page, 'place:n_B');
  await expect(netView(page).getByRole('status')).toContainText('A nominates B');
  await expectDrawn(page, 'halo:', ['place:n_B', 'transition:nm_B', 'transition:en_B']);
  await policyEditor(page).focus();
  await expect.poll(() => page.evaluate(() => getSelection()?.toString())).toMatch(/^A nominates B;?$/);

  await page.keyboard.press('ControlOrMeta+End');
  await expectDrawn(page, 'halo:', []);

  const places = async () => (await readNodes(page)).filter(({ id }) => /^place:[ub]_[ABC]$/.test(id));
  const before = await places();
  for (const piece of ['A nomin', 'ates D', 'ealer;']) {
    await page.keyboard.type(piece);
    expect(await places()).toEqual(before);
  }
  await expectDrawn(page, 'role:', ['A', 'B', 'C', 'Dealer']);
  expect(await places()).toEqual(before);
});

test('in a large net, goes to a new deadlock, opens what is clicked or searched for, and fits', async ({ page }) => {
  const roles = Array.from({ length: 60 }, (_, index) => `Regional_Manager_${index}`);
  const statements = roles.map(
    (role) => `Board nominates ${role} endorsed-by ${role.endsWith('_57') ? 'Auditor' : 'Board'};`,
  );
  // The verdict comes before the drawing, which must not count as a later move of the cursor.
  const held = new Promise((resolve) => page.context().route('**/net-worker-*.js', resolve));
  await page.goto('/#/new');
  const worker = await held;
  await setPolicy(
    page,
    `Board is case-creator;\n${statements.join('\n')}\nRegional_Manager_57 nominates Auditor;\nBoard releases Regional_Manager_0`,
  );
  await expect(netView(page)).toContainText('Marking:');
  await worker.continue();
  const find = async (id: string) => (await readNodes(page)).find((node) => node.id === id);
  const { width = 0, height = 0 } = (await netView(page).locator('.net-scroller').boundingBox()) ?? {};
  const expectInView = (id: string) =>
    expect.poll(async () => Math.abs(((await find(id))?.y ?? Infinity) - height / 2)).toBeLessThan(height / 2);
  await expectDrawn(page, 'role:', ['Board', 'Auditor', ...roles]);
  await expectInView('sign:dead:transition:eex_Regional_Manager_57(Auditor)');

  await netView(page).getByRole('searchbox').fill('manager 1');
  await expectInView('place:u_Regional_Manager_1');
  await page.keyboard.press('Enter');
  await expectInView('place:u_Regional_Manager_10');
  await expect(netView(page).getByText('2 of 15')).toBeVisible();
  await page.keyboard.press('Escape');
  await expectDrawn(page, 'place:u_', ['Regional_Manager_57', 'Auditor']);

  await netView(page).getByRole('button', { name: 'Zoom to fit' }).click();
  for (const id of ['role:Board', 'role:Auditor']) await expectInView(id);
  await clickNode(page, 'role:Regional_Manager_2');
  await expectDrawn(page, 'place:u_', ['Regional_Manager_2', 'Regional_Manager_57', 'Auditor']);
  await setPolicy(page, 'A is case-creator; A nominates B;');
  await expect
    .poll(async () => ((await find('place:b_B'))?.x ?? 0) - ((await find('place:u_B'))?.x ?? 0))
    .toBeGreaterThan((2 / 3) * width);
});

test('exports four formats, whatever a role is called', async ({ page }) => {
  await open(page, 'A is case-creator; A nominates "<R&D>";');
  await expectDrawn(page, 'role:', ['A', '"<R&D>"']);
  const save = async (format: string) => {
    await netView(page).getByRole('button', { name: 'Export' }).click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('menuitem', { name: format }).click(),
    ]);
    expect(download.suggestedFilename()).toMatch(new RegExp(`-net\\.${format.toLowerCase()}$`));
    return readFile(await download.path());
  };
  const readTexts = (xml: Buffer) =>
    page.evaluate((text) => {
      const document = new DOMParser().parseFromString(text, 'application/xml');
      return [...document.querySelectorAll('text')].map((each) => each.textContent);
    }, String(xml));

  expect(await readTexts(await save('PNML'))).toContain('u_"<R&D>"');
  expect(await readTexts(await save('SVG'))).toContain('<R&D>');
  expect(String(await save('DOT'))).toContain('label="<R&amp;D>"');
  const colours = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context?.drawImage(image, 0, 0);
      return new Set(
        new Uint32Array(context?.getImageData(0, 0, image.width, image.height).data.buffer ?? new ArrayBuffer()),
      ).size;
    },
    [...(await save('PNG'))],
  );
  expect(colours).toBeGreaterThan(50);
});

test('says so if its worker cannot be loaded, and tries again', async ({ page, context, faults }) => {
  await context.route('**/net-worker-*.js', (route) => route.abort());
  await open(page, SMALL);
  await expect(netView(page).getByRole('alert')).toContainText('Check your connection.');
  await context.unrouteAll();
  await netView(page).getByRole('button', { name: 'Try again' }).click();
  await expectDrawn(page, 'role:', ['A', 'B', 'C']);
  forgive(faults, /could not be loaded|Failed to load/);
});

test('dragging scrolls, and fires nothing on the way', async ({ page }) => {
  await open(
    page,
    `A is case-creator;${Array.from({ length: 23 }, (_, index) => ` A nominates R${index} endorsed-by A;`).join('')}\n`,
  );
  const find = async () => (await readNodes(page)).find(({ id }) => id === 'transition:nm_R2');
  await expect.poll(find).toBeDefined();
  await netView(page)
    .locator('.net-scroller')
    .evaluate((box) => box.scrollTo(0, 0));
  const { x, y } = (await netView(page).locator('.net-scroller').boundingBox()) ?? { x: 0, y: 0 };
  await expect.poll(async () => (await find())?.y).toBeGreaterThan(100);
  const from = (await find()) ?? { x: 0, y: 0 };
  await page.mouse.move(x + from.x, y + from.y);
  await page.mouse.down();
  await page.mouse.move(x + from.x, y + from.y - 60, { steps: 30 });
  await page.mouse.up();
  await expect.poll(async () => from.y - ((await find())?.y ?? 0)).toBeCloseTo(60, -1);
  await expect(netView(page).getByRole('button', { name: 'Undo' })).toBeDisabled();
});
