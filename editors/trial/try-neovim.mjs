import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export async function tryNeovim({ home, folder, page, photograph }) {
  const script = [resolve('editors/trial/try-neovim.lua'), resolve('.'), process.execPath];
  const env = { ...process.env, XDG_STATE_HOME: home, XDG_CACHE_HOME: home };
  execFileSync('nvim', ['--clean', '--headless', '-l', ...script], { cwd: folder, env, stdio: 'inherit' });
  await page.evaluate(drawScreen, JSON.parse(readFileSync(join(folder, 'screen.json'), 'utf8')));
  await photograph('deadlock');
}

function drawScreen(rows) {
  const colour = (number) => (number === undefined ? '' : `#${number.toString(16).padStart(6, '0')}`);
  document.body.style.cssText = 'background: #14161b; color: #e0e2ea; font: 14px monospace; white-space: pre';
  for (const row of rows) {
    const line = document.body.appendChild(document.createElement('div'));
    for (const [textContent, { foreground, background, underline, bold } = {}] of row) {
      Object.assign(line.appendChild(Object.assign(document.createElement('span'), { textContent })).style, {
        color: colour(foreground),
        background: colour(background),
        fontWeight: bold ? 'bold' : '',
        textDecoration: underline ? 'underline' : '',
      });
    }
  }
}
