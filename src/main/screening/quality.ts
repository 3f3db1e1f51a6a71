import { toBytes, withGapsFilled } from '../kernels/arrays';
import {
  holdsAnywhere,
  intersect,
  limitLevels,
  lowerLevels,
  maskMissing,
} from '../kernels/screening';
import { floats } from '../kernels/workspace';
import { optionalValues, type Scene } from '../physics/scene';
import { FAILED } from './evaluate';
import { absentValues, type Judged } from './run-tests';
import { PRODUCER_LEVELS } from './safeguards';
import { TESTED_SST, type Test } from './screen';

const BEST = 5;
/** The least quality that counts as clear sky. */
export const CLEAR_QUALITY = 4;
/** A test that lowers the level by one takes it no further than this. */
const LOWEST_BY_STEPS = 2;

const testedSst = (scene: Scene): Float32Array =>
  optionalValues(scene, TESTED_SST) ?? absentValues(scene);

/** GHRSST's scale: 0 where there is no SST, else the worst that any failed test allows. */
export function qualityLevels(scene: Scene, tests: Test[], judged: Judged[]): Uint8Array {
  const failing = tests
    .map(({ effect }, at) => ({ effect, ...judged[at] }))
    .filter(({ counts }) => counts[FAILED] > 0);
  const caps = failing.flatMap(({ effect, outcomes }) =>
    typeof effect === 'object' && 'atMost' in effect
      ? { outcomes: outcomes(), step: BEST, floor: effect.atMost }
      : [],
  );
  const steps = failing.flatMap(({ effect, outcomes }) =>
    effect === 'lowers' ? { outcomes: outcomes(), step: 1, floor: LOWEST_BY_STEPS } : [],
  );
  const levels = lowerLevels(testedSst(scene), BEST, [...caps, ...steps]);
  for (const { effect, outcomes } of failing) {
    if (typeof effect === 'object' && 'atMostValueOf' in effect)
      limitLevels(levels, outcomes(), toBytes(effect.atMostValueOf.values(scene)));
  }
  return levels;
}

/** Steps are taken after the caps, so a cap is not always where a pixel ends. */
export function describeFurtherSteps({ effect }: Test, ran: Test[]): string | undefined {
  const lowering = ran.filter((test) => test.effect === 'lowers').map(({ name }) => `"${name}"`);
  const cap = typeof effect === 'object' && 'atMost' in effect ? effect.atMost : 0;
  if (cap <= LOWEST_BY_STEPS || lowering.length === 0) return undefined;
  return `A pixel that also fails ${lowering.join(' or ')} goes one lower, to ${cap - 1}.`;
}

/**
 * The producer's level. Where it gives none: 0 if there is no SST, else that of its flags, or 5.
 * If it gives one at all the `wanted` pixels, the SST is not read.
 */
export function unscreenedLevels(scene: Scene, wanted?: Uint8Array): Float32Array {
  const [statedName, flagsName] = PRODUCER_LEVELS;
  const stated = optionalValues(scene, statedName) ?? absentValues(scene);
  const gaps = maskMissing(stated);
  if (!holdsAnywhere(wanted ? intersect(gaps, wanted) : gaps)) return stated;

  const [sstK, byFlags] = [testedSst(scene), optionalValues(scene, flagsName)];
  const levels = floats(sstK.length);
  for (let at = 0; at < levels.length; at++) {
    const flagged = byFlags && !Number.isNaN(byFlags[at]) ? byFlags[at] : BEST;
    levels[at] = Number.isNaN(sstK[at]) ? 0 : flagged;
  }
  return withGapsFilled(stated, levels);
}
