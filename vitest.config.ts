import { defineConfig } from 'vitest/config';
import { kernels } from './scripts/kernel-plugin.js';

export default defineConfig({
  plugins: [kernels()],
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/setup.ts',
    // The default leaves one core idle, which on two cores doubles the time.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
