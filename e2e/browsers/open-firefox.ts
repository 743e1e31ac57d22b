import { once } from 'node:events';
import { createServer } from 'node:net';
import type { Tab } from './tab.ts';

/** The system's own Firefox, over WebDriver BiDi. */
export async function openFirefox([executablePath]: string[], onClose): Promise<Tab> {
  // Firefox calls its maker's services by itself. All but loopback goes to this proxy, which hangs up.
  const proxy = createServer((socket) => socket.destroy());
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onClose(() => proxy.close());
  const { port } = proxy.address();
  const extraPrefsFirefox = {
    'network.proxy.type': 1,
    'network.proxy.http': '127.0.0.1',
    'network.proxy.http_port': port,
    'network.proxy.ssl': '127.0.0.1',
    'network.proxy.ssl_port': port,
    'network.proxy.failover_direct': false,
    'network.proxy.allow_bypass': false,
    'network.dns.disabled': true,
  };
  const { launch } = await import('puppeteer-core');
  const browser = await launch({
    browser: 'firefox',
    executablePath,
    extraPrefsFirefox,
    defaultViewport: { width: 1440, height: 900 },
    timeout: 120_000,
  });
  onClose(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(300_000);
  return {
    open: (url) => page.goto(url),
    reload: () => page.reload(),
    type: (text) => page.keyboard.type(text),
    run: (script, argument) => page.evaluate(script, argument),
    photograph: () => page.screenshot(),
  };
}
