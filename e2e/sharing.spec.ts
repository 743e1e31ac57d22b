import { execFileSync } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { deflateRawSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { expect, expectAccessible, openExample, openStep, policyEditor, setPolicy, test } from './support/app.ts';
import {
  chooseFromMenu,
  expectProject,
  expectProjects,
  exportProject,
  readDownload,
  readSample,
} from './support/projects.ts';

const FIRST = 'Order to cash';
const MINE = 'Mine is case-creator;';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

/** Presses Share, and gives what it put on the clipboard. */
async function share(page: Page) {
  await page.getByRole('button', { name: 'Share', exact: true }).click();
  await expect(page.getByText('Copied to the clipboard')).toBeVisible();
  return page.evaluate(() => navigator.clipboard.readText());
}

/** A link's fragment, made from the manual's description alone. */
function makeFragment(payload: object) {
  const json = JSON.stringify({ name: 'Theirs', scenarios: '', view: 'reference', ...payload });
  const packed = deflateRawSync(json).toString('base64url');
  return `#share=1.${packed.length}.${packed}.${createHash('sha256').update(`1.${packed}`).digest('hex').slice(0, 8)}`;
}

test('a link made in one browser opens whole in another, and no server sees it', async ({ page, newPerson }) => {
  await page.goto('#/reference');
  await openStep(page, 'Test');
  const project = await exportProject(page);
  expect(project.scenarios).toContain('scenario');
  const link = await share(page);
  expect(link.length).toBeLessThan(2000);
  await expect(page.getByText('Chat programs may cut')).toBeHidden();
  await expectAccessible(page);

  const colleague = await newPerson();
  const sent: string[] = [];
  await colleague.route('**', async (route) => {
    sent.push(route.request().url(), ...Object.values(await route.request().allHeaders()));
    await route.continue();
  });
  await colleague.goto(`${link}).`);
  await expect(colleague.getByRole('tab', { selected: true })).toHaveAccessibleName('Test');
  await expect(colleague).toHaveURL(/#\/test$/);
  expect(await exportProject(colleague)).toEqual(project);
  expect(sent).toContain(link.split('#')[0]);
  expect(sent.join()).not.toContain('share=');

  const words = ['--scenarios', 'src/examples/order-to-cash.scenarios', '--name', FIRST, '--view', 'test'];
  const command = ['dist/node/rolebind.js', 'link', 'src/examples/order-to-cash.policy', '--base', link, ...words];
  expect(execFileSync(process.execPath, command, { encoding: 'utf8', stdio: 'pipe' })).toBe(`${link}\n`);
});

test('a link points at a step of a counterexample, and at the form of the net', async ({ page, newPerson }) => {
  await page.goto('./');
  await openExample(page, 'Fatal rejection');
  await page.getByRole('button', { name: 'Previous step' }).click();
  const current = (each: Page) => each.locator('[aria-current=step]');
  const step = await current(page).textContent();
  const roles = (each: Page) => each.getByRole('radio', { name: 'Roles' });
  await roles(page).check();
  const link = await share(page);

  const colleague = await newPerson();
  await colleague.goto(link);
  await expect(current(colleague)).toHaveText(step);
  await expect(roles(colleague)).toBeChecked();
  // The same again where another project is already open.
  await openExample(colleague, 'Stranding release');
  await expect(current(colleague)).not.toHaveText(step);
  await expect(roles(colleague)).not.toBeChecked();
  await colleague.goto(link);
  await expect(roles(colleague)).toBeChecked();
  await expect(current(colleague)).toHaveText(step);
});

test('a link never overwrites a project, even of the same name, and Back does not open it again', async ({ page }) => {
  await page.goto('#/reference');
  await setPolicy(page, MINE);
  await page.goto(makeFragment({ name: FIRST, policy: 'Theirs is case-creator;', view: 'model' }));
  await expectProject(page, `${FIRST} (2)`, 'Theirs is');
  await setPolicy(page, 'Edited is case-creator;');
  await page.goBack();
  await expect(page).toHaveURL(/#\/reference$/);
  await page.reload();
  await expectProjects(page, [FIRST, `${FIRST} (2)`]);
  await chooseFromMenu(page, FIRST);
  await expectProject(page, FIRST, MINE);
});

test('a link that is cut, changed, newer or too large says so, and opens nothing', async ({ page }) => {
  const good = makeFragment({ policy: 'Theirs is case-creator;' });
  for (const [link, cause] of [
    ['#share', 'cut short'],
    [good.slice(0, -20), 'cut short'],
    [good.slice(0, 30) + (good[30] === 'A' ? 'B' : 'A') + good.slice(31), 'was changed'],
    [good.replace('=1.', '=2.'), 'newer release'],
    [makeFragment({ policy: ' '.repeat(20e6) }), 'more than Rolebind allows'],
  ]) {
    await page.goto(link);
    const dialog = page.getByRole('dialog', { name: 'The link was not opened' });
    await expect(dialog).toContainText(cause);
    await dialog.getByRole('button', { name: 'Continue' }).click();
  }
  await expectProjects(page, [FIRST]);
});

test('a long link warns, and offers a file', async ({ page }) => {
  await page.goto('#/reference');
  const policy = `${MINE}\n// ${randomBytes(2000).toString('hex')}`;
  await setPolicy(page, policy);
  await share(page);
  await expect(page.getByText('Chat programs may cut a link this long')).toBeVisible();
  const file = await readDownload(page, () => page.getByRole('button', { name: 'Download it as a file' }).click());
  expect(JSON.parse(file.text)).toMatchObject({ format: 'rolebind-project', policy });
});

test('links take the public address, and open when pasted into any copy', async ({ page, newPerson, baseURL }) => {
  await page.goto('#/reference');
  await setPolicy(page, MINE);
  await share(page);
  const warning = page.getByText('This address works only on your computer');
  await expect(warning).toBeVisible();
  await page.getByLabel('Public address').fill('example.org');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('starts with https://');
  await page.getByLabel('Public address').fill('https://policies.example.org/ide/');
  await page.keyboard.press('Enter');
  await expect(warning).toBeHidden();
  await page.reload();
  const [address, fragment] = (await share(page)).split('#');
  expect(address).toBe('https://policies.example.org/ide/');

  const link = `${baseURL}another-copy/#${fragment}`;
  const quoted = link.replace(/.{1,60}/g, '> $&\n');
  const colleague = await newPerson({ permissions: ['clipboard-read', 'clipboard-write'] });
  const asked: string[] = [];
  colleague.on('request', (request) => asked.push(request.url()));
  await colleague.goto('#/reference');
  await policyEditor(colleague).click();
  await colleague.evaluate((text) => navigator.clipboard.writeText(text), quoted);
  await colleague.keyboard.press('ControlOrMeta+v');
  await expectProject(colleague, `${FIRST} (2)`, MINE);
  await chooseFromMenu(colleague, FIRST);
  expect((await exportProject(colleague)).policy).not.toContain('share=');
  await chooseFromMenu(colleague, 'Open a link…');
  await colleague.getByLabel('Link', { exact: true }).fill(`Have a look:\n${quoted}\nThanks!`);
  await colleague.keyboard.press('Enter');
  await expectProject(colleague, `${FIRST} (2)`, MINE);
  expect(asked.filter((url) => url.includes('another-copy'))).toEqual([]);
});

test('the frozen invitation opens at its case, and leaves the wallet alone', async ({ page }) => {
  await page.addInitScript(() => {
    window.asked = [];
    const request = async ({ method }) => {
      window.asked.push(method);
      return method === 'eth_chainId' ? '0x1' : [];
    };
    const provider = { request, on() {}, removeListener() {} };
    const info = { uuid: '1', name: 'Watched wallet', rdns: 'org.example.wallet', icon: 'data:image/png,' };
    const announce = () => dispatchEvent(new CustomEvent('eip6963:announceProvider', { detail: { info, provider } }));
    addEventListener('eip6963:requestProvider', announce);
  });
  const { name, policy, scenarios, deployments } = JSON.parse(readSample('project-v1.rolebind.json'));
  await page.goto(new URL(readSample('link-v1.txt').trim()).hash);
  await expect(page).toHaveURL(new RegExp(`#/cases/11155111/${deployments[0].address}/12$`));
  await expect(
    page
      .getByRole('tabpanel')
      .getByRole('button', { name: /connect|Watched wallet/i })
      .first(),
  ).toBeVisible();
  expect(await exportProject(page)).toMatchObject({ name, policy, scenarios, deployments });
  const prompts = (await page.evaluate(() => window.asked)).filter((each) => !/^eth_(accounts|chainId)$/.test(each));
  expect(prompts).toEqual([]);
});

test('a link’s text stays text, and no address in it is asked for', async ({ page, baseURL }) => {
  const asked: string[] = [];
  page.on('request', (request) => asked.push(request.url()));
  const name = '<img src=carried.png>';
  const deployment = { ...JSON.parse(readSample('project-v1.rolebind.json')).deployments[0], rpc: `${baseURL}carried` };
  const policy = `// ${baseURL}carried\n"${name}" is case-creator;\n"${name}" nominates B endorsed-by C;\nB nominates C;`;
  await page.goto(makeFragment({ name, policy, scenarios: `scenario "${name}" { a creates the case; }`, deployment }));
  await expectProject(page, name, name);
  for (const step of ['Verify', 'Test'] as const) {
    await openStep(page, step);
    await expect(page.getByRole('tabpanel').getByText(name).first()).toBeVisible();
  }
  expect((await exportProject(page)).deployments[0]).not.toHaveProperty('rpc');
  expect(asked.filter((url) => url.includes('carried'))).toEqual([]);
});
