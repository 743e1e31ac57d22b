import { makeLink } from '../src/workspace/link/make-link.ts';
import { expect, expectAccessible, policyEditor, test } from './support/app.ts';
import { chooseFromMenu, expectProject } from './support/projects.ts';

const STUCK = 'A is case-creator;\nA nominates B endorsed-by A or C; // a veto\nB nominates C;\n';
const linkTo = (baseURL, policy, scenarios = '') =>
  makeLink({ name: 'Deal', policy, scenarios, view: { step: 'verify' } }, baseURL).link;

test('a repair is applied in one click, and one undo takes it back', async ({ page, baseURL }) => {
  const scenario =
    'scenario Veto { al creates the case; al as A nominates bo for B; al as A rejects bo for B; expect bo is nominated for B }';
  await page.goto(linkTo(baseURL, STUCK, scenario));
  const verdict = page.getByRole('status', { name: 'Verdict' });
  const card = page.getByRole('region', { name: 'Ways to mend it' });
  await expect(card).toContainText('Let a request by A to nominate B expire after 14 days');
  await card.getByRole('button', { name: 'Show 3 more' }).click();
  await expect(card.getByRole('listitem').last()).toContainText('It makes the scenario “Veto” fail.');
  await expectAccessible(page);

  await card.getByRole('button', { name: 'Apply' }).first().dblclick();
  await expect(verdict).toHaveText('Consistent');
  await expect(policyEditor(page)).toContainText('endorsed-by A or C within 14 days; // a veto');
  await expect(card).toHaveCount(0);
  await policyEditor(page).press('ControlOrMeta+z');
  await expect(policyEditor(page)).toContainText('endorsed-by A or C; // a veto');
  await expect(card).toContainText('expire after 14 days');
});

test('a link that comes back offers its changes, whose witness plays and becomes a scenario', async ({
  page,
  baseURL,
}) => {
  const own = 'A is case-creator;\nA nominates B;\nA nominates C endorsed-by B;\n';
  await page.goto(linkTo(baseURL, own));
  await expectProject(page, 'Deal');
  await page.goto(linkTo(baseURL, own.replace('by B', 'by A or B')));
  await page.getByRole('button', { name: 'See what it changes' }).click();

  const dialog = page.getByRole('dialog', { name: 'Compare with another version' });
  await expect(dialog.getByRole('list', { name: 'Changes' })).toContainText(
    'now needs the endorsement of A or B. A gains a vote.',
  );
  await dialog.getByRole('button', { name: 'Show a case' }).click();
  await expect(dialog.getByRole('region', { name: 'Nomination net' })).toContainText('Marking: b_A, u_B, b_C');
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Save as scenario' }).click();
  await expect(page.getByRole('textbox', { name: 'Scenarios' })).toContainText('alice as A accepts bob for C');

  await chooseFromMenu(page, 'Compare with…');
  await dialog.getByLabel('Old version').selectOption('A link');
  await dialog.getByLabel('Link').fill(linkTo(baseURL, own).slice(0, -5));
  await expect(dialog.getByRole('alert')).toContainText('cut');
  await dialog.getByLabel('Old version').selectOption('A file');
  const choose = (text) =>
    dialog.locator('input[type=file]').setInputFiles({ name: 'old.policy', mimeType: '', buffer: Buffer.from(text) });
  await choose('A is case-creator; A nominates');
  await expect(dialog.getByRole('alert')).toContainText('“old” has an error, and cannot be compared');
  await choose('{ A is case-creator; A nominates B; A nominates C endorsed-by (B or A) }');
  await expect(dialog).toContainText('The two versions behave the same in every case.');
  await expect(dialog.getByText('old.policy')).toBeVisible();
});
