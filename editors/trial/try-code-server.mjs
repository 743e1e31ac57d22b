import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { expect as expectSoon } from '@playwright/test';

const expect = expectSoon.configure({ timeout: 60_000 });

const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'chat.disableAIFeatures': true,
  'extensions.autoCheckUpdates': false,
  'editor.minimap.enabled': false,
  'files.autoSave': 'off',
};

export async function tryCodeServer({ home, folder, page, photograph }) {
  // Only the link matters here, so any page stands in for the IDE.
  const ide = createServer((_, response) => response.end()).listen(0, '127.0.0.1');
  await once(ide, 'listening');
  mkdirSync(join(home, 'data/User'), { recursive: true });
  const settings = { ...SETTINGS, 'rolebind.address': `http://127.0.0.1:${ide.address().port}/` };
  writeFileSync(join(home, 'data/User/settings.json'), JSON.stringify(settings));

  const env = { ...process.env, EXTENSIONS_GALLERY: '{}', XDG_CONFIG_HOME: home, XDG_DATA_HOME: home };
  const flags = ['--user-data-dir', join(home, 'data'), '--disable-telemetry', '--disable-update-check'];
  let server;
  try {
    execFileSync('code-server', [...flags, '--install-extension', resolve('editors/vscode/rolebind.vsix')], { env });
    const listening = ['--auth', 'none', '--bind-addr', '127.0.0.1:0', '--disable-workspace-trust'];
    server = spawn('code-server', [...flags, ...listening], {
      env,
      detached: true,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    await page.goto(`${await readAddress(server)}?folder=${encodeURIComponent(folder)}`);
    await edit(page, photograph);
  } finally {
    ide.close().closeAllConnections();
    // With the processes that it started.
    if (server?.exitCode === null) process.kill(-server.pid);
  }
}

async function readAddress(server) {
  for await (const line of createInterface(server.stdout)) {
    const address = /listening on (http\S+)/.exec(line)?.[1];
    if (address) return address;
  }
  throw new Error('code-server ended before it listened.');
}

async function edit(page, photograph) {
  const { keyboard } = page;
  const editor = page.locator('.editor-instance .view-lines').first();
  const problems = page.locator('.markers-panel');
  const open = (file) => page.getByRole('treeitem', { name: file }).first().dblclick({ timeout: 120_000 });
  const word = (text) => editor.getByText(text, { exact: true }).first();

  await open('loan.scenarios');
  await expect(editor).toContainText('alice');
  await keyboard.press('Control+Shift+M');
  await expect(problems).toContainText('failed-step');
  await photograph('failing-step');
  await open('loan.policy');
  await expect(problems.getByText('deadlock')).toHaveCount(2);
  await word('Bank').hover();
  await expect(page.locator('.monaco-hover:visible')).toContainText('Nominated by');
  await photograph('deadlock');

  await word('Insurer').click();
  await keyboard.press('Home');
  await keyboard.press('Shift+End');
  await keyboard.type('Borower nom');
  await expect(page.getByRole('option', { name: /^nominates/ })).toBeVisible();
  await photograph('completion');
  await keyboard.press('Tab');
  await keyboard.type(' Bank;');
  await expect(problems).toContainText('unknown-role');
  await keyboard.press('Home');
  await keyboard.press('Control+.');
  await expect(page.locator('.action-widget')).toContainText('Change to Borrower');
  await photograph('quick-fix');
  await keyboard.press('Enter');
  await expect(problems).toContainText('No problems');

  await word('Bank').click();
  await keyboard.press('F2');
  await expect(page.locator('.rename-input')).toBeFocused();
  await keyboard.type('Lender\n');
  await expect(editor).toContainText('Lender');
  await open('loan.scenarios');
  await expect(editor).toContainText('Lender');
  await photograph('renamed');

  const opened = page.context().waitForEvent('page');
  await page.getByRole('button', { name: 'Open in Rolebind' }).click();
  await expect(await opened).toHaveURL(/#share=1\.\d+\.[\w-]+\.\w+$/);
}
