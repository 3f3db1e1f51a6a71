// Rewrites the shipped coefficients of mw-regression from simulated cases. Usage: train-microwave.js
import { load, writeCoefficients } from './training.js';

const CASES = 300_000;

const { simulatedCases } = await load('microwave/states.ts');
const { trainTwoStep } = await load('../src/main/retrieval/microwave/train-two-step.ts');
writeCoefficients('retrieval/microwave', trainTwoStep(simulatedCases(CASES, 0.1, true), 0), 7);
