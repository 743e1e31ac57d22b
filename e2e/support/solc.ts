import { text } from 'node:stream/consumers';
import type { BrowserContext } from '@playwright/test';
import { serveApp } from '../../src/cli/serve-app.ts';
import { cachedSolc } from '../../src/cli/testing/cached-solc.ts';

/** Served as soljson.js, this hands each input to the server. */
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

/** Serves the app with solc in Node. Playwright's routes could do this, but would hold up every other request. */
export async function serveWithNodeSolc() {
  const server = await serveApp('dist/app', 0);
  const [serveFile] = server.listeners('request');
  return server.removeAllListeners('request').on('request', async (request, response) => {
    const { url = '' } = request;
    if (/\/soljson-.*\.js$/.test(url)) response.setHeader('Content-Type', 'text/javascript').end(RELAY);
    else if (url.endsWith('/solc-in-node')) response.end(await cachedSolc.compile(await text(request)));
    else serveFile?.(request, response);
  });
}

export function meterConnection(context: BrowserContext) {
  return context.addInitScript(() => Object.defineProperty(navigator, 'connection', { value: { saveData: true } }));
}
