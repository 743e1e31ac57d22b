import { lezer } from '@lezer/generator/rollup';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [lezer()],
  test: {
    include: ['{src,grammar,contracts,docs}/**/*.test.ts'],
    // The default leaves a core idle, which on two cores is half.
    maxWorkers: '100%',
    // Generous, because solc and the EVM are real and machines are shared; no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
