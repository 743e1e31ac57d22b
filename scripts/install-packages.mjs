// Installs the locked packages of the project, or of the folder given, unless they are there already.
// It may import nothing that it has to install.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

process.chdir(process.argv[2] ?? '.');

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));
const { packages } = readJson('package-lock.json');
const { dependencies, devDependencies } = packages[''];

const isInstalled = (folder) =>
  existsSync(`${folder}/package.json`) && readJson(`${folder}/package.json`).version === packages[folder].version;

if (!Object.keys({ ...dependencies, ...devDependencies }).every((name) => isInstalled(`node_modules/${name}`))) {
  // No package needs its install script, and ours would call this again. The other flags undo what a global
  // or production install from git passes down.
  const command =
    'npm ci --ignore-scripts --include=dev --global=false --prefix . --dry-run=false --no-audit --no-fund';
  process.exitCode = spawnSync(command, { shell: true, stdio: 'inherit' }).status ?? 1;
}
