// Installs the package outside the checkout, from a tarball and from a git URL (so, as last committed), and uses it.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const checkout = resolve('.');
const scratch = mkdtempSync(join(tmpdir(), 'rolebind-install-'));
// What `npm run` passes down would point the inner npm back at this checkout.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => name !== 'npm_config_local_prefix'));

function run(cwd, command, ...words) {
  return execFileSync(command, words, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}

function install(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', source);
  return folder;
}

async function useCommands(folder) {
  const rolebind = join(folder, 'node_modules/.bin/rolebind');
  for (const kind of ['policy', 'scenarios']) cpSync(`src/examples/order-to-cash.${kind}`, join(folder, `o.${kind}`));
  assert.equal(JSON.parse(run(folder, rolebind, 'check', 'o.policy', '--json')).verdict, 'consistent');
  run(folder, rolebind, 'compile', 'o.policy', '--out', 'out');
  assert.match(JSON.parse(readFileSync(join(folder, 'out/artifact.json'), 'utf8')).bytecode, /^0x[0-9a-f]{1000,}$/);
  assert.match(run(folder, rolebind, 'test', 'o.policy', 'o.scenarios', '--evm'), /passed/);

  const server = spawn(rolebind, ['serve', '--port', '0'], { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const [output] = await once(server.stdout, 'data', { signal: AbortSignal.timeout(30_000) });
    const address = String(output).match(/http\S+/)[0];
    assert.match(await (await fetch(address)).text(), /<title>Rolebind<\/title>/);
    const solc = readdirSync('dist/app/assets').find((file) => file.startsWith('soljson'));
    assert.equal((await fetch(new URL(`assets/${solc}`, address), { method: 'HEAD' })).status, 200);
  } finally {
    server.kill();
  }
}

function useLibrary(folder) {
  const [, example, output] = /```js\n(.*?)```.*?```text\n(.*?)```/s.exec(readFileSync('docs/library.md', 'utf8'));
  writeFileSync(join(folder, 'example.ts'), example);
  const options = ['--strict', '--skipLibCheck', '--module', 'nodenext', '--target', 'es2022'];
  run(folder, join(checkout, 'node_modules/.bin/tsc'), ...options, 'example.ts');
  assert.equal(run(folder, process.execPath, 'example.js'), output);
  assert.equal(existsSync(join(folder, 'node_modules/react')), false);
}

try {
  run(checkout, 'npm', 'pack', '--silent', '--pack-destination', scratch);
  const sources = { tarball: join(scratch, readdirSync(scratch)[0]), git: `git+${pathToFileURL(checkout)}` };
  for (const [name, source] of Object.entries(sources)) {
    const folder = install(name, source);
    await useCommands(folder);
    useLibrary(folder);
    console.log(`From ${name}: check, compile, test and serve work, and the library's example type-checks and runs.`);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
