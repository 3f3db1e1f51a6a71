import { defineConfig } from 'vitest/config';
import { hdf5Linker } from './scripts/hdf5-plugin.js';
import { kernels } from './scripts/kernel-plugin.js';

export default defineConfig({
  plugins: [kernels(), hdf5Linker()],
  test: {
    include: ['test/**/*.test.ts'],
    // So that the plugin above reaches it.
    server: { deps: { inline: ['h5wasm'] } },
    globalSetup: 'test/support/setup.ts',
    // The default leaves one core idle, which on two cores doubles the time.
    maxWorkers: '100%',
    // A line for each file as it ends, whatever the terminal.
    reporters: ['default'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
