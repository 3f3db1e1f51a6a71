// Rewrites the clear-sky model's coefficients. Usage: train-infrared.js FOLDER_OF_CRTM_TABLES
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runnerImport } from 'vite';

const load = async (name) => (await runnerImport(join(import.meta.dirname, name))).module;
const { readReference } = await load('infrared/tables.ts');
const { train } = await load('infrared/train.ts');

const model = train(readReference(process.argv[2] ?? '../shared/reference/infrared'));
const rounded = (_, value) => (typeof value === 'number' ? Number(value.toPrecision(8)) : value);
const target = join(import.meta.dirname, '../src/main/physics/infrared/coefficients.json');
writeFileSync(target, `${JSON.stringify(model, rounded)}\n`);

console.log('Cross-validated rms against CRTM in K: with a profile, and with a guessed one');
for (const [at, { name }] of model.channels.entries()) {
  const guessed = Math.sqrt(model.errors.guessedCovarianceK2[at][at]);
  console.log(name.padEnd(10), model.errors.withProfileK[at].toFixed(3), guessed.toFixed(3));
}
console.log('Guessed ln(water vapour):', model.errors.lnColumnVapour.toFixed(3));
