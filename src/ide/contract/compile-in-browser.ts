import type { Policy } from '../../language/policy.ts';
import { readPolicy } from '../../language/read-policy.ts';
import type { Artifact } from '../../solidity/artifact.ts';
import { compilePolicy } from '../../solidity/compile-policy.ts';
import { ContractTooLargeError } from '../../solidity/contract-size.ts';
import { hashPolicy } from '../../solidity/policy-hash.ts';
import { type EvmVersion, SOLC_VERSION } from '../../solidity/versions.ts';
import { openTable } from '../projects/browser-storage.ts';
import { useEvmVersion } from './evm-version-store.ts';
import { keepOutputs } from './keep-outputs.ts';
import { type CompileProgress, isSolcWarm, workerSolc } from './worker-solc.ts';

interface Compilation {
  readonly artifact: Promise<Artifact>;
  /** One for each caller that still wants the result. */
  readonly callers: Set<{ readonly onProgress?: (progress: CompileProgress) => void }>;
  /** Until it has ended. */
  progress?: CompileProgress;
}

const KEPT = 24;

/** A policy with more statements is compiled only when asked for: another may have to wait behind it. */
const MOST_COMPILED_AHEAD = 60;
const WARM_UP = 'A is case-creator; A nominates B endorsed-by self;';

const outputs = openTable('rolebind-solc-output');

/** By policy hash and EVM version, which together fix the bytecode. The least recently used comes first. */
const compilations = new Map<string, Compilation>();

/**
 * Compiles in a worker, fetching solc if need be. Results are kept between visits, and callers that ask for the
 * same contract share one compilation. An error's message is fit to show; calling again tries again.
 * `signal` says that this caller has lost interest: work that nobody wants is dropped.
 */
export function compileInBrowser(
  policy: Policy,
  evmVersion: EvmVersion,
  onProgress?: (progress: CompileProgress) => void,
  signal?: AbortSignal,
): Promise<Artifact> {
  const key = `${hashPolicy(policy)} ${evmVersion}`;
  const compilation = compilations.get(key) ?? start(key, policy, evmVersion);
  compilations.delete(key);
  compilations.set(key, compilation);
  for (const old of [...compilations.keys()].slice(0, -KEPT)) compilations.delete(old);

  if (compilation.progress) {
    const caller = { onProgress };
    compilation.callers.add(caller);
    signal?.addEventListener('abort', () => compilation.callers.delete(caller));
    onProgress?.(compilation.progress);
  }
  return compilation.artifact;
}

/** Takes the wait out of the first compilation: the open policy's is done ahead, and solc is left loaded and warm. */
export async function warmCompiler(open: Policy | undefined): Promise<void> {
  if (open && open.statements.length <= MOST_COMPILED_AHEAD) await compileInBrowser(open, useEvmVersion.getState());
  const { policy } = readPolicy(WARM_UP);
  if (policy && !isSolcWarm())
    await compilePolicy(
      policy,
      workerSolc(
        () => undefined,
        () => true,
      ),
    );
}

function start(key: string, policy: Policy, evmVersion: EvmVersion): Compilation {
  const callers: Compilation['callers'] = new Set();
  const report = (progress: CompileProgress): void => {
    compilation.progress = progress;
    for (const { onProgress } of callers) onProgress?.(progress);
  };
  const solc = keepOutputs(
    workerSolc(report, () => callers.size > 0),
    SOLC_VERSION,
    outputs,
  );
  const artifact = compilePolicy(policy, solc, { evmVersion })
    .catch((error: unknown) => {
      // Only a contract's size will be the same next time.
      if (!(error instanceof ContractTooLargeError)) compilations.delete(key);
      throw error;
    })
    .finally(() => {
      compilation.progress = undefined;
      callers.clear();
    });
  const compilation: Compilation = { artifact, callers, progress: { label: 'Waiting for the Solidity compiler…' } };
  return compilation;
}
