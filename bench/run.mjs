// Runs the named `bench/NAME.bench.ts`, or all. Each is bundled like the product, and gets a process of its own.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { lezer } from '@lezer/generator/rollup';
import { build } from 'vite';

const words = process.argv.slice(2);
const firstFlag = words.findIndex((word) => word.startsWith('-'));
const flags = firstFlag < 0 ? [] : words.splice(firstFlag);
const benchmarks = readdirSync('bench')
  .filter((file) => file.endsWith('.bench.ts'))
  .map((file) => file.replace('.bench.ts', ''));

for (const name of words.length > 0 ? words : benchmarks) {
  if (!benchmarks.includes(name)) {
    console.error(`There is no benchmark "${name}". Choose from: ${benchmarks.join(', ')}.`);
    process.exit(2);
  }
  const outDir = `.build/bench/${name}`;
  await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    plugins: [lezer()],
    build: { ssr: `bench/${name}.bench.ts`, target: 'node20', outDir },
  });
  const { status } = spawnSync(process.execPath, ['--expose-gc', `${outDir}/${name}.bench.js`, ...flags], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
