import { defineConfig } from '@playwright/test';
import { CHROMIUM_FLAGS } from './src/main/cli/launch/find-chromium';

export default defineConfig({
  testDir: 'test/window',
  outputDir: 'test-results/window',
  globalSetup: './test/window/setup.ts',
  reporter: 'list',
  // WebGL without a GPU takes every core there is.
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  use: {
    viewport: { width: 1366, height: 768 },
    colorScheme: 'light',
    actionTimeout: 45_000,
    launchOptions: { executablePath: process.env.SWATHSCOPE_CHROMIUM, args: CHROMIUM_FLAGS },
  },
});
