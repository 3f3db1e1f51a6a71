// The microwave retrievals on one core, over simulated pixels. Usage: bench-microwave.js
import { median } from 'd3-array';
import { load } from './training.js';

const ROUNDS = 3;
const HALF_ORBIT = 1995 * 243;

const { timeRetrievals } = await load('microwave/bench.ts');
const rounds = Array.from({ length: ROUNDS }, timeRetrievals);
const rates = Object.keys(rounds[0]).map((name) => [name, median(rounds, (round) => round[name])]);
for (const [name, rate] of rates) {
  const pace = `${Math.round(rate).toLocaleString('en-US')} pixels a second`;
  const ratio = (rates[0][1] / rate).toFixed(1);
  console.log(
    `${name.padEnd(14)} ${pace}; a half orbit in ${(HALF_ORBIT / rate).toFixed(1)} s (${ratio}×)`,
  );
}
