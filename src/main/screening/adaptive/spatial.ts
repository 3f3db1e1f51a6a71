/** What the SST image alone tells of cloud. */
import { onlyWhere } from '../../kernels/arrays';
import {
  lessMedian,
  squareDeviation,
  squareGreatest,
  squareLeast,
  squareSum,
} from '../../kernels/neighbours';
import { maskWithin } from '../../kernels/screening';
import { floats } from '../../kernels/workspace';
import { optionalValues } from '../../physics/scene';
import { around } from '../neighbourhood';
import { derived, field, less } from '../quantities';
import { CLIMATOLOGY_MARGIN_K, EXPECTED_SST } from '../safeguards';
import { type Quantity, TESTED_SST } from '../screen';

/** Over three times the usual error of an L4 analysis and a regression together. */
export const REFERENCE_MARGIN_K = 2;

const REACH = 7;
/** Fewer pixels than this make no group. */
const LEAST_GROUP = 3;
/** How much a clear sea may differ from that a few pixels away, or from the reference. */
const CLEAR_SPREAD_K = 0.6;

export const sst = field(TESTED_SST);

/** Land beside a pixel must not make it look rough or cloudy. */
const seaSst = derived('SST at sea', 'K', [sst, field('land')], ([sstK, land]) =>
  onlyWhere(sstK, maskWithin(land, 0, 0, 1)),
);

/** A median keeps a step as it is, so a front leaves no residual. Broken cloud does. */
export const roughness: Quantity = {
  ...around(
    'Sd of SST − its median, 3 × 3',
    around('SST − its median', seaSst, 3, lessMedian),
    3,
    squareDeviation,
  ),
  gap: 'under three sea pixels in its 3 × 3',
};

export const landNearby = around('Land in its 3 × 3', field('land'), 3, squareGreatest);

export const aboveCoolestSea = less(
  'SST − the coolest sea in its 3 × 3',
  seaSst,
  around('Coolest sea', seaSst, 3, squareLeast),
);

const anomaly = less('SST anomaly', seaSst, field(EXPECTED_SST));

/** The anomaly of the pixels that are cloud by the standard gross limits, or of all the others. */
function group(name: string, isCloud: boolean): Quantity {
  return derived(`Anomaly of ${name}`, 'K', [anomaly], ([anomalyK], scene) => {
    const [reference, values] = [optionalValues(scene, 'sst_reference'), floats(anomalyK.length)];
    for (let at = 0; at < values.length; at++) {
      const hasReference = reference && !Number.isNaN(reference[at]);
      const isCold = anomalyK[at] < -(hasReference ? REFERENCE_MARGIN_K : CLIMATOLOGY_MARGIN_K);
      values[at] = isCold === isCloud ? anomalyK[at] : Number.NaN;
    }
    return values;
  });
}

/** The count, the sum or the sum of squares of a group around each pixel. */
function moment(source: Quantity, power: number): Quantity {
  const label = `${source.label} to the power ${power}`;
  const raised = derived(label, '', [source], ([values]) => {
    const result = floats(values.length);
    for (let at = 0; at < result.length; at++)
      result[at] = power === 0 ? 1 + 0 * values[at] : values[at] * values[at];
    return result;
  });
  return around(`${label}, summed`, power === 1 ? source : raised, REACH, squareSum);
}

const [cloud, clear] = [group('cloud', true), group('clear sea', false)];

export const cloudNearby = moment(cloud, 0);
export const NEAR_CLOUD = {
  label: `within ${REACH >> 1} pixels of cold cloud`,
  least: LEAST_GROUP,
};

/**
 * How many standard deviations a pixel lies below the clear sea around it, less how many it lies
 * from the cloud around it. Above 0, it is more like the cloud. The idea is from Petrenko et al. 2010.
 */
export const cloudLikeness = derived(
  'Distance from clear sea − from cloud, in sd',
  '',
  [anomaly, cloudNearby, moment(cloud, 1), moment(cloud, 2), moment(clear, 0), moment(clear, 1)],
  ([anomalyK, clouds, cloudSums, cloudSquares, clears, clearSums]) => {
    const likeness = floats(anomalyK.length);
    for (let at = 0; at < likeness.length; at++) {
      const cloudK = cloudSums[at] / clouds[at];
      const variance = Math.max(CLEAR_SPREAD_K ** 2, cloudSquares[at] / clouds[at] - cloudK ** 2);
      // Among cloud, the few pixels that pass are no witnesses of a clear sea.
      const localK = clears[at] > 0 ? clearSums[at] / clears[at] : 0;
      const clearK = clears[at] >= clouds[at] ? localK : Math.max(0, localK);
      const fromClear = (clearK - anomalyK[at]) / CLEAR_SPREAD_K;
      likeness[at] = fromClear - Math.abs(anomalyK[at] - cloudK) / Math.sqrt(variance);
    }
    return likeness;
  },
);
