import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import {
  call,
  choreography,
  definitions,
  diagram,
  exchange,
  lane,
  lanes,
  note,
  process,
  row,
  shape,
  tag,
  task,
} from '../src/bpmn/testing/write-model.ts';
import { expect, expectAccessible, forgive, openStep, policyEditor, setPolicy, test } from './support/app.ts';
import { button, region } from './support/cases.ts';
import { ALICE, BOB, CANDIDATE, test as chainTest, SUPPLIER } from './support/chain.ts';
import { exportProject } from './support/projects.ts';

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
  await drop(page, { 'party.bpmn': PARTY });
  await dialog(page).getByLabel('“Dinner” calls').waitFor();
  await drop(page, { 'baking.bpmn': BAKING });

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

  await drop(page, { 'party (1).bpmn': PARTY });
  await expect(dialog(page).getByLabel('Keep party.bpmn')).not.toBeChecked();
  await expect(dialog(page).getByLabel('“Dinner” calls')).toHaveValue('baking.bpmn#Baking');
});

test('a policy follows its model’s renamings, or is not green; and an unrelated model replaces nothing', async ({
  page,
}) => {
  const orders = definitions(
    process('orders', task('Order', note('Guest')), call('Shipment', 'ship')),
    process('ship', task('Drive', note('Carrier'))),
  );
  const mine = `Guest is case-creator; Guest performs Order;
Under Shipment, Guest nominates Carrier endorsed-by self; Under Shipment, Carrier performs Drive;`;
  const scenarios = 'scenario "Hire" { ann creates the case; ann as Guest nominates bo for Shipment.Carrier; }';
  const green = page.getByText('The policy gives every task of the model its role.');
  const rename = dialog(page).getByLabel('The call activity “Shipment” is now “Delivery”.');
  await page.goto('#/model');
  await drop(page, { 'mine.policy': mine, 'mine.scenarios': scenarios, 'orders.bpmn': orders });
  await expect(dialog(page).getByRole('radio', { name: 'Add to this policy', checked: true })).toBeFocused();
  await button(dialog(page), 'Keep with the project').click();
  await expect(green).toBeVisible();

  await drop(page, { 'orders.bpmn': shop() });
  await expect(dialog(page).getByRole('radio', { name: 'Start a new project' })).toBeChecked();
  await dialog(page).getByRole('radio', { name: 'Add to this policy' }).check();
  await expect(dialog(page).getByRole('list', { name: 'Files' })).toHaveText('orders (2).bpmnKeep orders.bpmn');
  await button(dialog(page), 'Cancel').click();

  const renamed = { 'orders.bpmn': orders.replace('name="Shipment"', 'name="Delivery"') };
  await drop(page, renamed);
  await rename.uncheck();
  await button(dialog(page), 'Add to the policy').click();
  await expect(page.getByText('The policy and the model disagree')).toBeVisible();
  await expect(green).toBeHidden();
  await page.getByRole('listitem').filter({ hasText: 'Added 1 role' }).getByText('Undo').click();
  await expect(green).toBeVisible();

  await drop(page, renamed);
  await expect(rename).toBeChecked();
  await expectAccessible(page);
  await button(dialog(page), 'Update the policy').click();
  await expect(taskRow(page, 'Delivery › Drive')).toContainText('Carrier');
  await expect(green).toBeVisible();
  expect(await exportProject(page)).toMatchObject({
    policy: mine.replaceAll('Shipment', 'Delivery'),
    scenarios: scenarios.replace('Shipment', 'Delivery'),
  });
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
  await page.getByRole('listitem').filter({ hasText: 'Removed shop' }).getByText('Undo').click();
  await expect(taskRow(page, 'Deliver')).toContainText('Driver');
});

chainTest(
  'the ticks follow the account, the case and the project, and say when they cannot',
  async ({ page, chain, wallet }) => {
    await openStep(page, 'Model');
    await choose(page, {
      'order.bpmn': definitions(
        process('order', task('Place order', note('Customer')), call('Shipment', '_shipment')),
        process('shipment', task('Send quote', note('Candidate'))),
        row('order', 'Place order', 'Shipment'),
      ),
    });
    await dialog(page).getByRole('radio', { name: 'Add to this policy' }).check();
    await button(dialog(page), 'Keep with the project').click();
    const ticked = taskRow(page, 'You can perform it').getByRole('rowheader');
    await expect(ticked).toHaveText(['Place order']);
    await expect(page.getByText('In case 1, alice can perform 1 of the model’s 2 tasks')).toBeVisible();
    await expect(picture(page).locator('g.diagram-mine')).toHaveAttribute('data-element-id', '_Place.32.order');

    await chain.write(BOB, 'nominate', 1, SUPPLIER, CANDIDATE, ALICE);
    await expect(ticked).toHaveText(['Place order', 'Shipment › Send quote']);
    wallet.node = 'down';
    await page.clock.fastForward(2000);
    await expect(page.getByText('this may be out of date')).toBeVisible();
    wallet.node = 'up';
    await page.clock.fastForward(2000);
    await expect(page.getByText('this may be out of date')).toBeHidden();

    await openStep(page, 'Cases');
    await wallet.selectAccount(BOB);
    await expect(region(page, 'Roles')).toBeVisible();
    await openStep(page, 'Model');
    await expect(page.getByText('In case 1, bob can perform none of the model’s 2 tasks')).toBeVisible();
    await expect(picture(page).locator('g.diagram-mine')).toHaveCount(0);

    await drop(page, { 'other.bpmn': shop() });
    await button(dialog(page), 'Create the draft').click();
    await expect(taskRow(page, 'Bake')).toBeVisible();
    await expect(page.getByText('In case 1')).toBeHidden();
  },
);

test('bad files and a reader that will not load name their cause, and leave the project as it was', async ({
  page,
  faults,
}) => {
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

  await page.route('**/model-worker*', (route) => route.abort(), { times: 1 });
  await choose(page, { 'good.bpmn': BAKING });
  await expect(dialog(page)).toContainText('The BPMN reader could not be loaded');
  forgive(faults, /ERR_FAILED/);
  await page.keyboard.press('Escape');

  await choose(page, { 'good.bpmn': BAKING });
  await expect(dialog(page)).toContainText('The draft: 1 role and 1 task');
  await button(dialog(page), 'Cancel').click();
  await expect(policyEditor(page)).toHaveText('Mine is case-creator;');
  await expect(page.getByText('Start from a process model')).toBeVisible();
});

test('a Latin-1 model with no diagram downloads whole, a choreography is listed, and both stay out of links', async ({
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

  await choose(page, {
    'tanz.bpmn': definitions(choreography('c', ['Bäcker', 'Müller'], exchange('Mahlen', 'Müller', 'Bäcker'))),
  });
  await button(dialog(page), 'Add to the policy').click();
  await expect(page.getByText('A choreography is listed, and not drawn')).toBeVisible();
  await expect(taskRow(page, 'Mahlen')).toContainText('Müller');

  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await button(page, 'Share').click();
  await expect(page.getByText('Copied to the clipboard')).toBeVisible();
  const colleague = await newPerson();
  await colleague.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(policyEditor(colleague)).toContainText('Bäcker performs Prüfen;');
  await openStep(colleague, 'Model');
  await expect(colleague.getByText('A link never carries models')).toBeVisible();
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
