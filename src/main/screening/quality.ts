import type { Coded } from '../../shared/model/products';
import { lowerLevels } from '../kernels/screening';
import { FAILED, type TestRun } from './evaluate';

const BEST = 5;
/** A test that lowers the level by one takes it no further than this. */
const LOWEST_BY_STEPS = 2;

/** GHRSST's scale: 0 where there is no SST, else the worst that any failed test allows. */
export function qualityLevels(sstK: Float32Array, runs: TestRun[]): Coded {
  const failing = runs.filter(({ counts }) => counts[FAILED] > 0);
  const caps = failing.flatMap(({ test: { effect }, outcomes }) =>
    typeof effect === 'object' ? { outcomes, step: BEST, floor: effect.atMost } : [],
  );
  const steps = failing.flatMap(({ test, outcomes }) =>
    test.effect === 'lowers' ? { outcomes, step: 1, floor: LOWEST_BY_STEPS } : [],
  );
  return lowerLevels(sstK, BEST, [...caps, ...steps]);
}

/** Fields that can hold the producer's level, in order of preference. */
export const PRODUCER_LEVELS = ['producer_quality', 'flag_quality'];

/** The producer's level. Where it gives none: 0 if there is no SST, else that of its flags, or 5. */
export function unscreenedLevels(
  sstK: Float32Array,
  stated?: Float32Array,
  byFlags?: Float32Array,
): Float32Array {
  return sstK.map((value, index) => {
    if (stated && !Number.isNaN(stated[index])) return stated[index];
    if (Number.isNaN(value)) return 0;
    return byFlags && !Number.isNaN(byFlags[index]) ? byFlags[index] : BEST;
  });
}
