import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Command, Option } from 'commander';
import { createLocator } from '../../language/diagnostic.ts';
import type { Policy } from '../../language/policy.ts';
import { compilePolicy } from '../../solidity/compile-policy.ts';
import { ContractTooLargeError, countBytes, SIZE_LIMIT } from '../../solidity/contract-size.ts';
import { listBuildFiles } from '../../solidity/list-build-files.ts';
import { DEFAULT_EVM_VERSION, EVM_VERSIONS, type EvmVersion } from '../../solidity/versions.ts';
import { describeVerdict } from '../../verifier/describe-verdict.ts';
import { verifyPolicy } from '../../verifier/verify-policy.ts';
import { describeFileError } from '../describe-file-error.ts';
import { EXIT, reportStatus } from '../exit-status.ts';
import { loadPolicy } from '../load-file.ts';
import { maxStatesOption } from '../max-states-option.ts';
import { nodeSolc } from '../node-solc.ts';
import { errorInFile, printDiagnostics, refuseFile } from '../print-diagnostics.ts';

interface CompileOptions {
  readonly out: string;
  readonly evmVersion: EvmVersion;
  readonly allowInconsistent?: boolean;
  readonly maxStates: number;
}

export function register(program: Command): void {
  program
    .command('compile')
    .description('write a policy’s Solidity sources, solc’s standard JSON input, the ABI and artifact.json')
    .argument('<file>', 'the policy to compile')
    .requiredOption('--out <folder>', 'where to write; it is made if it is missing')
    .addOption(
      new Option('--evm-version <name>', 'the oldest rules that the contract must run on')
        .choices(EVM_VERSIONS)
        .default(DEFAULT_EVM_VERSION),
    )
    .option('--allow-inconsistent', 'compile even if the policy can deadlock, or its verdict is undecided')
    .addOption(maxStatesOption())
    .addHelpText('after', '\nExit status: 0 compiled, 1 inconsistent, 2 invalid or too large, 3 undecided.')
    .action(compile);
}

async function compile(file: string, options: CompileOptions): Promise<void> {
  const loaded = loadPolicy(file);
  if (!loaded || !passVerdict(file, loaded.policy, options)) return;
  const { text, policy } = loaded;
  try {
    const artifact = await compilePolicy(policy, nodeSolc, options);
    const files = listBuildFiles(policy, artifact);
    writeFiles(options.out, files);
    const size = `${countBytes(artifact.deployedBytecode).toLocaleString('en')} of ${SIZE_LIMIT.toLocaleString('en')}`;
    console.log(`${file}: compiled for ${artifact.evmVersion}, ${size} bytes`);
    for (const name of Object.keys(files)) console.log(`  ${join(options.out, name)}`);
  } catch (error) {
    if (!(error instanceof ContractTooLargeError)) throw error;
    const place = createLocator(text)(error.cuts[0]?.range.from ?? 0);
    refuseFile(file, { ...errorInFile('size', error.message), ...place });
  }
}

/** Warns of any verdict but `consistent`, and says whether to go on. */
function passVerdict(file: string, policy: Policy, { allowInconsistent = false, maxStates }: CompileOptions): boolean {
  const verdict = verifyPolicy(policy, { maxStates });
  if (verdict.kind === 'consistent') return true;
  const next = verdict.kind === 'inconsistent' ? 'Run `rolebind check` to see how' : 'Raise --max-states';
  const advice = allowInconsistent
    ? 'A deployed contract cannot be changed.'
    : `${next}, or add --allow-inconsistent to compile it anyway.`;
  const message = `${describeVerdict(policy, verdict)} ${advice}`;
  const severity = allowInconsistent ? 'warning' : 'error';
  printDiagnostics(file, [{ severity, code: verdict.kind, message, line: 1, column: 1 }]);
  if (!allowInconsistent) reportStatus(verdict.kind === 'inconsistent' ? EXIT.failed : EXIT.undecided);
  return allowInconsistent;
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
