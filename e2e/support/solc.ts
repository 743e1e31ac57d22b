import type { BrowserContext } from '@playwright/test';
import { cachedSolc } from '../../src/cli/testing/cached-solc.ts';

/** Served as soljson.js, this hands each input to the test. */
const RELAY = `self.Module = {
  cwrap: (name) => (input) => {
    if (name !== 'solidity_compile') return;
    const request = new XMLHttpRequest();
    request.open('POST', 'solc-in-node', false);
    request.send(input);
    return request.responseText;
  },
};`;

/**
 * `node`: the real solc in Node, which runs once for each input in all tests. `browser`: the page's own.
 * With either, the page compiles only what the test asks for; with `warmed`, also what it does when idle.
 */
export type SolcChoice = 'node' | 'browser' | 'warmed';

export async function provideSolc(context: BrowserContext, choice: SolcChoice) {
  if (choice !== 'warmed') await meterConnection(context);
  if (choice === 'node') await compileInNode(context);
}

export async function compileInNode(context: BrowserContext) {
  await context.route('**/soljson-*.js', (route) => route.fulfill({ contentType: 'text/javascript', body: RELAY }));
  await context.route('**/solc-in-node', async (route) => {
    await route.fulfill({ body: await cachedSolc.compile(route.request().postData() ?? '') });
  });
}

export function meterConnection(context: BrowserContext) {
  return context.addInitScript(() => Object.defineProperty(navigator, 'connection', { value: { saveData: true } }));
}
