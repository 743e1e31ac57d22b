import { expect, test } from 'vitest';
import { runSamples, SAMPLES } from './testing/run-samples.ts';
import { useTestChain } from './testing/use-test-chain.ts';

const chain = await useTestChain();

// Several to a contract, since compiling takes longer than running. The agreement benchmark gives each its own.
const TOGETHER = 12;
const firsts = SAMPLES.map((_, index) => index).filter((index) => index % TOGETHER === 0);

test.each(firsts)(
  'the contract allows, refuses and reaches what the lifecycle samples from %i on say',
  async (first) => {
    expect(await runSamples(chain, SAMPLES.slice(first, first + TOGETHER))).toBeGreaterThan(100);
  },
);
