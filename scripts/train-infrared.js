// Rewrites the clear-sky model's coefficients. Usage: train-infrared.js FOLDER_OF_CRTM_TABLES
import { load, writeCoefficients } from './training.js';

const { readReference } = await load('infrared/tables.ts');
const { train } = await load('infrared/train.ts');

const model = train(readReference(process.argv[2] ?? '../shared/reference/infrared'));
writeCoefficients('physics/infrared', model, 8);

console.log('Cross-validated rms against CRTM in K: with a profile, and with a guessed one');
for (const [at, { name }] of model.channels.entries()) {
  const guessed = Math.sqrt(model.errors.guessedCovarianceK2[at][at]);
  console.log(name.padEnd(10), model.errors.withProfileK[at].toFixed(3), guessed.toFixed(3));
}
console.log('Guessed ln(water vapour):', model.errors.lnColumnVapour.toFixed(3));
