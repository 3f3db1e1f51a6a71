// What the training scripts share.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runnerImport } from 'vite';

/** Imports a TypeScript module of this folder. */
export async function load(name) {
  return (await runnerImport(join(import.meta.dirname, name))).module;
}

/** Writes the `coefficients.json` of a folder under src/main. */
export function writeCoefficients(folder, model, digits) {
  const rounded = (_, value) =>
    typeof value === 'number' ? Number(value.toPrecision(digits)) : value;
  const target = join(import.meta.dirname, '../src/main', folder, 'coefficients.json');
  writeFileSync(target, `${JSON.stringify(model, rounded)}\n`);
}
