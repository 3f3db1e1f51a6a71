import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';
import { coastTiles } from './scripts/coast/plugin';
import { hdf5Binary, hdf5Linker } from './scripts/hdf5-plugin.js';
import { kernels } from './scripts/kernel-plugin.js';

export default defineConfig({
  main: {
    plugins: [kernels(), hdf5Binary(), hdf5Linker()],
    // The models' coefficients parse far quicker as JSON than as code.
    json: { stringify: true, namedExports: false },
    build: {
      // The CLI and the worker also run in plain Node.
      target: 'node20',
      license: { fileName: 'LICENCES.md' },
      rollupOptions: {
        input: {
          desktop: 'src/main/desktop/main.ts',
          cli: 'src/main/cli/main.ts',
          worker: 'src/main/workers/engine.ts',
          'pool-thread': 'src/main/workers/pool-thread.ts',
        },
        // Chunks lie beside the entries, so that `import.meta.url` means one folder in all.
        output: {
          chunkFileNames: 'chunk-[name]-[hash].js',
          minify: { compress: false, mangle: false },
          // Node takes a millisecond to load a file, however small.
          codeSplitting: {
            groups: [
              // What starts the pool, and all that its threads need to hash and inflate.
              {
                name: 'threads',
                test: /(threads[\\/](pool|shelf)|containers[\\/](checksum|chunks[\\/]inflate-job))\.ts$/,
                priority: 1,
              },
              {
                name: 'engine',
                test: /(questions[\\/](session|info|analyse-files|bias[\\/]table)|workers[\\/]pool-granule)\.ts$/,
              },
            ],
          },
        },
      },
    },
  },
  preload: {
    build: {
      rollupOptions: {
        input: { preload: 'src/main/desktop/preload.ts' },
        // A sandboxed preload script cannot be an ES module.
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    plugins: [react(), coastTiles()],
    build: {
      minify: true,
      license: { fileName: 'LICENCES.md' },
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 4000,
    },
  },
});
