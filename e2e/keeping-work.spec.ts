import { randomBytes } from 'node:crypto';
import type { Page } from '@playwright/test';
import { expect, expectAccessible, policyEditor, setPolicy, test } from './support/app.ts';
import {
  chooseFromMenu,
  expectProject,
  expectProjects,
  expectSaved,
  exportProject,
  holdDatabase,
  openFiles,
  readDownload,
  readSample,
  visitBlankPage,
} from './support/projects.ts';

const START = '#/reference';
const FIRST = 'Order to cash';
const MINE = 'Mine is case-creator;';

async function plantStorage(page: Page, { localStorage: notes = {}, ...databases }, table = 'entries') {
  await visitBlankPage(page);
  await page.evaluate(
    async ({ notes, databases, table }) => {
      Object.assign(localStorage, notes);
      for (const [name, entries] of Object.entries(databases)) {
        const request = indexedDB.open(name);
        request.onupgradeneeded = () => {
          const store = request.result.createObjectStore(table);
          for (const [key, value] of Object.entries(entries)) store.put(value, key);
        };
        await new Promise((resolve) => request.addEventListener('success', resolve));
        request.result.close();
      }
    },
    { notes, databases, table },
  );
}

async function downloadFromNotice(page: Page, name = 'Download the project') {
  return JSON.parse((await readDownload(page, () => page.getByRole('button', { name }).click())).text);
}

test('a reload straight after a keystroke loses nothing', async ({ page }) => {
  await page.goto(START);
  await setPolicy(page, MINE);
  await page.keyboard.type(' // typed');
  await page.reload();
  await expectProject(page, FIRST, `${MINE} // typed`);
});

test('a crash before the database has taken the text loses nothing', async ({ page, context }) => {
  await page.goto(START);
  await expectSaved(page);
  const release = await holdDatabase(page);
  await setPolicy(page, MINE);
  await expect.poll(() => page.evaluate(() => JSON.stringify(localStorage))).toContain(MINE);
  const session = await context.newCDPSession(page);
  await Promise.all([page.waitForEvent('crash'), void session.send('Page.crash').catch(() => undefined)]);
  await release();
  const next = await context.newPage();
  await next.goto(START);
  await expectProject(next, FIRST, MINE);
});

test('two tabs follow each other, and keep both texts when they collide', async ({ page, context }) => {
  await page.goto(START);
  await expectSaved(page);
  const other = await context.newPage();
  await other.goto(START);
  await setPolicy(page, MINE);
  await expectProject(other, FIRST, MINE);
  await setPolicy(other, 'Theirs is case-creator;');
  await expectProject(page, FIRST, 'Theirs');

  const release = await holdDatabase(page);
  await setPolicy(page, 'Left is case-creator;');
  await setPolicy(other, 'Right is case-creator;');
  await release();
  await expect(other.getByText('both versions are kept')).toBeVisible();
  await expectProject(other, `${FIRST} (conflicting edit)`, 'Right is');
  await expectProject(page, FIRST, 'Left is');
  await other.getByRole('button', { name: 'Open the other version' }).click();
  await expectProject(other, FIRST, 'Left is');

  await chooseFromMenu(other, 'Delete');
  await expect(page.getByText('deleted in another tab')).toBeVisible();
  await policyEditor(page).press('x');
  await expectProjects(other, [FIRST, `${FIRST} (conflicting edit)`]);
});

test('full storage is reported, offers a download, and saves again once there is room', async ({ page, context }) => {
  await visitBlankPage(page);
  const session = await context.newCDPSession(page);
  const { origin } = new URL(page.url());
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 20_000 });
  await page.goto(START);
  const policy = `${MINE}\n// ${randomBytes(30_000).toString('base64')}`;
  await setPolicy(page, policy);
  const notice = page.getByRole('alert').filter({ hasText: 'storage is full' });
  await expect(notice).toBeVisible();
  await page.reload();
  await expect(notice).toBeVisible();
  expect(await downloadFromNotice(page)).toMatchObject({ policy });

  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await notice.getByRole('button', { name: 'Try again' }).click();
  await expect(notice).toBeHidden();
  await page.evaluate(() => localStorage.clear());
  await page.reload();
  await expectProject(page, FIRST, MINE);
});

test('with storage blocked the IDE works, offers a download, and asks before closing', async ({ page }) => {
  await page.addInitScript(() => {
    const deny = () => {
      throw new DOMException('Access is denied for this document.', 'SecurityError');
    };
    for (const name of ['localStorage', 'sessionStorage', 'indexedDB'])
      Object.defineProperty(window, name, { get: deny });
  });
  await page.goto(START);
  await expect(page.getByRole('alert').filter({ hasText: 'storage is blocked' })).toBeVisible();
  await setPolicy(page, MINE);
  expect(await downloadFromNotice(page)).toMatchObject({ policy: MINE });
  const [dialog] = await Promise.all([page.waitForEvent('dialog'), page.close({ runBeforeUnload: true })]);
  expect(dialog.type()).toBe('beforeunload');
  await dialog.dismiss();
  await expectProject(page, FIRST, MINE);
});

test('a database that does not answer is reported, and what is typed meanwhile is saved when it does', async ({
  page,
}) => {
  await page.clock.install();
  await page.goto(START);
  await setPolicy(page, MINE);
  await expectSaved(page);
  const release = await holdDatabase(page);
  await page.reload();
  await page.clock.fastForward(10_000);
  await expect(page.getByText('storage is not answering')).toBeVisible();
  await expectProject(page, FIRST, MINE);
  await setPolicy(page, 'Later is case-creator;');
  await release();
  await expect(page.getByText('storage is not answering')).toBeHidden();
  await expectSaved(page);
  await expectProject(page, FIRST, 'Later is');
});

test('damaged records are recovered as far as they go, and newer ones are left alone', async ({ page }) => {
  const damaged = { version: 1, content: { name: 'Torn', policy: MINE, scenarios: 7 } };
  const newer = { version: 2, text: 'from a later release' };
  await plantStorage(page, { 'rolebind-projects': { damaged, newer } });
  await page.goto(START);
  await expectProject(page, 'Torn (recovered)', MINE);
  await expect(page.getByText('One project was damaged')).toBeVisible();
  await expectAccessible(page);
  const stored = page.getByRole('button', { name: 'Download the stored data' });
  expect(JSON.parse((await readDownload(page, () => stored.first().click())).text)).toEqual({ damaged });
  await page.getByRole('button', { name: 'Then discard it' }).click();
  await expect(page.getByText('One project was damaged')).toBeHidden();
  await page.reload();
  await expect(page.getByText('saved by a newer release')).toBeVisible();
  expect(await downloadFromNotice(page, 'Download the stored data')).toEqual({ newer });
  await expectProject(page, 'Torn (recovered)', MINE);
});

test('a database that the browser has emptied is reported, and filled again', async ({ page, context }) => {
  await page.goto(START);
  await setPolicy(page, MINE);
  await expectSaved(page);
  await visitBlankPage(page);
  const session = await context.newCDPSession(page);
  await session.send('Storage.clearDataForOrigin', { origin: new URL(page.url()).origin, storageTypes: 'indexeddb' });
  await page.goto(START);
  await expect(page.getByText('One project was put back from a backup')).toBeVisible();
  await expectProject(page, FIRST, MINE);
});

test('a database without its table is reported, and the journal carries the work', async ({ page }) => {
  await plantStorage(page, { 'rolebind-projects': {} }, 'something else');
  await page.goto(START);
  await setPolicy(page, MINE);
  await page.reload();
  await expect(page.getByText('storage is damaged')).toBeVisible();
  expect(await downloadFromNotice(page)).toMatchObject({ policy: MINE });
});

test('a model that storage lacks is named, and comes back with the project file', async ({ page }) => {
  await plantStorage(page, { ...JSON.parse(readSample('storage-v1.json')), 'rolebind-models': {} });
  await page.goto(START);
  const notice = page.getByText('The browser does not have purchase.bpmn');
  await expect(notice).toBeVisible();
  await openFiles(page, { 'backup.json': readSample('project-v1.rolebind.json') });
  await expect(notice).toBeHidden();
  expect(await exportProject(page)).toEqual(JSON.parse(readSample('project-v1.rolebind.json')));
});

test('the frozen version-1 storage opens whole', async ({ page }) => {
  await plantStorage(page, JSON.parse(readSample('storage-v1.json')));
  await page.goto(START);
  expect(await exportProject(page)).toEqual(JSON.parse(readSample('project-v1.rolebind.json')));
  await page.getByRole('button', { name: 'Share', exact: true }).click();
  await expect(page.getByLabel('Link', { exact: true })).toHaveValue(/^https:\/\/policies\.example\.org\/rolebind\/#/);
  await page.keyboard.press('Escape');
  await chooseFromMenu(page, 'All projects…');
  await expect(page.getByRole('list', { name: 'Deleted projects' })).toContainText('Thrown away');
});
