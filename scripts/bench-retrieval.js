/** `bias` as a whole command under two recipes, in turn. Usage: bench-retrieval.js FILE... */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { median } from 'd3-array';

const ROUNDS = 3;
const RECIPES = {
  'OBPG and NLSST': ['--screen', 'obpg', '--retrieval', 'modis-nlsst'],
  'Mask and MTLS': ['--screen', 'cem', '--retrieval', 'mtls'],
};

/** @type {(options: string[]) => number} */
function seconds(options) {
  const command = [
    join(import.meta.dirname, '../bin/swathscope.js'),
    'bias',
    ...process.argv.slice(2),
    ...options,
  ];
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  return (performance.now() - start) / 1000;
}

const rounds = Array.from({ length: ROUNDS }, () => Object.values(RECIPES).map(seconds));
const medians = Object.keys(RECIPES).map((_, at) => median(rounds, (round) => round[at]));
for (const [at, name] of Object.keys(RECIPES).entries()) {
  console.log(
    `${name.padEnd(16)} ${medians[at].toFixed(1)} s (${(medians[at] / medians[0]).toFixed(2)}×)`,
  );
}
