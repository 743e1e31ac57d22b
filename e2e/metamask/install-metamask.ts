import { once } from 'node:events';
import { appendFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { MessageChannel, Worker } from 'node:worker_threads';
import { expose, wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { numberToHex, toHex } from 'viem';
import { mnemonicToAccount } from 'viem/accounts';

const ANVIL_MNEMONIC = `${'test '.repeat(11)}junk`;

/** The key of one of anvil's first accounts. */
function findKey(account) {
  const owner = [0, 1, 2]
    .map((addressIndex) => mnemonicToAccount(ANVIL_MNEMONIC, { addressIndex }))
    .find(({ address }) => address === account);
  return owner && toHex(owner.getHdKey().privateKey);
}

let inpage: Promise<string>;

async function bundleInpage() {
  const { build } = await import('vite');
  const entry = fileURLToPath(new URL('inpage.mjs', import.meta.url));
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    define: { global: 'globalThis', 'process.env.NODE_ENV': '"production"' },
    build: { write: false, minify: false, lib: { entry, formats: ['iife'], name: 'inpage' } },
  });
  return `((process) => { ${output[0].code} })({ env: {}, nextTick: (f, ...args) => queueMicrotask(() => f(...args)) });`;
}

/** Runs in the page. A false sentence may show only for a moment, so every notice is kept. */
function watchNotices() {
  let before = [];
  new MutationObserver(() => {
    const now = [...document.querySelectorAll('.notice')].map(({ textContent }) => textContent);
    for (const text of now) if (!before.includes(text)) void window.keepNotice(text);
    before = now;
  }).observe(document, { subtree: true, childList: true, characterData: true });
}

/**
 * Gives a browser context a wallet made of MetaMask's packages. The result is the person who sits at it, with the test
 * wallet's words for the same things. It can reach its own node and `mayAdd`; a try at any other is one of the `faults`.
 */
export async function installMetaMask(context, { account, chainId, networks, mayAdd, faults }) {
  const url = networks[chainId];
  const { port1, port2: userPort } = new MessageChannel();
  const thread = new Worker(new URL('background.mjs', import.meta.url), {
    workerData: { account, key: findKey(account), chainId: numberToHex(chainId), url, nodes: [url, mayAdd], userPort },
    transferList: [userPort],
    execArgv: [],
  });
  inpage ??= bundleInpage();
  const [script] = await Promise.all([inpage, once(thread, 'message')]);
  thread.on('error', (error) => faults.push(`The wallet crashed: ${error.stack}`));
  const background = wrap(nodeEndpoint(thread));

  let nextAnswer: 'decline' | 'leave' | undefined;
  let release: () => void;
  const wallet = {
    prompts: [],
    sent: [],
    calls: {},
    /** Every notice that the page has shown. */
    notices: [],
    sendInstead: undefined,
    declineNext: () => (nextAnswer = 'decline'),
    leaveNextOpen: () => (nextAnswer = 'leave'),
    confirm: () => release(),
    speedUpLast: () => background.speedUp(),
    cancelLast: () => background.cancel(),
    async stop(testInfo) {
      await thread.terminate();
      appendFileSync(testInfo.outputPath('notices.txt'), `${wallet.notices.join('\n')}\n\n`);
    },
  };

  const user = {
    async ask(method) {
      const answer = nextAnswer;
      nextAnswer = undefined;
      wallet.prompts.push(method);
      if (answer === 'leave') await new Promise((resolve) => (release = resolve));
      return { isDeclined: answer === 'decline', isRelayed: wallet.sendInstead !== undefined };
    },
    sendInstead: (transaction) => wallet.sendInstead(transaction),
    keepSent: (sent) => void wallet.sent.push(sent),
    report: (fault) => void faults.push(fault),
    async notify(message) {
      const tell = (detail) => window.dispatchEvent(new CustomEvent('from-metamask', { detail }));
      for (const page of context.pages()) await page.evaluate(tell, { jsonrpc: '2.0', ...message });
    },
  };
  expose(user, nodeEndpoint(port1));

  await context.exposeBinding('toMetaMask', async ({ page }, text) => {
    const request = { ...JSON.parse(text), origin: new URL(page.url()).origin };
    // The provider makes calls of its own as it starts.
    if (!request.method.startsWith('metamask_')) wallet.calls[request.method] = (wallet.calls[request.method] ?? 0) + 1;
    return JSON.stringify(await background.handle(request));
  });
  await context.exposeFunction('keepNotice', (text) => void wallet.notices.push(text));
  await context.addInitScript(script);
  await context.addInitScript(watchNotices);
  return wallet;
}
