import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@playwright/test';
import { describeMissing, findPrograms } from '../../scripts/other-browsers.mjs';
import { openFirefox } from './open-firefox.ts';
import { openWebKit } from './open-webkit.ts';

/** The little that both browsers' drivers can do. */
export interface Tab {
  open(url: string): Promise<unknown>;
  reload(): Promise<unknown>;
  type(text: string): Promise<unknown>;
  run(script: (argument) => unknown, argument?: unknown): Promise<unknown>;
  photograph(): Promise<Buffer>;
}

export const DIALOG = '//dialog[@open]';
export const VERDICT = '//*[@aria-label="Verdict"]';

export const button = (name, within = '') => `${within}//button[normalize-space()="${name}"][not(@disabled)]`;
export const step = (name) => `//*[@role="tab"][normalize-space()="${name}"]`;
export const roleLine = (role) => `//li[@aria-label="${role}"]`;

const PATIENTLY = { timeout: 400_000, intervals: [100, 200, 400] };

/** Waits for what is at an XPath, and presses it from within the page: a pointer may miss while the page still moves. */
export function press(tab: Tab, path: string) {
  function tryToPress(path) {
    const element = document.evaluate(path, document, null, XPathResult.FIRST_ORDERED_NODE_TYPE).singleNodeValue;
    if (!element?.getClientRects().length) return false;
    element.focus();
    for (const type of ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click']) {
      element.dispatchEvent(new PointerEvent(type, { bubbles: true, cancelable: true, pointerType: 'mouse' }));
    }
    return true;
  }
  return expect.poll(() => tab.run(tryToPress, path), { ...PATIENTLY, message: path }).toBe(true);
}

export function expectText(tab: Tab, path: string, pattern: RegExp) {
  const read = (path) => document.evaluate(`string(${path})`, document).stringValue;
  return expect.poll(() => tab.run(read, path), PATIENTLY).toMatch(pattern);
}

/** Deploys the open policy to the sandbox, which has the page's own solc compile it, and starts a case. */
export async function startCase(tab: Tab) {
  await press(tab, step('Cases'));
  await press(tab, button('Deploy to the sandbox'));
  await expectText(tab, DIALOG, /for [\d,]+ gas/);
  await press(tab, button('Deploy', DIALOG));
  await press(tab, button('New case'));
}

export async function photograph(tab: Tab, name: string) {
  writeFileSync(test.info().outputPath(`${name}.png`), await tab.photograph());
}

/** Runs in the page. */
function preparePage() {
  // With no graphics card, a progress bar would take much of the compiler's time.
  document.head.appendChild(document.createElement('style')).append('progress { animation: none !important }');
  window.faults = [];
  addEventListener('error', ({ message }) => window.faults.push(message));
  addEventListener('unhandledrejection', ({ reason }) => window.faults.push(String(reason)));
  addEventListener('securitypolicyviolation', ({ blockedURI }) => window.faults.push(`blocked: ${blockedURI}`));
}

export async function expectNoFaults(tab: Tab) {
  expect(await tab.run(() => window.faults)).toEqual([]);
}

/** Declares a test for each browser. It starts on the first screen, and is skipped aloud if the browser is missing. */
export function testInEach(title: string, journey: (tab: Tab) => Promise<void>) {
  for (const [name, open] of Object.entries({ Firefox: openFirefox, WebKit: openWebKit })) {
    test(`${name}: ${title}`, async ({ baseURL }) => {
      const programs = findPrograms(name);
      if (!programs) console.warn(describeMissing(name));
      test.skip(!programs, describeMissing(name));
      test.setTimeout(900_000);
      const closers = [];
      try {
        const tab = await open(programs, (close) => closers.unshift(close));
        // The last picture is only a help, and must neither fail the test nor hold it up.
        closers.unshift(() => Promise.race([photograph(tab, 'end').catch(() => {}), sleep(15_000)]));
        await tab.open(baseURL);
        await tab.run(preparePage);
        await journey(tab);
      } finally {
        for (const close of closers) await close();
      }
    });
  }
}
