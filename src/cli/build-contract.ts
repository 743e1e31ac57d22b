import { type Command, Option } from 'commander';
import { createLocator } from '../language/diagnostic.ts';
import type { Policy } from '../language/policy.ts';
import type { Artifact } from '../solidity/artifact.ts';
import { compilePolicy } from '../solidity/compile-policy.ts';
import { ContractTooLargeError } from '../solidity/contract-size.ts';
import type { Solc } from '../solidity/solc.ts';
import { DEFAULT_EVM_VERSION, EVM_VERSIONS, type EvmVersion } from '../solidity/versions.ts';
import { describeObjection } from '../verifier/describe-verdict.ts';
import { getOverallKind } from '../verifier/verdict.ts';
import { EXIT, reportStatus } from './exit-status.ts';
import type { LoadedPolicy } from './load-file.ts';
import { maxStatesOption, verifyWithProgress } from './max-states-option.ts';
import { errorInFile, printDiagnostics, refuseFile } from './print-diagnostics.ts';

export interface BuildOptions {
  readonly evmVersion: EvmVersion;
  readonly allowInconsistent?: boolean;
  readonly maxStates: number;
}

export function addBuildOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--evm-version <name>', 'the oldest rules that the contract must run on')
        .choices(EVM_VERSIONS)
        .default(DEFAULT_EVM_VERSION),
    )
    .option('--allow-inconsistent', 'compile even if the policy can deadlock, or its verdict is undecided')
    .addOption(maxStatesOption());
}

/** The contract, for `compile` and `deploy` alike; or nothing, once the reason is printed and the exit status set. */
export async function buildContract(
  file: string,
  { text, policy }: LoadedPolicy,
  solc: Solc,
  options: BuildOptions,
): Promise<Artifact | undefined> {
  if (!passVerdict(file, policy, options)) return undefined;
  try {
    return await compilePolicy(policy, solc, options);
  } catch (error) {
    if (!(error instanceof ContractTooLargeError)) throw error;
    const position = createLocator(text)(error.cuts[0]?.range.from ?? 0);
    return refuseFile(file, { ...errorInFile('size', error.message), ...position });
  }
}

/** Warns of any verdict but `consistent`, and says whether to go on. */
function passVerdict(file: string, policy: Policy, { allowInconsistent = false, maxStates }: BuildOptions): boolean {
  const verdict = verifyWithProgress(file, policy, maxStates);
  const kind = getOverallKind(verdict);
  if (kind === 'consistent') return true;
  const next = kind === 'inconsistent' ? 'Run `rolebind check` to see how' : 'Raise --max-states';
  const advice = allowInconsistent
    ? 'A deployed contract cannot be changed.'
    : `${next}, or add --allow-inconsistent to compile it anyway.`;
  const message = `${describeObjection(policy, verdict)} ${advice}`;
  const severity = allowInconsistent ? 'warning' : 'error';
  printDiagnostics(file, [{ severity, code: kind, message, line: 1, column: 1 }]);
  if (!allowInconsistent) reportStatus(kind === 'inconsistent' ? EXIT.failed : EXIT.undecided);
  return allowInconsistent;
}
