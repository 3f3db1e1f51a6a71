/** `bias` as a whole command under two recipes, in turn. Usage: bench-retrieval.js FILE... */

import { median } from 'd3-array';
import { swathscope } from './bench/measure.js';

const ROUNDS = 3;
const RECIPES = {
  'OBPG and NLSST': ['--screen', 'obpg', '--retrieval', 'modis-nlsst'],
  'Mask and MTLS': ['--screen', 'cem', '--retrieval', 'mtls'],
};

/** @type {(options: string[]) => number} */
const seconds = (options) => swathscope(['bias', ...process.argv.slice(2), ...options]).seconds;

const rounds = Array.from({ length: ROUNDS }, () => Object.values(RECIPES).map(seconds));
const medians = Object.keys(RECIPES).map((_, at) => median(rounds, (round) => round[at]));
for (const [at, name] of Object.keys(RECIPES).entries()) {
  console.log(
    `${name.padEnd(16)} ${medians[at].toFixed(1)} s (${(medians[at] / medians[0]).toFixed(2)}×)`,
  );
}
