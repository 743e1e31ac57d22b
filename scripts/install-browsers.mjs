// Makes sure that there is a Chromium for the browser tests and benchmarks, and if it can, a Firefox and a WebKit.
// With --all, the lack of either is a failure too.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findChromium } from './find-chromium.mjs';
import { describeMissing, findPrograms, OTHER_BROWSERS } from './other-browsers.mjs';

function attempt(command) {
  console.log(`> ${command}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, { shell: true, stdio: 'inherit', env }).status === 0;
}

// What Chromium recommends includes a printing system and its services.
const install = (packages) => attempt(`apt-get install -y -qq --no-install-recommends ${packages}`);

const listMissing = () => Object.keys(OTHER_BROWSERS).filter((browser) => !findPrograms(browser));

const installs = [
  ...(findChromium() ? [] : ['chromium-headless-shell fonts-liberation']),
  ...listMissing().map((browser) => OTHER_BROWSERS[browser].packages),
];
if (installs.length > 0 && process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
  attempt('apt-get update -qq');
  // A package that cannot be had must cost only its own browser.
  if (!install(installs.join(' '))) installs.forEach(install);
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
