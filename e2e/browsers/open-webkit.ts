import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import type { Tab } from './tab.ts';

async function findFreePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** WebKitGTK's own small browser, on a screen in memory, over WebDriver. Playwright drives only its own build. */
export async function openWebKit([driverPath, screenPath]: string[], onClose): Promise<Tab> {
  const home = mkdtempSync(join(tmpdir(), 'rolebind-webkit-'));
  onClose(() => rmSync(home, { recursive: true, force: true, maxRetries: 5 }));
  function start(path, args, env = {}) {
    // In a group of its own, so that the browser ends with its driver.
    const child = spawn(path, args, { detached: true, stdio: ['ignore', 'pipe', 'ignore'], env });
    const stop = () => child.exitCode ?? child.signalCode ?? process.kill(-child.pid);
    process.once('exit', stop);
    onClose(() => {
      process.off('exit', stop);
      stop();
    });
    return child;
  }
  const screen = start(screenPath, ['-displayfd', '1', '-screen', '0', '1440x960x24', '-nolisten', 'tcp']);
  const [display] = await once(screen.stdout, 'data');
  const port = await findFreePort();
  start(driverPath, [`--port=${port}`, '--host=127.0.0.1'], {
    HOME: home,
    DISPLAY: `:${Number(display)}`,
    LANG: 'C.UTF-8',
    WEBKIT_DISABLE_COMPOSITING_MODE: '1',
  }).stdout.resume();

  async function ask(path, body?) {
    const request = body && { method: 'POST', body: JSON.stringify(body) };
    const { value } = await (await fetch(`http://127.0.0.1:${port}${path}`, request)).json();
    if (value?.error) throw new Error(`${path} ${JSON.stringify(body)}: ${value.error} ${value.message}`);
    return value;
  }
  await expect(() => ask('/status')).toPass({ timeout: 60_000 });
  const { sessionId } = await ask('/session', { capabilities: {} });
  const command = (path, body?) => ask(`/session/${sessionId}${path}`, body);
  await command('/window/rect', { width: 1440, height: 940 });

  const run = (script, argument = null) =>
    command('/execute/sync', { script: `return (${script})(...arguments)`, args: [argument] });
  return {
    open: (url) => command('/url', { url }),
    reload: () => command('/refresh', {}),
    type(text) {
      const actions = [...text].flatMap((value) => ['keyDown', 'keyUp'].map((type) => ({ type, value })));
      return command('/actions', { actions: [{ type: 'key', id: 'keyboard', actions }] });
    },
    run,
    async photograph() {
      await run(keepPainting);
      return Buffer.from(await command('/screenshot'), 'base64');
    },
  };
}

/** Runs in the page. WebKit takes a screenshot at its next paint, which on a still page never comes. */
function keepPainting() {
  const dot = document.body.appendChild(document.createElement('div'));
  dot.style.cssText = 'position: fixed; inset: 0 auto auto 0; width: 1px; height: 1px; z-index: 1000';
  setInterval(() => (dot.style.background = dot.style.background ? '' : 'gray'), 250);
}
