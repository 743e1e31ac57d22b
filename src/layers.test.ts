import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

// The order is stated once, in the manual's table of the core. The two shells stand side by side above it.
const [, table] = readFileSync('docs/architecture.md', 'utf8').split(/^## .*$/m);
const CORE = [...table.matchAll(/^\| `(\w+)\/` \|/gm)].map(([, folder]) => folder);
const SHELLS = ['cli', 'ide'];

const IMPORT = /(?:\bfrom |\bimport |\bimport\(|\bnew URL\()'(\.[^']*)'/g;

function mayImport(folder, other) {
  if (folder === other || SHELLS.includes(other)) return folder === other;
  return SHELLS.includes(folder) || CORE.indexOf(other) < CORE.indexOf(folder);
}

// Tests may import from anywhere, so nothing else may import from them.
function isTestCode(file) {
  return /\/testing\/|\.test\.ts$/.test(file);
}

function listWrongImports(file, text) {
  return [...text.matchAll(IMPORT)]
    .map(([, path]) => posix.join(posix.dirname(file), path))
    .filter(
      (target) =>
        isTestCode(target) || (target.startsWith('src/') && !mayImport(file.split('/')[1], target.split('/')[1])),
    )
    .map((target) => `${file} imports ${target}`);
}

test('the manual gives every folder its place', () => {
  const folders = readdirSync('src', { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(folders.map(({ name }) => name).sort()).toEqual([...CORE, ...SHELLS].sort());
});

test('imports go one way', () => {
  const files = readdirSync('src', { recursive: true })
    .map((file) => `src/${file.replaceAll('\\', '/')}`)
    .filter((file) => /^src\/.*\/.*\.tsx?$/.test(file) && !isTestCode(file));
  expect(files).toContain('src/lifecycle/apply-operation.ts');
  expect(files.flatMap((file) => listWrongImports(file, readFileSync(file, 'utf8')))).toEqual([]);
});

test.each([
  ['src/language/name.ts', "import { holds } from '../lifecycle/case-state.ts';"],
  ['src/chain/sandbox/a.ts', "const later = await import('../../workspace/route.ts');"],
  ['src/ide/a.ts', "export { nodeSolc } from '../cli/node-solc.ts';"],
  ['src/repair/a.ts', "import { seedEdit } from '../diff/testing/seeded-edits.ts';"],
  ['src/cli/a.ts', "import '../ide/main.tsx';"],
])('a wrong import in %s is found', (file, text) => {
  expect(listWrongImports(file, text)).toHaveLength(1);
});
