// Packs the extension, with the language server inside, as rolebind.vsix. Its own packages are installed only here.
import { execSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { lezer } from '@lezer/generator/rollup';
import { build } from 'vite';

const FOLDER = 'editors/vscode';
const run = (command) => execSync(command, { cwd: FOLDER, stdio: 'inherit' });

function bundle(input, format, fileNames, emptyOutDir) {
  return build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    plugins: [lezer()],
    ssr: { noExternal: true },
    build: {
      ssr: true,
      target: 'node20',
      outDir: `${FOLDER}/dist`,
      emptyOutDir,
      license: { fileName: `licenses-${Object.keys(input)[0]}.md` },
      rolldownOptions: {
        input,
        external: ['vscode'],
        output: { format, entryFileNames: fileNames, chunkFileNames: fileNames },
      },
    },
  });
}

run('npm install --ignore-scripts --no-audit --no-fund');
execSync(`npx tsc -p ${FOLDER}`, { stdio: 'inherit' });
await bundle(
  { server: `${FOLDER}/server.ts`, 'verifier-worker': 'src/cli/lsp/verifier-worker.ts' },
  'es',
  '[name].js',
  true,
);
await bundle({ extension: `${FOLDER}/extension.ts` }, 'cjs', '[name].cjs', false);
copyFileSync('LICENSE', `${FOLDER}/dist/LICENSE`);
run('npx vsce package --no-dependencies --allow-missing-repository --skip-license --out rolebind.vsix');
