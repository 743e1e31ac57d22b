// Makes sure that there is a Chromium for the browser tests and benchmarks.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findChromium } from './find-chromium.mjs';

function attempt(command) {
  console.log(`> ${command}`);
  spawnSync(command, { shell: true, stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}

if (!findChromium() && process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
  attempt('apt-get update -qq && apt-get install -y -qq chromium-headless-shell');
}
if (!findChromium()) attempt('npx playwright install chromium');
if (!findChromium()) {
  console.error(
    'No Chromium was found, and none could be installed. Install Chromium or Chrome (on Debian: `sudo apt-get install chromium`), then put it on PATH or set CHROMIUM to its path.',
  );
  process.exit(1);
}
