// Tries the packed extension in code-server, and the language server in Neovim, and leaves screenshots of both.
import { execSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { chromium } from '@playwright/test';
import { findChromium } from '../../scripts/find-chromium.mjs';
import { tryCodeServer } from './try-code-server.mjs';
import { tryNeovim } from './try-neovim.mjs';

const PICTURES = resolve('.build/editors');
const EDITORS = [
  { name: 'Neovim', program: 'nvim', build: 'npm run build:node', attempt: tryNeovim },
  {
    name: 'code-server',
    program: 'code-server',
    build: 'npm run build && npm run build:vscode',
    attempt: tryCodeServer,
  },
];
const FILES = {
  'loan.policy': `// A loan needs a bank and an insurer.
Borrower is case-creator;
Borrower nominates Bank endorsed-by Insurer;
Borrower nominates Insurer endorsed-by Bank;
Bank performs "Pay out";
`,
  'loan.scenarios': `scenario "The bank pays out" {
  alice creates the case;
  alice as Borrower nominates bob for Bank;
  expect bob can perform "Pay out";
}
`,
};

mkdirSync(PICTURES, { recursive: true });
for (const { name, program, build, attempt } of EDITORS) {
  if (spawnSync(program, ['--help']).error) {
    console.error(`${name} was NOT tried: \`${program}\` is not installed, or not on PATH. conda-forge has it.`);
    process.exitCode ||= 2;
    continue;
  }
  execSync(build, { stdio: ['ignore', 'ignore', 'inherit'] });
  const home = mkdtempSync(join(tmpdir(), 'rolebind-editor-'));
  const folder = join(home, 'policies');
  mkdirSync(folder);
  for (const [file, text] of Object.entries(FILES)) writeFileSync(join(folder, file), text);
  const browser = await chromium.launch({ executablePath: findChromium() });
  const page = await (await browser.newContext({ viewport: { width: 1280, height: 720 } })).newPage();
  const photograph = (title, shown = page) => shown.screenshot({ path: join(PICTURES, `${program}-${title}.png`) });
  try {
    await page.context().route(
      (url) => url.hostname !== '127.0.0.1',
      (route) => route.abort(),
    );
    await attempt({ home, folder, page, photograph });
    console.log(`${name} works. Its screenshots are in ${PICTURES}.`);
  } catch (error) {
    await photograph('failure');
    console.error(`${name} FAILED: ${error.stack}`);
    process.exitCode = 1;
  } finally {
    await browser.close();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}
