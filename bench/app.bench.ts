// The built app in Chromium: how much script it needs, and how quickly it answers typing.
import { readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import { chromium, type Page } from '@playwright/test';
import { build } from 'vite';
import { findChromium } from '../scripts/find-chromium.mjs';
import { LOOPBACK, serveApp } from '../src/cli/serve-app.ts';
import { median, writeReport, writeTable } from './report.ts';
import { findLongestTask, timeVerdicts, writeLargePolicy } from './typing.ts';

const ROUNDS = 21;

await build({ logLevel: 'warn' });
const server = await serveApp('dist/app', 0);
const address = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
const browser = await chromium.launch({ executablePath: findChromium() });

// Counted at the server, which also sees what workers fetch.
const served = new Set<string>();
server.on('request', ({ url = '' }) => url.endsWith('.js') && served.add(url));

function weigh(scripts: Iterable<string>): number {
  const bytes = [...scripts].reduce((sum, path) => sum + gzipSync(readFileSync(`dist/app${path}`)).length, 0);
  return Math.round(bytes / 1000);
}

function openPage(): Promise<Page> {
  served.clear();
  return browser.newPage({ viewport: { width: 1440, height: 900 } });
}

/** Only the scripts that the page itself names are let through, and the editor must then work. */
async function weighEditor(): Promise<number> {
  const named = readFileSync('dist/app/index.html', 'utf8').match(/\/assets\/[^"]+\.js/g) ?? [];
  const page = await openPage();
  await page.context().route('**/*.js', async (route) => {
    if (named.some((path) => route.request().url().endsWith(path))) await route.continue();
  });
  await page.goto(address, { waitUntil: 'commit' });
  await page.getByRole('textbox', { name: 'Policy', exact: true }).fill('A is case-creator; A nominates;');
  await page.locator('.cm-lintRange-error, .cm-lintPoint-error').first().waitFor({ state: 'attached' });
  await page.close();
  return weigh(served);
}

async function waitForFirstScreen(page: Page): Promise<void> {
  await page.getByRole('status', { name: 'Verdict' }).getByText('Consistent', { exact: true }).waitFor();
  await page.locator('[role=img][aria-busy=false] canvas').first().waitFor();
  await page.waitForLoadState('networkidle');
}

try {
  const editor = await weighEditor();
  const page = await openPage();
  await page.goto(address);
  await waitForFirstScreen(page);
  const firstScreen = weigh(served);
  const times = await timeVerdicts(page, ROUNDS);

  await page.getByRole('textbox', { name: 'Policy', exact: true }).press('ControlOrMeta+a');
  await page.keyboard.insertText(writeLargePolicy());
  await waitForFirstScreen(page);
  const longest = await findLongestTask(page);

  const rows = [
    ['Script before the editor is usable', `${editor} KB`, '300 KB'],
    ['Script for the first screen, with verdict and net', `${firstScreen} KB`, '550 KB'],
    ['Keystroke to verdict on order-to-cash, median', `${Math.round(median(times))} ms`, '150 ms'],
    ['Keystroke to verdict on order-to-cash, slowest', `${Math.round(Math.max(...times))} ms`, '150 ms'],
    ['Longest main-thread task while typing at 255 roles', `${Math.round(longest)} ms`, '100 ms'],
  ];
  writeReport(
    'app',
    `# The app's speed

${writeTable(['Measure', 'Result', 'Budget'], rows)}

## Method

The built app runs in headless Chromium ${browser.version().split('.')[0]} at 1440 by 900, with a new profile.

- Script is every JavaScript file that the server was asked for, workers included, gzipped at the default level. A KB
  is 1,000 bytes. For the editor's figure, all other script is held back, and a mistake must still be underlined.
  \`rolebind serve\` does not compress, since it serves only this machine; a static host should.
- Each of ${ROUNDS} rounds adds a role to order-to-cash with a keystroke that completes a statement, then takes the
  statement away. The time runs from the key's event to the frame that shows the verdict.
- At 255 roles, with the Verify step open, statements are typed and deleted at a key every 80 ms. The figure is the
  longest task on the page's main thread in Chromium's trace.`,
  );
} finally {
  await browser.close();
  server.close();
}
