// What the training and benchmark scripts share.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { kernels } from './kernel-plugin.js';

/** Imports a TypeScript module, bundled as the product is, so that it runs as fast. */
export async function load(name) {
  // There it finds the packages whose files it reads.
  const outDir = mkdtempSync(join(import.meta.dirname, '../node_modules/.swathscope-'));
  process.once('exit', () => rmSync(outDir, { recursive: true }));
  await build({
    configFile: false,
    logLevel: 'warn',
    plugins: [kernels()],
    ssr: { noExternal: true },
    build: {
      ssr: join(import.meta.dirname, name),
      outDir,
      emptyOutDir: false,
      rollupOptions: { output: { entryFileNames: 'module.mjs' } },
    },
  });
  return await import(pathToFileURL(join(outDir, 'module.mjs')));
}

/** Writes the `coefficients.json` of a folder under src/main. */
export function writeCoefficients(folder, model, digits) {
  const rounded = (_, value) =>
    typeof value === 'number' ? Number(value.toPrecision(digits)) : value;
  const target = join(import.meta.dirname, '../src/main', folder, 'coefficients.json');
  writeFileSync(target, `${JSON.stringify(model, rounded)}\n`);
}
