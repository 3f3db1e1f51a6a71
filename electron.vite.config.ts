import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';
import { kernels } from './scripts/kernel-plugin.js';

export default defineConfig({
  main: {
    plugins: [kernels()],
    build: {
      // The CLI and the worker also run in plain Node.
      target: 'node20',
      rollupOptions: {
        input: {
          desktop: 'src/main/desktop/main.ts',
          cli: 'src/main/cli/main.ts',
          worker: 'src/main/engine/worker.ts',
          helper: 'src/main/containers/background/helper.ts',
        },
        // Chunks lie beside the entries, so that `import.meta.url` means one folder in all.
        output: { chunkFileNames: 'chunk-[name]-[hash].js' },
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
    plugins: [react()],
    build: { minify: true, assetsInlineLimit: 0, chunkSizeWarningLimit: 4000 },
  },
});
