import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';
import { formatRoute } from '../src/workspace/route.ts';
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
import { meterConnection } from './support/solc.ts';

const MINE = 'Buyer is case-creator;\nBuyer nominates Vendor;';

const verdict = (page) => page.getByRole('status', { name: 'Verdict' });

test('the guide leads through the four steps by keyboard, and stays closed once closed', async ({ page }) => {
  await page.goto('/');
  const guide = page.getByRole('complementary', { name: 'Guide' });
  await guide.getByRole('button', { name: 'Next' }).focus();
  for (const step of ['Test', 'Contract', 'Cases']) {
    await page.keyboard.press('Enter');
    await expect(page.getByRole('tab', { name: step })).toHaveAttribute('aria-selected', 'true');
  }
  await expect(guide).toContainText('until every role is bound');

  await guide.getByRole('button', { name: 'Close the guide' }).click();
  await page.reload();
  await expect(verdict(page)).toHaveText('Consistent');
  await expect(guide).toBeHidden();
  await openStep(page, 'Reference');
  await page.getByRole('button', { name: 'Show the guide' }).click();
  await expect(guide).toBeVisible();

  // A phone's toolbar has no room for that button.
  await page.setViewportSize({ width: 390, height: 844 });
  await guide.getByRole('button', { name: 'Close the guide' }).click();
  await page.getByRole('button', { name: 'Examples' }).click();
  await page.getByRole('button', { name: 'Start the guide' }).click();
  await expect(guide).toContainText('1 of 4');
  await guide.getByRole('link', { name: 'New project' }).click();
  await expect(page.getByRole('button', { name: 'Project: Untitled' })).toBeVisible();
  await guide.getByRole('link', { name: 'Reference' }).click();
  await expect(page.getByRole('tab', { selected: true })).toHaveAccessibleName('Reference');
});

test('the second half of a double click or tap never lands in a dialog, beside it or behind it', async ({
  newPerson,
}) => {
  const page = await newPerson({ hasTouch: true });
  await page.goto('#/reference');
  const dialog = page.getByRole('dialog');
  const examples = page.getByRole('button', { name: 'Examples' });
  await examples.click();
  const { x, y } = await dialog.getByRole('button').first().boundingBox();
  await page.mouse.click(5, 5);
  await expect(dialog).toBeHidden();

  await examples.dblclick();
  await expect(dialog).toBeVisible();
  await page.keyboard.press('Escape');

  // Moved to where the dialog's first example will be.
  const style = { position: 'fixed', left: `${x}px`, top: `${y}px`, zIndex: 9 };
  await examples.evaluate((button, style) => Object.assign(button.style, style), style);
  const spot = [x + 10, y + 10] as const;
  const touch = await page.context().newCDPSession(page);
  async function doubleTap() {
    // With the times given, a busy machine cannot stretch the taps apart.
    const start = Date.now() / 1000;
    for (const [index, type] of (['touchStart', 'touchEnd', 'touchStart', 'touchEnd'] as const).entries()) {
      const touchPoints = type === 'touchStart' ? [{ x: spot[0], y: spot[1] }] : [];
      await touch.send('Input.dispatchTouchEvent', { type, touchPoints, timestamp: start + index * 0.06 });
    }
  }
  for (const twice of [doubleTap, () => page.mouse.dblclick(...spot)]) {
    await twice();
    await expect(dialog).toBeVisible();
    await expect(page).toHaveURL(/#\/reference$/);
    await page.keyboard.press('Escape');
  }
  await examples.click();
  await page.mouse.dblclick(...spot);
  await expect(page).toHaveURL(/#\/verify$/);
  await expect(dialog).toBeHidden();
});

test('version 1 of the stored theme and guide choices is honoured', async ({ page }) => {
  await page.addInitScript(() => {
    localStorage.setItem('rolebind.theme.v1', 'dark');
    localStorage.setItem('rolebind.guide.v1', 'hidden');
  });
  await page.goto('#/test');
  await expect(page.getByRole('button', { name: 'Show the guide' })).toBeVisible();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
});

test.describe(() => {
  test.use({ solc: 'warmed' });

  test('under a sub-path of a static host, solc is warmed after the first screen, and its output is kept', async ({
    page,
    context,
    faults,
  }) => {
    const files = sirv('dist/app');
    const asked = [];
    const host = createServer((request, response) => {
      if (!request.url.startsWith('/tools/rolebind/')) return response.writeHead(404).end();
      request.url = request.url.slice('/tools/rolebind'.length);
      asked.push(request.url);
      files(request, response);
    });
    await once(host.listen(0, '127.0.0.1'), 'listening');
    const base = `http://127.0.0.1:${(host.address() as AddressInfo).port}/tools/rolebind/`;
    const findAsked = (name) => asked.findIndex((url) => url.includes(name));
    try {
      await page.goto(base);
      await expect(verdict(page)).toHaveText('Consistent');
      await expect(page.locator('[role=img][aria-busy=false] canvas').first()).toBeVisible();
      await expect.poll(() => findAsked('soljson')).toBeGreaterThan(findAsked('net-worker'));
      await openStep(page, 'Contract');
      await expect(page.getByRole('meter')).toBeVisible({ timeout: 120_000 });
      const size = await page.getByRole('meter').getAttribute('value');

      // On a metered connection nothing is warmed, so this visit has only what was kept.
      await meterConnection(context);
      await page.clock.install();
      await page.reload();
      await expect(page.getByRole('meter')).toHaveAttribute('value', size);
      await openStep(page, 'Reference');
      await expect(page.getByRole('tabpanel')).toContainText('endorsed-by');
      await page.clock.runFor(10_000);
      await openStep(page, 'Verify');
      await expect(page.locator('[role=img][aria-busy=false] canvas').first()).toBeVisible();
      expect(page.workers().filter((worker) => worker.url().includes('solc-worker'))).toEqual([]);
      forgive(faults, new RegExp(`^request off the origin: (blob:)?${base}`));
    } finally {
      host.close();
      host.closeAllConnections();
    }
  });
});

test('the content security policy lets no inline or outside script run', async ({ page, baseURL, faults }) => {
  await page.goto('#/reference');
  // The same server under another name is another origin.
  const outside = `${baseURL.replace('127.0.0.1', 'localhost')}outside.js`;
  const blocked = await page.evaluate(
    (src) =>
      new Promise((resolve) => {
        const uris = [];
        addEventListener('securitypolicyviolation', ({ blockedURI }) => uris.push(blockedURI) === 2 && resolve(uris));
        for (const script of [{ text: 'document.title = "ran"' }, { src }]) {
          document.head.append(Object.assign(document.createElement('script'), script));
        }
      }),
    outside,
  );
  expect(blocked).toEqual(['inline', outside]);
  forgive(faults, /Content Security Policy|outside\.js/);
});

test('the first screen fetches no compiler, sandbox, wallet or diagram code', async ({ page }) => {
  const scripts = [];
  page.context().on('response', (response) => response.url().endsWith('.js') && scripts.push(response.text()));
  await page.goto('/');
  await expect(verdict(page)).toHaveText('Consistent');
  await expect(page.locator('[role=img][aria-busy=false] canvas').first()).toBeVisible();
  const code = (await Promise.all(scripts)).join('');
  const marks = ['cm-editor', 'solidity_compile', 'eth_sendTransaction', 'eip6963', 'bjs-container'];
  expect(marks.filter((mark) => code.includes(mark))).toEqual(['cm-editor']);
});

test('a panel that fails to load can be retried, and the text survives', async ({ page, faults }) => {
  await page.route('**/reference-step-*.js', (route) => route.abort());
  await page.goto('#/reference');
  await setPolicy(page, MINE);
  await expect(page.getByRole('alert')).toContainText('Could not load the Reference panel');
  // Not before: a browser may ask for a module twice, once to preload it.
  await page.unrouteAll();
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(page.getByRole('tabpanel', { name: 'Reference' })).toContainText('endorsed-by');
  await expect(policyEditor(page)).toHaveText(MINE, { useInnerText: true });
  forgive(faults, /ERR_FAILED/);
});

test('a menu that is pressed before its code arrives opens when it does', async ({ page }) => {
  const held = new Promise((resolve) => page.route('**/radix-menu-*.js', resolve));
  await page.goto('#/reference', { waitUntil: 'commit' });
  await page.getByRole('banner').getByRole('button').first().click();
  await (await held).continue();
  await expect(page.getByRole('menuitem').first()).toBeVisible();
});

test('a crash in one panel leaves the editor, its text and the other panels working', async ({ page, faults }) => {
  await page.route('**/reference-step-*.js', (route) =>
    route.fulfill({
      contentType: 'text/javascript',
      body: 'export function ReferenceStep() { throw new Error("planted crash"); }',
    }),
  );
  await page.goto('/');
  await setPolicy(page, MINE);
  await openStep(page, 'Reference');
  await expect(page.getByRole('alert')).toContainText('The Reference panel stopped working');
  await expect(policyEditor(page)).toHaveText(MINE, { useInnerText: true });
  await setPolicy(page, 'A is case-creator; A nominates B endorsed-by C; A nominates C endorsed-by B;');
  await openStep(page, 'Verify');
  await expect(verdict(page)).toHaveText('Inconsistent');
  forgive(faults, /planted crash/);
});

test('on a phone, an open case gets the editor’s room, and another project starts at its verdict', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto('/');
  const height = async () => (await page.getByRole('region', { name: 'Editor', exact: true }).boundingBox()).height;
  await expect.poll(height).toBeGreaterThan(200);
  await page.goto(
    `/#/${formatRoute({ step: 'cases', target: { chainId: 1, address: `0x${'1'.repeat(40)}`, caseId: 1 } })}`,
  );
  await expect.poll(height).toBeLessThan(100);
  await openStep(page, 'Reference');
  await expect.poll(height).toBeGreaterThan(200);

  await openStep(page, 'Verify');
  await page.getByRole('button', { name: 'Zoom in' }).scrollIntoViewIfNeeded();
  const heading = page.getByRole('region', { name: 'Summary' }).getByRole('heading');
  await expect(heading).not.toBeInViewport();
  await openExample(page, 'Fatal rejection');
  await expect(heading).toHaveText('Inconsistent');
  await expect(heading).toBeInViewport();
});

for (const [colorScheme, width] of [
  ['light', 1440],
  ['dark', 320],
] as const) {
  test(`every step is accessible and fits the window, ${colorScheme} at ${width} pixels`, async ({ newPerson }) => {
    const page = await newPerson({ colorScheme, viewport: { width, height: 844 } });
    await page.goto('/');
    for (const step of ['Verify', 'Test', 'Contract', 'Cases', 'Model', 'Reference'] as const) {
      await openStep(page, step);
      const panel = page.getByRole('tabpanel', { name: step });
      await expect(panel.getByRole('progressbar')).toHaveCount(0, { timeout: 120_000 });
      await expectAccessible(page);
      expect(await panel.evaluate((element) => element.scrollWidth - element.clientWidth), step).toBe(0);
    }
    await expect(page.getByRole('tab', { name: 'Reference' })).toBeInViewport({ ratio: 1 });
    await page.getByRole('button', { name: 'Examples' }).click();
    await expect(page.getByRole('dialog')).toBeVisible();
    await expectAccessible(page);
  });
}
