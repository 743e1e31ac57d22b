import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expect, policyEditor } from './app.ts';

export function readSample(name: string) {
  return readFileSync(`src/workspace/samples/${name}`, 'utf8');
}

export function projectButton(page: Page) {
  return page.getByRole('button', { name: /^Project: / });
}

export async function expectProject(page: Page, name: string, policy?: string) {
  await expect(projectButton(page)).toHaveText(name);
  if (policy !== undefined) await expect(policyEditor(page)).toContainText(policy);
}

export async function chooseFromMenu(page: Page, item: string) {
  await projectButton(page).click();
  await page.getByRole('menuitem').getByText(item, { exact: true }).click();
  await expect(page.getByRole('menu')).toBeHidden();
}

export async function expectSaved(page: Page) {
  await projectButton(page).click();
  await expect(page.getByRole('menuitem').getByText('Saved', { exact: true })).toBeVisible();
  await page.keyboard.press('Escape');
}

/** Checks the names of all the projects, in any order. */
export async function expectProjects(page: Page, names: string[]) {
  await chooseFromMenu(page, 'All projects…');
  const shown = page.getByRole('list', { name: 'Projects', exact: true }).locator('strong');
  await expect.poll(async () => (await shown.allTextContents()).sort()).toEqual(names.toSorted());
  await page.keyboard.press('Escape');
}

export async function readDownload(page: Page, start: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent('download'), start()]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), 'utf8') };
}

/** All of the open project, as its exported file has it. */
export async function exportProject(page: Page) {
  return JSON.parse((await readDownload(page, () => chooseFromMenu(page, 'Export the project'))).text);
}

export async function openFiles(page: Page, files: Record<string, string | Buffer>) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), chooseFromMenu(page, 'Open files…')]);
  await chooser.setFiles(
    Object.entries(files).map(([name, content]) => ({ name, mimeType: '', buffer: Buffer.from(content) })),
  );
}

/** A page that shares the app's storage, and is not the app. */
export async function visitBlankPage(page: Page) {
  const body = '<link rel="icon" href="logo.svg">';
  await page.route('blank.html', (route) => route.fulfill({ contentType: 'text/html', body }));
  await page.goto('blank.html');
}

/** Keeps every tab from reading or writing projects, as a slow disk would, until the result is called. */
export async function holdDatabase(page: Page) {
  const holder = await page.context().newPage();
  await visitBlankPage(holder);
  await holder.evaluate(async () => {
    const request = indexedDB.open('rolebind-projects');
    await new Promise((resolve) => request.addEventListener('success', resolve));
    const store = request.result.transaction('entries', 'readwrite').objectStore('entries');
    await new Promise((resolve) => {
      const spin = () => store.get('').addEventListener('success', () => resolve(spin()));
      spin();
    });
  });
  return () => holder.close();
}
