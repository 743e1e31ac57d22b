import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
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
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}', XDG_CONFIG_HOME: home, XDG_DATA_HOME: home };
  const servers = [];

  /** Starts a server, and gives the address that it prints. */
  async function serve(program, words) {
    const server = spawn(program, words, { env, detached: true, stdio: ['ignore', 'pipe', 'ignore'] });
    servers.push(server);
    for await (const line of createInterface(server.stdout)) {
      const address = /http:\/\/127\S+/.exec(line)?.[0];
      if (address) return address;
    }
    throw new Error(`${program} ended before it listened.`);
  }

  try {
    const ide = await serve(process.execPath, ['dist/node/rolebind.js', 'serve', '--port', '0']);
    mkdirSync(join(home, 'data/User'), { recursive: true });
    writeFileSync(join(home, 'data/User/settings.json'), JSON.stringify({ ...SETTINGS, 'rolebind.address': ide }));
    const flags = ['--user-data-dir', join(home, 'data'), '--disable-telemetry', '--disable-update-check'];
    execFileSync('code-server', [...flags, '--install-extension', resolve('editors/vscode/rolebind.vsix')], { env });
    const listening = ['--auth', 'none', '--bind-addr', '127.0.0.1:0', '--disable-workspace-trust'];
    await page.goto(`${await serve('code-server', [...flags, ...listening])}?folder=${encodeURIComponent(folder)}`);
    await edit(page, photograph);
  } finally {
    // Each with the processes that it started.
    for (const { exitCode, pid } of servers) if (exitCode === null) process.kill(-pid);
  }
}

async function edit(page, photograph) {
  const { keyboard } = page;
  const editor = page.locator('.editor-instance .view-lines').first();
  const problems = page.locator('.markers-panel');
  const open = (file) => page.getByRole('treeitem', { name: file }).first().dblclick({ timeout: 120_000 });
  const word = (text) => editor.getByText(text, { exact: true }).first();
  // VS Code drops a request for fixes when newer diagnostics arrive, so it may have to be asked again.
  const showFixes = (text) =>
    expect(async () => {
      await keyboard.press('Control+.');
      await expect(page.locator('.action-widget').first()).toContainText(text, { timeout: 5000 });
    }).toPass({ timeout: 60_000 });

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
  await showFixes('Bank');
  await photograph('repairs');
  await keyboard.press('Escape');
  await keyboard.press('Home');
  await keyboard.press('Shift+End');
  await keyboard.type('Borower nom');
  await expect(page.getByRole('option', { name: /^nominates/ })).toBeVisible();
  await photograph('completion');
  await keyboard.press('Tab');
  await keyboard.type(' Bank;');
  await expect(problems).toContainText('unknown-role');
  await keyboard.press('Home');
  await showFixes('Change to Borrower');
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
  const ide = await opened;
  await expect(ide.getByRole('textbox', { name: 'Policy', exact: true })).toContainText('Borrower nominates Lender;');
  await expect(ide.getByRole('textbox', { name: 'Scenarios' })).toContainText('bob for Lender;');
  await photograph('opened', ide);
}
