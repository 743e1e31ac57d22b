import { existsSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { type Browser, chromium, type Page } from '@playwright/test';
import { findChromium } from '../scripts/find-chromium.mjs';
import { LOOPBACK, serveApp } from '../src/cli/serve-app.ts';
import { writeReport, writeTable } from './report.ts';

interface TraceEvent {
  readonly name: string;
  readonly pid: number;
  readonly tid: number;
  /** Elapsed and CPU time, in microseconds. */
  readonly dur?: number;
  readonly tdur?: number;
  readonly args?: { readonly name?: string };
}

function writePolicy(roles: number, statement: (role: number) => string): string {
  const statements = Array.from({ length: roles - 1 }, (_, index) => statement(index + 2));
  return `R1 is case-creator;\n${statements.join('\n')}\n`;
}

const BOARD = Array.from({ length: 25 }, (_, index) => `R${index + 2}`).join(', ');
const POLICIES = {
  '24 open': writePolicy(24, (role) => `R${role - 1} nominates R${role} endorsed-by R1;`),
  '255 chained': writePolicy(255, (role) => `R${role - 1} nominates R${role};`),
  '255 scoped': writePolicy(
    255,
    (role) => `Under S${Math.floor(role / 5)}, R${role - 1} nominates R${role} endorsed-by R1; R1 releases R${role};`,
  ),
  '255 deadlocked': writePolicy(
    255,
    (role) => `R${role - 1} nominates R${role}${role === 200 ? ' endorsed-by R201' : ''};`,
  ),
  '25 voting': writePolicy(27, (role) => `R1 nominates R${role}${role === 27 ? ` endorsed-by 13 of (${BOARD})` : ''};`),
};
const TYPED = 'R1 releases R1 endorsed-by R2;';

async function waitForDrawing(page: Page): Promise<void> {
  await page.waitForTimeout(800);
  await page.locator('.net-scroller[aria-busy=false]').waitFor({ state: 'attached' });
}

/** The longest main-thread task while a statement is typed and drawn, in milliseconds: elapsed, then CPU. */
async function measure(browser: Browser, url: string, policy: string, form: string): Promise<number[]> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(url);
  await page.getByRole('radio', { name: form, exact: true }).check();
  await page.getByRole('textbox', { name: 'Policy', exact: true }).focus();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(policy);
  await waitForDrawing(page);

  await browser.startTracing(page, { categories: ['toplevel'] });
  for (const word of TYPED.split(/(?= )/)) {
    await page.keyboard.type(word, { delay: 100 });
    await page.waitForTimeout(400);
  }
  await waitForDrawing(page);
  const events: TraceEvent[] = JSON.parse((await browser.stopTracing()).toString()).traceEvents;
  await page.close();

  const mains = events.filter(({ args }) => args?.name === 'CrRendererMain');
  const tasks = events.filter((event) => mains.some(({ pid, tid }) => pid === event.pid && tid === event.tid));
  return (['dur', 'tdur'] as const).map((time) =>
    Math.round(tasks.reduce((most, task) => Math.max(most, task[time] ?? 0), 0) / 1000),
  );
}

if (!existsSync('dist/app/index.html')) throw new Error('Build the app first: npm run build:app');
const server = await serveApp('dist/app', 0);
const browser = await chromium.launch({ executablePath: findChromium() });
const rows: string[][] = [];
try {
  const url = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  for (const [name, policy] of Object.entries(POLICIES)) {
    const row = [name];
    for (const form of ['Net', 'Text']) row.push((await measure(browser, url, policy, form)).join('/'));
    rows.push(row);
  }
} finally {
  await browser.close();
  server.close();
}

writeReport(
  'net',
  `# Typing beside the net

The longest main-thread task while a statement is typed and drawn, in elapsed/CPU ms. The target is 100.

${writeTable(['Roles', 'Net', 'Text'], rows)}

Method: one trace each in headless Chromium ${browser.version()}, 1440×900; keys 100 ms apart, 400 more between words.`,
);
