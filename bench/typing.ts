import type { Page } from '@playwright/test';

/** 255 roles in scopes of five, each scope with endorsements, a constraint and a release. */
export function writeLargePolicy(): string {
  const scopes = Array.from({ length: 50 }, (_, i) =>
    [
      'Owner nominates Lead endorsed-by Auditor',
      'Lead nominates Buyer endorsed-by Owner',
      'Lead nominates Seller not in Buyer endorsed-by Buyer or Owner',
      'Seller nominates Carrier endorsed-by Buyer and Lead',
      'Buyer nominates Inspector endorsed-by Seller or Auditor',
      'Seller releases Carrier endorsed-by Buyer',
    ].map((statement) => `Under Lot${i + 1}, ${statement};\n`),
  );
  const root = ['Auditor', 'Banker', 'Insurer', 'Notary'].map((role) => `Owner nominates ${role};\n`);
  return `Owner is case-creator;\n${root.join('')}${scopes.flat().join('')}`;
}

async function erase(page: Page, text: string, delay = 0): Promise<void> {
  for (const _ of text) await page.keyboard.press('Backspace', { delay });
}

async function goToEnd(page: Page): Promise<void> {
  await page.getByRole('textbox', { name: 'Policy', exact: true }).press('ControlOrMeta+End');
}

/** Milliseconds from a key that makes order-to-cash a new, valid policy to the frame with its verdict. */
export async function timeVerdicts(page: Page, rounds: number): Promise<number[]> {
  const badge = page.getByRole('status', { name: 'Verdict' });
  const times: number[] = [];
  await goToEnd(page);
  for (let round = 0; round < rounds; round++) {
    const statement = `Supplier nominates Extra${round} endorsed-by Customer`;
    await page.keyboard.insertText(statement.slice(0, -1));
    await badge.getByText('Has errors').waitFor();
    await page.waitForTimeout(200);
    const timer = await badge.evaluateHandle((element) => {
      let pressed = 0;
      addEventListener('keydown', ({ timeStamp }) => (pressed = timeStamp), { once: true, capture: true });
      const time = new Promise<number>((resolve) => {
        new MutationObserver((_, observer) => {
          if (element.textContent !== 'Consistent') return;
          observer.disconnect();
          requestAnimationFrame(() => resolve(performance.now() - pressed));
        }).observe(element, { subtree: true, childList: true, characterData: true });
      });
      return { time };
    });
    await page.keyboard.press('r');
    times.push(await timer.evaluate(({ time }) => time));
    await erase(page, statement);
  }
  return times;
}

interface TraceEvent {
  readonly name: string;
  readonly pid: number;
  readonly tid: number;
  readonly dur?: number;
  readonly args?: { readonly name?: string };
}

/** Milliseconds of the main thread's longest task while statements are added to the large policy. */
export async function findLongestTask(page: Page): Promise<number> {
  const browser = page.context().browser();
  if (!browser) throw new Error('The page has no browser to trace.');
  await goToEnd(page);
  await browser.startTracing(page, { categories: ['toplevel', '__metadata'] });
  for (const statement of ['Owner releases Banker endorsed-by Auditor;', 'Under Lot7, Lead releases Inspector;']) {
    await page.keyboard.type(statement, { delay: 80 });
    await page.waitForTimeout(1500);
    await erase(page, statement, 80);
  }
  const { traceEvents }: { traceEvents: TraceEvent[] } = JSON.parse(String(await browser.stopTracing()));
  const threadOf = ({ pid, tid }: TraceEvent): string => `${pid}.${tid}`;
  const main = new Set(traceEvents.filter(({ args }) => args?.name === 'CrRendererMain').map(threadOf));
  const tasks = traceEvents.filter((event) => event.name.endsWith('RunTask') && main.has(threadOf(event)));
  if (tasks.length === 0) throw new Error('The trace holds no task of the main thread.');
  return tasks.reduce((longest, { dur = 0 }) => Math.max(longest, dur), 0) / 1000;
}
