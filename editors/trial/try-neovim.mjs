import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export async function tryNeovim({ home, folder, page, photograph }) {
  const script = [resolve('editors/trial/try-neovim.lua'), resolve('.'), process.execPath];
  const env = { ...process.env, XDG_STATE_HOME: home, XDG_CACHE_HOME: home };
  execFileSync('nvim', ['--clean', '--headless', '-l', ...script], { cwd: folder, env, stdio: 'inherit' });
  await page.setContent(readFileSync(join(folder, 'screen.html'), 'utf8'));
  await photograph('deadlock');
}
