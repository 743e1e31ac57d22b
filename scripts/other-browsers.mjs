import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The programs that each browser needs, by any of their names, and the Debian packages that have them. */
export const OTHER_BROWSERS = {
  Firefox: { programs: [['firefox-esr', 'firefox']], packages: 'firefox-esr' },
  WebKit: { programs: [['WebKitWebDriver'], ['Xvfb']], packages: 'webkit2gtk-driver xvfb' },
};

/** The paths of a browser's programs, or nothing if one is not on PATH. */
export function findPrograms(browser) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const paths = OTHER_BROWSERS[browser].programs.map((names) =>
    names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path)),
  );
  return paths.every(Boolean) ? paths : undefined;
}

export function describeMissing(browser) {
  const { programs, packages } = OTHER_BROWSERS[browser];
  const names = programs.map(([name]) => name).join(' and ');
  return `${browser} is NOT tested: it needs ${names} on PATH. On Debian: sudo apt-get install ${packages}`;
}
