import { FAILED, type TestRun } from './evaluate';

const BEST = 5;
/** A test that lowers the level by one takes it no further than this. */
const LOWEST_BY_STEPS = 2;

/** GHRSST's scale: 0 where there is no SST, else the worst that any failed test allows. */
export function qualityLevels(sstK: Float32Array, runs: TestRun[]): Float32Array {
  const levels = new Float32Array(sstK.length);
  for (let i = 0; i < levels.length; i++) levels[i] = Number.isNaN(sstK[i]) ? 0 : BEST;
  const failing = runs.filter(({ counts }) => counts[FAILED] > 0);
  for (const { test, outcomes } of failing) {
    if (typeof test.effect !== 'object') continue;
    const { atMost } = test.effect;
    for (let i = 0; i < levels.length; i++) {
      if (outcomes[i] === FAILED && levels[i] > atMost) levels[i] = atMost;
    }
  }
  for (const { outcomes } of failing.filter(({ test }) => test.effect === 'lowers')) {
    for (let i = 0; i < levels.length; i++) {
      if (outcomes[i] === FAILED && levels[i] > LOWEST_BY_STEPS) levels[i]--;
    }
  }
  return levels;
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
