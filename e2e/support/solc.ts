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
 * Whatever this browser compiles comes from the real solc in Node, which runs once for each input in all tests.
 * Its connection is metered, so that it compiles nothing that the test does not ask for.
 */
export async function compileInNode(context: BrowserContext) {
  await meterConnection(context);
  await context.route('**/soljson-*.js', (route) => route.fulfill({ contentType: 'text/javascript', body: RELAY }));
  await context.route('**/solc-in-node', async (route) => {
    await route.fulfill({ body: await cachedSolc.compile(route.request().postData() ?? '') });
  });
}

export function meterConnection(context: BrowserContext) {
  return context.addInitScript(() => Object.defineProperty(navigator, 'connection', { value: { saveData: true } }));
}
