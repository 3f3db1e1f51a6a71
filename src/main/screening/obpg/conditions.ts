/** Where OBPG's tests apply. */
import { maskWithin } from '../../kernels/screening';
import { optionalValues, type Scene } from '../../physics/scene';
import { between, difference, field } from '../quantities';
import { absentValues } from '../run-tests';
import { type Condition, TESTED_SST, type Thresholds } from '../screen';

const NIGHT_ZENITH_DEG = 85;
/** Turns a bound that is included into one that is not; finer than any product's packing. */
const JUST = 1e-6;

export const GLINT_LIMIT = 0.005;

export const sstMinusReference = difference('SST − reference', TESTED_SST, 'sst_reference');

export const night = between('at night', field('solar_zenith'), NIGHT_ZENITH_DEG, 180);
export const day = between('by day', field('solar_zenith'), 0, NIGHT_ZENITH_DEG - JUST);

export const cold = between(
  'at 1 K or more below the reference',
  sstMinusReference,
  Number.NEGATIVE_INFINITY,
  -1,
);

export const dustBox = [
  between('in the dust box', field('lat'), -10, 30),
  between('in the dust box', field('lon'), -105, 105),
];

/** Where glint cannot be calculated, its own test is reported as not run and this one holds. */
export const outsideGlint: Condition = {
  label: 'outside glint',
  needs: [],
  follows: ['GLINT.max'],
  mask(scene: Scene, thresholds: Thresholds) {
    const limit = thresholds['GLINT.max'] ?? GLINT_LIMIT;
    return scene.remember(outsideGlint, () => {
      const glint = optionalValues(scene, 'glint') ?? absentValues(scene);
      return maskWithin(glint, Number.NEGATIVE_INFINITY, limit, 1);
    });
  },
};
