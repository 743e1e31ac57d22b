import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Command } from 'commander';
import { countBytes, SIZE_LIMIT } from '../../solidity/contract-size.ts';
import { listBuildFiles } from '../../solidity/list-build-files.ts';
import { addBuildOptions, type BuildOptions, buildContract } from '../build-contract.ts';
import { describeFileError } from '../describe-file-error.ts';
import { loadPolicy } from '../load-file.ts';
import { nodeSolc } from '../node-solc.ts';

export function register(program: Command): void {
  const command = program
    .command('compile')
    .description('write a policy’s Solidity sources, solc’s standard JSON input, the ABI and artifact.json')
    .argument('<file>', 'the policy to compile')
    .requiredOption('--out <folder>', 'where to write; it is made if it is missing');
  addBuildOptions(command)
    .addHelpText('after', '\nExit status: 0 compiled, 1 inconsistent, 2 invalid or too large, 3 undecided.')
    .action(compile);
}

async function compile(file: string, options: BuildOptions & { readonly out: string }): Promise<void> {
  const loaded = loadPolicy(file);
  const artifact = loaded && (await buildContract(file, loaded, nodeSolc, options));
  if (!loaded || !artifact) return;
  const files = listBuildFiles(loaded.policy, artifact);
  writeFiles(options.out, files);
  const size = `${countBytes(artifact.deployedBytecode).toLocaleString('en')} of ${SIZE_LIMIT.toLocaleString('en')}`;
  console.log(`${file}: compiled for ${artifact.evmVersion}, ${size} bytes`);
  for (const name of Object.keys(files)) console.log(`  ${join(options.out, name)}`);
}

function writeFiles(folder: string, files: Record<string, string>): void {
  let path = folder;
  try {
    mkdirSync(folder, { recursive: true });
    for (const [name, content] of Object.entries(files)) {
      path = join(folder, name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content);
    }
  } catch (cause) {
    throw new Error(`"${path}" cannot be written: ${describeFileError(cause)}.`, { cause });
  }
}
