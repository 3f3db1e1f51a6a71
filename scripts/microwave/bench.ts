import { randomLcg, randomNormal } from 'd3-random';
import { MICROWAVE_CHANNELS } from '../../src/main/physics/microwave/frequencies';
import type { Scene } from '../../src/main/physics/scene';
import { mwOe } from '../../src/main/retrieval/microwave/mw-oe';
import { mwRegression } from '../../src/main/retrieval/microwave/mw-regression';
import { simulatedCases } from './states';

const PIXELS = 200_000;

/** Pixels a second, by retrieval. The priors are as far off as their stated errors. */
export function timeRetrievals(): Record<string, number> {
  const cases = simulatedCases(PIXELS, 0.3);
  const noise = randomNormal.source(randomLcg(0.4))();
  const column = (read: (one: (typeof cases)[number]) => number): Float32Array =>
    Float32Array.from(cases, read);
  const fields = new Map([
    ...MICROWAVE_CHANNELS.map(
      (name, at) => [name, column((one) => one.temperaturesK[at])] as const,
    ),
    ['sensor_zenith', column((one) => one.incidenceDeg)],
    ['lat', column((one) => one.latDeg)],
    ['wind_speed', column((one) => Math.abs(one.windMs + 2 * noise()))],
    ['tcwv', column((one) => Math.abs(one.vapourMm + 0.9 * noise()))],
    ['sst_reference', column((one) => one.sstK + 0.5 * noise())],
  ]);
  const scene = {
    rows: PIXELS,
    cols: 1,
    has: (name) => fields.has(name),
    values: (name) => fields.get(name),
    setting: ({ standard }) => standard,
  } as Scene;
  const rates = [mwRegression, mwOe].map((retrieval) => {
    const start = performance.now();
    retrieval.compute(scene);
    return [retrieval.id, (1000 * PIXELS) / (performance.now() - start)];
  });
  return Object.fromEntries(rates);
}
