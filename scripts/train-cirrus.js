// Rewrites the cirrus model's coefficients. Usage: train-cirrus.js FOLDER_OF_SBDART_TABLES
import { load, writeCoefficients } from './training.js';

const { train } = await load('cirrus/train.ts');
writeCoefficients('physics/cirrus', train(process.argv[2] ?? '../shared/reference/infrared'), 5);
