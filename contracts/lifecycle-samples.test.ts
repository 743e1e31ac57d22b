import { expect, test } from 'vitest';
import { EXTENSION_SAMPLES, runExtensionSamples, runSamples, SAMPLES } from './testing/run-samples.ts';
import { useTestChain } from './testing/use-test-chain.ts';

const chain = await useTestChain();

// Several to a contract, since compiling takes longer than running.
const group = (samples, size) =>
  samples.flatMap((_, first) => (first % size === 0 ? [[first, samples.slice(first, first + size)]] : []));

test.each(group(SAMPLES, 12))(
  'interface 1 allows, refuses and reaches what the lifecycle samples from %i on say',
  async (_, samples) => {
    expect(await runSamples(chain, samples)).toBeGreaterThan(100);
  },
);

test.each(group(EXTENSION_SAMPLES, 10))(
  'interface 2 does so for the samples of the whole language from %i on, directly and in packets',
  async (_, samples) => {
    expect(await runExtensionSamples(chain, samples)).toBeGreaterThan(100);
  },
);
