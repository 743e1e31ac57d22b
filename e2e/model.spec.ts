import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import {
  call,
  definitions,
  diagram,
  lane,
  lanes,
  note,
  process,
  row,
  shape,
  tag,
  task,
} from '../src/bpmn/testing/write-model.ts';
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
import { button, deploy, newCase, nominate, region } from './support/cases.ts';
import { ALICE, BOB, CANDIDATE, test as chainTest, SUPPLIER } from './support/chain.ts';

const PARTY = definitions(
  process(
    'party',
    lanes(lane('Host', ['Invite', 'Baking for lunch', 'Dinner'])),
    task('Invite'),
    call('Baking for lunch'),
    call('Dinner'),
    task('Tidy up'),
    tag('serviceTask', { id: 'Remind', name: 'Remind' }),
  ),
  row('party', 'Invite', 'Baking for lunch', 'Dinner', 'Tidy up', 'Remind'),
);
const BAKING = definitions(process('Baking', task('Knead', note('Baker'))), row('Baking', 'Knead'));
const shop = (...more: string[]) =>
  definitions(
    process('shop', task('Order', note('Guest')), task('Bake', note('Baker')), ...more),
    row('shop', 'Order', 'Bake'),
  );

const dialog = (page: Page) => page.getByRole('dialog');
const picture = (page: Page) => region(page, 'Process diagram');
const badgeOn = (page: Page, id: string) => picture(page).locator(`[data-container-id="_${id}"]`);
const taskRow = (page: Page, name: string) => region(page, 'Tasks').getByRole('row', { name });

async function choose(page: Page, files: Record<string, string | Buffer>) {
  const chooser = page.waitForEvent('filechooser');
  await button(page, /^(Choose BPMN|Add or update) files…/).click();
  await (await chooser).setFiles(
    Object.entries(files).map(([name, content]) => ({ name, mimeType: 'text/xml', buffer: Buffer.from(content) })),
  );
}

/** A number stands for a file of that size, which is made in the page as sending it there is slow. */
async function drop(page: Page, files: Record<string, string | number>) {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, content] of entries) {
      transfer.items.add(new File([typeof content === 'number' ? new Uint8Array(content) : content], name));
    }
    return transfer;
  }, Object.entries(files));
  await policyEditor(page).dispatchEvent('drop', { dataTransfer });
}

async function draft(page: Page, files: Record<string, string | Buffer>) {
  await page.goto('#/model');
  await choose(page, files);
  await button(dialog(page), 'Create the draft').click();
  await expect(region(page, 'Tasks')).toBeVisible();
}

test('dropped models become a draft, once the calls are answered, and are kept with the project', async ({ page }) => {
  const scripts: string[] = [];
  page.on('request', (request) => scripts.push(request.url()));
  await page.goto('');
  await expect(policyEditor(page)).toContainText('Customer is case-creator');
  await drop(page, { 'baking.bpmn': BAKING, 'party.bpmn': PARTY });

  await expect(dialog(page).getByLabel('“Baking for lunch” calls')).toHaveValue('baking.bpmn#Baking');
  await expect(dialog(page)).toContainText('The draft: 2 roles and 2 tasks');
  await expect(dialog(page).getByRole('listitem').getByText('The task “Tidy up” has no role note')).toBeVisible();
  await dialog(page).getByLabel('“Dinner” calls').selectOption({ label: 'Baking (baking.bpmn)' });
  await expect(dialog(page)).toContainText('The draft: 3 roles and 3 tasks');
  await expectAccessible(page);
  expect(scripts.join()).not.toContain('diagram-view');
  await button(dialog(page), 'Create the draft').click();

  await expect(policyEditor(page)).toContainText('Under Dinner, Baker performs Knead;');
  await expect(page.getByRole('banner')).toContainText('Consistent');
  await expect(badgeOn(page, 'Invite')).toHaveText('Host');
  await expect(badgeOn(page, 'Tidy.32.up')).toHaveText('No role');
  await expect(badgeOn(page, 'Remind')).toHaveCount(0);
  expect(scripts.join()).toContain('diagram-view');
  await picture(page).getByTitle('Powered by bpmn.io').click({ trial: true });
  await expectAccessible(page);

  await picture(page).locator('[data-element-id="_Dinner"]').click();
  await expect(picture(page).getByRole('option', { selected: true })).toHaveText('Dinner (baking.bpmn)');
  await expect(badgeOn(page, 'Knead')).toHaveText('Baker');

  await page.reload();
  await expect(taskRow(page, 'Dinner › Knead')).toContainText('Baker');
  await expect(badgeOn(page, 'Invite')).toHaveText('Host');
});

test('the marks follow the editor, and a new version adds to the policy without overwriting it', async ({ page }) => {
  await draft(page, { 'shop.bpmn': shop() });
  const mine = 'Guest is case-creator; Guest performs Bake; Guest performs Sing;';
  await setPolicy(page, mine);
  await expect(badgeOn(page, 'Order')).toHaveText('No role');
  await expect(taskRow(page, 'Bake')).toContainText('GuestThe model says Baker');
  await expect(page.getByText('The policy lacks 1 role and 1 task')).toBeVisible();

  await drop(page, { 'shop (1).bpmn': shop(task('Deliver', note('Driver'))) });
  await expect(dialog(page).getByRole('radio', { name: 'Add to this policy' })).toBeChecked();
  await expect(dialog(page).getByLabel('Keep shop.bpmn')).not.toBeChecked();
  await expect(dialog(page)).toContainText('The model gives “Bake” to “Baker”, but the policy gives it to “Guest”.');
  await expect(dialog(page)).toContainText('The task “Sing” is not in the model.');
  await button(dialog(page), 'Add to the policy').click();
  await expect(policyEditor(page)).toContainText(`${mine}// Added from shop (1).bpmn.`);
  await expect(policyEditor(page)).toContainText('Driver performs Deliver;');
  await expect(badgeOn(page, 'Order')).toHaveText('Guest');
  await expect(region(page, 'Files').getByRole('listitem')).toHaveText(['shop (1).bpmn']);

  await button(page, 'Remove shop (1).bpmn').click();
  await expect(page.getByText('Start from a process model')).toBeVisible();
  await page.getByText('Undo', { exact: true }).click();
  await expect(taskRow(page, 'Deliver')).toContainText('Driver');
});

test('the open case shows which tasks this account can perform', async ({ page }) => {
  await draft(page, { 'shop.bpmn': shop() });
  await openStep(page, 'Cases');
  await deploy(page);
  await newCase(page);
  await nominate(page, 'Baker', 'bob');
  const mine = picture(page).locator('g.diagram-mine');
  for (const [account, name] of [
    ['alice', 'Order'],
    ['bob', 'Bake'],
  ] as const) {
    await openStep(page, 'Cases');
    await page.getByLabel('Acting as').selectOption({ label: account });
    await expect(region(page, 'Roles')).toBeVisible();
    await openStep(page, 'Model');
    await expect(page.getByText(`In case 1, ${account} can perform 1 of the model’s 2 tasks`)).toBeVisible();
    await expect(taskRow(page, 'You can perform it').getByRole('rowheader')).toHaveText([name]);
    await expect(mine).toHaveAttribute('data-element-id', `_${name}`);
  }

  await openExample(page, 'Order to cash');
  await openStep(page, 'Model');
  await choose(page, { 'other.bpmn': shop() });
  await button(dialog(page), 'Create the draft').click();
  await expect(taskRow(page, 'Order')).toBeVisible();
  await expect(page.getByText('In case 1')).toBeHidden();
});

chainTest('the ticks follow what other people do, and say when they cannot', async ({ page, chain, wallet }) => {
  await openStep(page, 'Model');
  await choose(page, {
    'order.bpmn': definitions(
      process('order', task('Place order', note('Customer')), call('Shipment', '_shipment')),
      process('shipment', task('Send quote', note('Candidate'))),
    ),
  });
  await dialog(page).getByRole('radio', { name: 'Add to this policy' }).check();
  await button(dialog(page), 'Keep with the project').click();
  const ticked = taskRow(page, 'You can perform it').getByRole('rowheader');
  await expect(ticked).toHaveText(['Place order']);

  await chain.write(BOB, 'nominate', 1, SUPPLIER, CANDIDATE, ALICE);
  await expect(ticked).toHaveText(['Place order', 'Shipment › Send quote']);
  wallet.node = 'down';
  await expect(page.getByText('this may be out of date')).toBeVisible();
  wallet.node = 'up';
  await expect(page.getByText('this may be out of date')).toBeHidden();
});

test('bad files name their cause, and leave the project as it was', async ({ page }) => {
  await page.goto('#/model');
  await setPolicy(page, 'Mine is case-creator;');
  await expect(page.getByText('Start from a process model')).toBeVisible();
  await expectAccessible(page);
  await drop(page, {
    'good.bpmn': BAKING,
    'cut.bpmn': BAKING.slice(0, BAKING.indexOf('</process')),
    'rules.xml': '<definitions xmlns="https://www.omg.org/spec/DMN/20191111/MODEL/"/>',
    'laughs.bpmn': '<!DOCTYPE d [<!ENTITY a "ha">]><d>&a;</d>',
    'huge.bpmn': 20_000_001,
  });
  await expect(dialog(page).getByRole('alert')).toHaveText([
    /^cut\.bpmn, line 5: The XML is broken/,
    /^rules\.xml, line 1: The file is a DMN decision model/,
    /^laughs\.bpmn, line 1: The file defines XML entities/,
    /^huge\.bpmn: .* at most 20 MB/,
  ]);
  await page.keyboard.press('Escape');

  await choose(page, { 'plain.bpmn': definitions(process('p', task('Work'))) });
  await expect(dialog(page).getByRole('alert')).toContainText('no lanes, pools or role notes');
  await page.keyboard.press('Escape');

  await choose(page, { 'good.bpmn': BAKING });
  await button(dialog(page), 'Cancel').click();
  await expect(policyEditor(page)).toHaveText('Mine is case-creator;');
  await expect(page.getByText('Start from a process model')).toBeVisible();
});

test('a Latin-1 model with no diagram imports, downloads whole, and stays out of links', async ({
  page,
  context,
  newPerson,
}) => {
  const xml = definitions(process('p', task('Prüfen', note('Bäcker'))));
  await draft(page, { 'alt.bpmn': Buffer.from(xml.replace('UTF-8', 'ISO-8859-1'), 'latin1') });
  await expect(page.getByText('There is no diagram to draw')).toBeVisible();
  await expect(taskRow(page, 'Prüfen')).toContainText('Bäcker');
  const download = page.waitForEvent('download');
  await button(page, 'Download alt.bpmn').click();
  expect(readFileSync(await (await download).path(), 'utf8')).toBe(xml);

  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await button(page, 'Share').click();
  await expect(page.getByText('Copied to the clipboard')).toBeVisible();
  const colleague = await newPerson();
  await colleague.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(policyEditor(colleague)).toContainText('Bäcker performs Prüfen;');
  await openStep(colleague, 'Model');
  await expect(colleague.getByText('Start from a process model')).toBeVisible();
});

test('on a dark phone, names stay text and the keyboard reaches every task', async ({ newPerson }) => {
  const page = await newPerson({ colorScheme: 'dark', viewport: { width: 390, height: 844 } });
  const name = '<img src=x> "A"';
  const inner = tag('subProcess', { id: 'inner', name }, tag('task', { id: 'deep', name }, note(name)));
  await draft(page, {
    'x.bpmn': definitions(process('p', inner), row('p', 'inner'), diagram('inner', shape('deep', 0, 0))),
  });

  await button(page, `Show ${name} in the diagram`).press('Enter');
  await expect(badgeOn(page, 'deep')).toHaveText(name);
  await expect(badgeOn(page, 'deep').getByText(name)).toBeInViewport();
  await expect(picture(page).locator('img')).toHaveCount(0);
  await expect(picture(page).locator('[data-element-id="_deep"] text')).toHaveCSS('fill', 'rgb(231, 233, 243)');
  await expectAccessible(page);

  const left = async () => (await picture(page).locator('[data-element-id="_deep"]').boundingBox())?.x ?? 0;
  const before = await left();
  await picture(page)
    .getByRole('img', { name: /^The diagram/ })
    .press('ArrowLeft');
  expect(await left()).toBeCloseTo(before + 60);

  await button(page, `Go to ${name} in the policy`).press('Enter');
  await expect(policyEditor(page)).toBeFocused();
  expect(await page.evaluate(() => String(getSelection()))).toContain('performs "<img src=x> \\"A\\""');
});

test('a reader that cannot be loaded says so, and works at the next try', async ({ page, faults }) => {
  await page.goto('#/model');
  await page.route('**/model-worker*', (route) => route.abort(), { times: 1 });
  await choose(page, { 'baking.bpmn': BAKING });
  await expect(dialog(page)).toContainText('The BPMN reader could not be loaded');
  await page.keyboard.press('Escape');
  await choose(page, { 'baking.bpmn': BAKING });
  await expect(dialog(page)).toContainText('The draft: 1 role and 1 task');
  forgive(faults, /ERR_FAILED/);
});
