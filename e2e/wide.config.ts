import { defineConfig } from '@playwright/test';
import base from '../playwright.config.ts';

/** All that is tested with MetaMask's code and in other browsers. `npm test` has only the `quick` specs. */
export default defineConfig({
  ...base,
  testDir: '.',
  globalSetup: './support/serve-app.ts',
  outputDir: '../test-results',
  timeout: 360_000,
  projects: [
    {
      name: 'metamask',
      testMatch: ['metamask/*.{spec,wide}.ts', 'three-companies.spec.ts', 'packets.spec.ts'],
      use: { walletKind: 'metamask' },
    },
    { name: 'browsers', testMatch: 'browsers/*.{spec,wide}.ts' },
  ],
});
