import { lezer } from '@lezer/generator/rollup';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

// These have stores, or replace a module, a global or the clock, so each file gets a process of its own.
const STATEFUL = ['src/ide/**/*.test.ts', 'src/cli/lsp/*.test.ts', 'src/chain/sandbox/lasting-node.test.ts'];

/** Files that run solc take longest, and one that started last would leave the other cores idle. */
class CompilersFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const compiles = ({ moduleId }: TestSpecification): number =>
      Number(/\/(contracts|chain|solidity)\//.test(moduleId));
    return (await super.sort(files)).sort((a, b) => compiles(b) - compiles(a));
  }
}

export default defineConfig({
  plugins: [lezer()],
  test: {
    // The default leaves a core idle, which on two cores is half.
    maxWorkers: '100%',
    sequence: { sequencer: CompilersFirst },
    // The verifier and the EVM make much short-lived garbage.
    execArgv: ['--max-semi-space-size=64'],
    // Generous, because solc and the EVM are real and machines are shared; no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      // The rest share their processes, so that viem is loaded and solc warmed only once in each.
      {
        extends: true,
        test: {
          name: 'core',
          include: ['{src,grammar,contracts,docs}/**/*.test.ts'],
          exclude: STATEFUL,
          isolate: false,
        },
      },
      { extends: true, test: { name: 'stateful', include: STATEFUL } },
    ],
  },
});
