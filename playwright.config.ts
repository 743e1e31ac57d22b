import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/find-chromium.mjs';

export default defineConfig({
  testDir: 'e2e',
  globalSetup: './e2e/support/serve-app.ts',
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  use: {
    baseURL: process.env.ROLEBIND_URL,
    viewport: { width: 1440, height: 900 },
    actionTimeout: 30_000,
    // Without a GPU, drawing a spinner costs as much as the work that it waits for.
    contextOptions: { reducedMotion: 'reduce' },
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findChromium() },
  },
});
