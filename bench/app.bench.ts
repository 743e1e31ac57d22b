// The built app in Chromium: how much script it needs, how quickly it answers typing, and the waits for solc.
import { readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import { chromium, type Page } from '@playwright/test';
import { build } from 'vite';
import { meterConnection } from '../e2e/support/solc.ts';
import { findChromium } from '../scripts/find-chromium.mjs';
import { LOOPBACK, serveApp } from '../src/cli/serve-app.ts';
import { median, writeReport, writeTable } from './report.ts';
import { findLongestTask, timeVerdicts, writeLargePolicy } from './typing.ts';

const ROUNDS = 21;
const IDLE_MS = 8000;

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

/** Milliseconds from an action to the size of the contract that it asks for. */
async function timeContract(page: Page, ask: () => Promise<void>): Promise<number> {
  const start = performance.now();
  await ask();
  await page.getByRole('meter').waitFor({ timeout: 120_000 });
  return performance.now() - start;
}

function timeContractStep(page: Page): Promise<number> {
  return timeContract(page, () => page.getByRole('tab', { name: 'Contract' }).click());
}

/** On a metered connection nothing is warmed: the first visit has the whole wait, and the next only what was kept. */
async function timeTwoVisits(): Promise<{ cold: number; kept: number }> {
  const page = await openPage();
  await meterConnection(page.context());
  const visit = async (): Promise<number> => {
    await page.goto(address);
    await waitForFirstScreen(page);
    return timeContractStep(page);
  };
  const times = { cold: await visit(), kept: await visit() };
  await page.close();
  return times;
}

async function timeWarmed(): Promise<{ warmed: number; edited: number }> {
  const page = await openPage();
  await page.goto(address);
  await page.waitForEvent('worker', (worker) => worker.url().includes('solc-worker'));
  await page.waitForTimeout(IDLE_MS);
  const warmed = await timeContractStep(page);
  await page.getByRole('textbox', { name: 'Policy', exact: true }).press('ControlOrMeta+End');
  const edited = await timeContract(page, async () => {
    await page.keyboard.insertText('Supplier nominates Extra;');
    await page.getByRole('meter').waitFor({ state: 'detached' });
  });
  await page.close();
  return { warmed, edited };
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
  await page.close();
  const { cold, kept } = await timeTwoVisits();
  const { warmed, edited } = await timeWarmed();
  const inSeconds = (time: number): string => `${(time / 1000).toFixed(1)} s`;

  const rows = [
    ['Script for the editor', `${editor} KB`, '300 KB'],
    ['Script with verdict and net', `${firstScreen} KB`, '550 KB'],
    ['Keystroke to verdict, median', `${Math.round(median(times))} ms`, '150 ms'],
    ['Keystroke to verdict, slowest', `${Math.round(Math.max(...times))} ms`, '150 ms'],
    ['Longest task, typing at 255 roles', `${Math.round(longest)} ms`, '100 ms'],
    ['First contract, nothing warmed', inSeconds(cold), ''],
    ['First contract, page warmed', inSeconds(warmed), ''],
    ['After an edit', inSeconds(edited), ''],
    ['On the next visit', inSeconds(kept), ''],
  ];
  writeReport(
    'app',
    `# The app's speed

${writeTable(['Measure', 'Result', 'Budget'], rows)}

## Method

The built app runs in headless Chromium ${browser.version().split('.')[0]} at 1440 by 900, with a new profile.

- Script is every JavaScript file fetched, workers included, gzipped; a KB is 1,000 bytes. For the editor's figure,
  other script is held back and a mistake must still be underlined. Completion and search load at the first input, uncounted.
- Each of ${ROUNDS} rounds completes a statement of order-to-cash. The time runs from the key's event to the verdict's frame.
- At 255 roles, a key comes every 80 ms with Verify open. Chromium's trace gives the main thread's tasks.
- A contract is order-to-cash's, timed once, from the click or edit until its size shows. solc comes over loopback.
  Warming gets ${IDLE_MS / 1000} s.`,
  );
} finally {
  await browser.close();
  server.close();
}
