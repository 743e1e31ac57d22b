import { writeFileSync } from 'node:fs';
import { expect, expectAccessible, openExample, openStep, policyEditor, setPolicy, test } from './support/app.ts';
import {
  chooseFromMenu,
  expectProject,
  expectProjects,
  expectSaved,
  exportProject,
  openFiles,
  projectButton,
  readDownload,
  readSample,
} from './support/projects.ts';

const FIRST = 'Order to cash';
const POLICY = 'Café is case-creator;\nCafé nominates Guest;\n';
const SCENARIOS = 'scenario "One" {\n  alice creates the case;\n}\n';

test.beforeEach(({ page }) => page.goto('#/reference'));

test('projects are created, renamed, duplicated, deleted and brought back', async ({ page }) => {
  await projectButton(page).press('Enter');
  await page.getByRole('menuitem', { name: 'New project…' }).press('Enter');
  await expect(page.getByRole('textbox', { name: 'Name' })).toBeFocused();
  await page.keyboard.type('Tender\n');
  await expect(projectButton(page)).toBeFocused();
  await setPolicy(page, POLICY);
  await chooseFromMenu(page, 'Rename…');
  await page.getByRole('textbox', { name: 'Name' }).fill(FIRST);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog').getByRole('alert')).toHaveText('Another project has this name.');
  await page.getByRole('textbox', { name: 'Name' }).fill('<b>Bids</b>');
  await page.keyboard.press('Enter');
  await chooseFromMenu(page, 'Duplicate');
  await expectProject(page, '<b>Bids</b> copy', 'Café nominates');
  await setPolicy(page, 'Copy is case-creator;');

  await chooseFromMenu(page, 'Delete');
  await expectProject(page, '<b>Bids</b>', 'Café nominates');
  const undo = page.getByRole('region', { name: /^Notifications/ }).getByRole('button', { name: 'Undo' });
  await undo.click();
  await expect(undo).toBeHidden();
  await expectProject(page, '<b>Bids</b> copy', 'Copy is');

  await chooseFromMenu(page, 'Delete');
  await page.reload();
  await chooseFromMenu(page, 'All projects…');
  await page.getByRole('button', { name: `Delete ${FIRST}` }).press('Enter');
  await expect(page.locator('dialog :focus')).toHaveCount(1);
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Restore <b>Bids</b> copy' }).click();
  await page.getByRole('button', { name: `Erase ${FIRST}` }).click();
  await page.getByRole('button', { name: 'Erase for good' }).click();
  await expect(page.getByRole('list', { name: 'Deleted projects' })).toBeHidden();
  await page.keyboard.press('Escape');
  await expectProjects(page, ['<b>Bids</b>', '<b>Bids</b> copy']);
});

test('opening an example keeps the edited one, and undo does not cross between them', async ({ page }) => {
  await setPolicy(page, POLICY);
  await openExample(page, FIRST);
  await expectProject(page, `${FIRST} (2)`, 'Customer');
  await policyEditor(page).press('ControlOrMeta+z');
  await openExample(page, FIRST);
  await expectProjects(page, [FIRST, `${FIRST} (2)`]);
  await chooseFromMenu(page, FIRST);
  await expectProject(page, FIRST, 'Café nominates');
});

test('the frozen project file opens whole, outlasts a reload and is exported the same', async ({ page }) => {
  const sample = readSample('project-v1.rolebind.json');
  await openFiles(page, { 'sample.rolebind.json': sample });
  await expectProject(page, 'Achats à Zürich');
  await expectSaved(page);
  await page.reload();
  const file = await readDownload(page, () => chooseFromMenu(page, 'Export the project'));
  expect([file.name, JSON.parse(file.text)]).toEqual(['Achats-à-Zürich.rolebind.json', JSON.parse(sample)]);
  const policy = await readDownload(page, () => chooseFromMenu(page, 'Download the policy'));
  expect(policy).toEqual({ name: 'Achats-à-Zürich.policy', text: JSON.parse(sample).policy });
});

test('files dropped on the editor open beside the project, in any encoding', async ({ page, context }, info) => {
  await setPolicy(page, 'Mine is case-creator;');
  const files = [info.outputPath('cafe.policy'), info.outputPath('cafe.scenarios')];
  writeFileSync(files[0], `\ufeff${POLICY.replaceAll('\n', '\r\n')}`, 'utf16le');
  writeFileSync(files[1], SCENARIOS);
  const session = await context.newCDPSession(page);
  const drag = (type) =>
    session.send('Input.dispatchDragEvent', {
      type,
      x: 200,
      y: 300,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  await drag('dragEnter');
  await drag('dragOver');
  await expect(page.getByText('Drop to open')).toBeVisible();
  await drag('drop');
  await expectProject(page, 'cafe');
  expect(await exportProject(page)).toMatchObject({ policy: POLICY, scenarios: SCENARIOS });

  await openFiles(page, { 'more.scenarios': Buffer.from('// Café\n', 'latin1') });
  await expect(page.getByText('more.scenarios is not in UTF-8')).toBeVisible();
  await expectProject(page, 'cafe (2)');
  await chooseFromMenu(page, 'cafe');
  expect(await exportProject(page)).toMatchObject({ scenarios: SCENARIOS });
  await chooseFromMenu(page, FIRST);
  expect(await exportProject(page)).toMatchObject({ policy: 'Mine is case-creator;' });
});

test('each file that cannot be opened is named with its cause', async ({ page }) => {
  const project = readSample('project-v1.rolebind.json');
  await openFiles(page, {
    'rules.pdf': '%PDF-1.7',
    'cut.json': project.slice(0, 200),
    'later.json': project.replace('"version": 1', '"version": 2'),
  });
  await expect(page.getByRole('dialog').getByRole('alert')).toHaveText([
    /^rules.pdf: .*PDF/,
    /^cut.json: .*cut short/,
    /^later.json: .*newer release/,
  ]);
  await expect(page.getByRole('dialog')).toContainText('Nothing of yours was changed');
  await page.getByRole('button', { name: 'Continue' }).click();
  await expectProjects(page, [FIRST]);
});

test('#/new starts one blank project, and a drop that partly fails says what it put there', async ({ page }) => {
  await expectProject(page, FIRST);
  for (const _visit of [1, 2]) {
    await page.goto('#/new');
    await expect(page).toHaveURL(/#\/verify$/);
    await expectProject(page, 'Untitled', 'requests expire after 14 days;');
  }
  await expect(page.getByRole('status', { name: 'Verdict' })).toHaveText('Consistent');
  await expect(page.locator('.cm-lintRange')).toHaveCount(0);

  await openFiles(page, { 'a.scenarios': SCENARIOS, 'rules.pdf': '%PDF-1.7', 'cut.bpmn': '<definitions' });
  for (const file of ['rules.pdf', 'cut.bpmn']) {
    await expect(page.getByRole('dialog')).toContainText(new RegExp(`${file}.*The scenarios are now in “Untitled”`));
    await page.getByRole('button', { name: 'Continue' }).click();
  }
  await expectProjects(page, [FIRST, 'Untitled']);
});

test('the address follows the step, for Back and for a reload', async ({ page }) => {
  await openStep(page, 'Model');
  await expect(page).toHaveURL(/#\/model$/);
  await page.reload();
  await expect(page.getByRole('tab', { selected: true })).toHaveAccessibleName('Model');
  await page.goBack();
  await expect(page.getByRole('tab', { selected: true })).toHaveAccessibleName('Reference');
});
