/** Invented seas and skies, and what AMSR would read over them. */

import { randomExponential, randomLcg, randomNormal, randomWeibull } from 'd3-random';
import { CholeskyDecomposition } from 'ml-matrix';
import { guessColumnVapourMm } from '../../src/main/physics/infrared/model';
import { weightedSum } from '../../src/main/physics/infrared/predictors';
import { MODEL } from '../../src/main/physics/infrared/trained';
import {
  type MicrowaveState,
  microwaveTemperatures,
} from '../../src/main/physics/microwave/forward';
import { CHANNEL_COVARIANCE } from '../../src/main/retrieval/microwave/optimal-estimation';
import { NOISE_K, type TrainingCase } from '../../src/main/retrieval/microwave/train-two-step';

const ROOT = new CholeskyDecomposition(CHANNEL_COVARIANCE).lowerTriangularMatrix.to2DArray();

const within = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(high, value));

/**
 * The channels get the instrument's noise. With `modelError` they get DMI's correlated errors too:
 * trained without those, a regression is up to 4 K off on measured temperatures.
 */
export function simulatedCases(
  count: number,
  seed: number,
  modelError = false,
): (TrainingCase & MicrowaveState)[] {
  const uniform = randomLcg(seed);
  const normal = randomNormal.source(uniform)();
  const wind = randomWeibull.source(uniform)(2, 0, 9.5);
  const cloud = randomExponential.source(uniform)(1 / 0.08);
  return Array.from({ length: count }, () => {
    const latDeg = 150 * uniform() - 75;
    const usualK = 272 + 29 * Math.cos((latDeg * Math.PI) / 150) ** 2;
    let sstK = 0;
    while (sstK < 271.3 || sstK > 307) sstK = usualK + 4 * normal();
    const state = {
      sstK,
      windMs: wind() % 22,
      vapourMm: within(guessColumnVapourMm(MODEL, sstK, latDeg) * Math.exp(0.35 * normal()), 1, 72),
      cloudMm: cloud() % 0.4,
      incidenceDeg: 55 + 0.3 * normal(),
      salinity: 35,
    };
    const draws = CHANNEL_COVARIANCE.map(() => (modelError ? normal() : 0));
    const temperaturesK = microwaveTemperatures(state).map(
      (kelvin, at) => kelvin + NOISE_K[at] * normal() + weightedSum(ROOT[at], draws),
    );
    const none = Number.NaN;
    return {
      ...state,
      temperaturesK,
      latDeg,
      solarZenithDeg: none,
      relativeWindDeg: none,
      ascending: none,
    };
  });
}
