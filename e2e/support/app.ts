import { AxeBuilder } from '@axe-core/playwright';
import { type BrowserContext, type BrowserContextOptions, test as base, expect, type Page } from '@playwright/test';
import { addressOf, stopServer } from './serve-app.ts';
import { meterConnection, type SolcChoice, serveWithNodeSolc } from './solc.ts';

interface Fixtures {
  /** Where solc runs. A test that is about the page's own compiler says `test.use({ solc: 'browser' })`. */
  solc: SolcChoice;
  /** Console errors, uncaught exceptions and requests off the app's origin. Any left at the end fail the test. */
  faults: string[];
  /** A page in a browser context of its own, as another person would have, watched like the first. */
  newPerson: (options?: BrowserContextOptions) => Promise<Page>;
}

function watch(context: BrowserContext, origin: string, faults: string[]) {
  context.on('console', (message) => message.type() === 'error' && faults.push(`console: ${message.text()}`));
  context.on('weberror', (error) => faults.push(`uncaught: ${error.error().stack}`));
  context.on('request', (request) => {
    const url = request.url();
    if (!url.startsWith('data:') && new URL(url).origin !== origin) faults.push(`request off the origin: ${url}`);
  });
}

export const test = base.extend<Fixtures, { nodeSolcURL: string }>({
  solc: ['node', { option: true }],
  // One for each worker, so that a compilation holds up only the test that asked for it.
  nodeSolcURL: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const server = await serveWithNodeSolc();
      await use(addressOf(server));
      stopServer(server);
    },
    { scope: 'worker' },
  ],
  baseURL: ({ baseURL, solc, nodeSolcURL }, use) => use(solc === 'node' ? nodeSolcURL : baseURL),
  context: async ({ context, solc }, use) => {
    if (solc !== 'warmed') await meterConnection(context);
    await use(context);
  },
  faults: [
    async ({ context, baseURL }, use) => {
      const faults: string[] = [];
      watch(context, new URL(baseURL ?? '').origin, faults);
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
  newPerson: async ({ browser, baseURL, faults, solc }, use) => {
    const contexts: BrowserContext[] = [];
    await use(async (options) => {
      const context = await browser.newContext(options);
      contexts.push(context);
      if (solc !== 'warmed') await meterConnection(context);
      watch(context, new URL(baseURL ?? '').origin, faults);
      return context.newPage();
    });
    await Promise.all(contexts.map((context) => context.close()));
  },
});

export { expect };

/** Forgives the faults that a test provoked on purpose. */
export function forgive(faults: string[], pattern: RegExp) {
  faults.splice(0, faults.length, ...faults.filter((fault) => !pattern.test(fault)));
}

export function policyEditor(page: Page) {
  return page.getByRole('textbox', { name: 'Policy', exact: true });
}

export async function setPolicy(page: Page, text: string) {
  await policyEditor(page).focus();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

export async function openStep(page: Page, name: 'Verify' | 'Test' | 'Contract' | 'Cases' | 'Model' | 'Reference') {
  await page.getByRole('tab', { name, exact: true }).click();
}

export async function openExample(page: Page, name: string) {
  await page.getByRole('banner').getByRole('button', { name: 'Examples' }).click();
  await page
    .getByRole('dialog')
    .getByRole('button', { name: new RegExp(`^${name}`) })
    .click();
}

export async function expectAccessible(page: Page) {
  // The legacy mode opens no second page, which only frames need. Nor are the rules that pass described.
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(
    serious.map(({ id, nodes }) => `${id}: ${nodes.map((node) => `${node.html} ${node.failureSummary}`).join('\n')}`),
  ).toEqual([]);
}
