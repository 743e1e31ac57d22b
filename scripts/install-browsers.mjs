// Makes sure that there is a Chromium for the browser tests and benchmarks, and if it can, a Firefox and a WebKit.
// With --all, the lack of either is a failure too.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findChromium } from './find-chromium.mjs';
import { describeMissing, findPrograms, OTHER_BROWSERS } from './other-browsers.mjs';

function attempt(command) {
  console.log(`> ${command}`);
  spawnSync(command, { shell: true, stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}

const listMissing = () => Object.keys(OTHER_BROWSERS).filter((browser) => !findPrograms(browser));

const installs = [
  ...(findChromium() ? [] : ['chromium-headless-shell']),
  ...listMissing().map((browser) => `--no-install-recommends ${OTHER_BROWSERS[browser].packages}`),
];
if (installs.length > 0 && process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
  attempt('apt-get update -qq');
  // One at a time, so that a package that cannot be had costs only its own browser.
  for (const packages of installs) attempt(`apt-get install -y -qq ${packages}`);
}
if (!findChromium()) attempt('npx playwright install chromium');
if (!findChromium()) {
  console.error(
    'No Chromium was found, and none could be installed. Install Chromium or Chrome (on Debian: `sudo apt-get install chromium`), then put it on PATH or set CHROMIUM to its path.',
  );
  process.exit(1);
}
for (const browser of listMissing()) {
  console.error(describeMissing(browser));
  if (process.argv.includes('--all')) process.exitCode = 1;
}
