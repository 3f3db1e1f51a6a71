/** Judges a correction where it was not fitted: each block of sea gets one from other blocks. */
import { deviation, extent, groups, mean, range, sum } from 'd3-array';
import type { ErrorSummary, HeldOut, RetrievalCheck } from '../../../shared/api/departures';
import {
  curveAtK,
  curveFor,
  type DepartureCurve,
  type Truth,
} from '../../../shared/model/departure-curve';
import { blocksOf, PATCH_KM, setPoint } from '../../analysis/blocks';
import type { BandState } from '../../physics/scene';
import { binOf, departureAtTruthK } from '../../retrieval/fit-departures';
import { RETRIEVALS } from '../../retrieval/retrievals';
import type { Sample } from './samples';

const MOST_FOLDS = 10;
const LEAST_IN_BIN = 30;
/** With a smaller sd of the anomalies, their slope would be noise. */
const LEAST_ANOMALY_K = 0.1;

/** A sample, with the curves that were fitted without its block. */
export interface Trial {
  sample: Sample;
  curves: DepartureCurve[];
}

/** A sample whose light has no curve without its own fold is left out. */
export function crossValidate(
  samples: Sample[],
  fitTo: (some: Sample[]) => DepartureCurve[],
): { trials: Trial[]; blocks: number } {
  const pointsKm = new Float64Array(3 * samples.length);
  for (const [at, { lat, lon }] of samples.entries()) setPoint(pointsKm, at, lat, lon);
  const { blocks, count } = blocksOf(pointsKm, PATCH_KM);
  const trials = range(Math.min(count, MOST_FOLDS)).flatMap((fold) => {
    const isHeld = (at: number): boolean => blocks[at] % MOST_FOLDS === fold;
    const curves = fitTo(samples.filter((_, at) => !isHeld(at)));
    return samples
      .filter((sample, at) => isHeld(at) && curves.some(({ light }) => light === sample.light))
      .map((sample) => ({ sample, curves }));
  });
  return { trials, blocks: count };
}

/** Errors in kelvin, without and with the correction. */
interface Outcome {
  sample: Sample;
  before: number;
  after: number;
}

function summary(outcomes: Outcome[], when: 'before' | 'after'): ErrorSummary {
  const errorK = (outcome: Outcome): number => outcome[when];
  const binMeansK = groups(outcomes, ({ sample }) => binOf(sample))
    .filter(([, some]) => some.length >= LEAST_IN_BIN)
    .map(([, some]) => mean(some, errorK) as number);
  return {
    bias: mean(outcomes, errorK) as number,
    std: deviation(outcomes, errorK) as number,
    across_scan: binMeansK.length > 1 ? (extent(binMeansK) as [number, number]) : null,
  };
}

function heldOut(outcomes: Outcome[]): HeldOut | null {
  if (outcomes.length < 2) return null;
  const [before, after] = [summary(outcomes, 'before'), summary(outcomes, 'after')];
  return { count: outcomes.length, before, after };
}

export function judgeBand(trials: Trial[], { band, light }: DepartureCurve): HeldOut | null {
  const outcomes = trials.flatMap(({ sample, curves }) => {
    const curve = curveFor(curves, band, light);
    if (!curve || sample.light !== light || !(band in sample.bands)) return [];
    const before = departureAtTruthK(sample, band);
    return { sample, before, after: before - curveAtK(curve, sample.zenithDeg) };
  });
  return heldOut(outcomes);
}

function correctedBands({ sample, curves }: Trial): Record<string, BandState> {
  const states = Object.entries(sample.bands).map(([band, state]) => {
    const curve = curveFor(curves, band, sample.light);
    const correctionK = curve ? curveAtK(curve, sample.zenithDeg) : 0;
    return [band, { ...state, departureK: state.departureK - correctionK }];
  });
  return Object.fromEntries(states);
}

/** An error is the retrieved anomaly minus the true one, so the slope of the one is 1 + that of the error. */
function anomalyKept(outcomes: Outcome[], anomaliesK: number[]): RetrievalCheck['anomaly_kept'] {
  if (!((deviation(anomaliesK) as number) >= LEAST_ANOMALY_K)) return null;
  const meanK = mean(anomaliesK) as number;
  const centredK = anomaliesK.map((anomalyK) => anomalyK - meanK);
  const slope = (when: 'before' | 'after'): number =>
    1 + sum(outcomes, (one, at) => one[when] * centredK[at]) / sum(centredK, (one) => one * one);
  return { before: slope('before'), after: slope('after') };
}

/** MTLS and OEM, against the truth of the fit and against any other SST of the samples. */
export function judgeRetrievals(trials: Trial[], truth: Truth): RetrievalCheck[] {
  const others = new Set(trials.flatMap(({ sample }) => Object.keys(sample.othersK) as Truth[]));
  return RETRIEVALS.flatMap(({ id, name }) => {
    const retrieved = trials
      .filter(({ sample }) => id in sample.steps)
      .map((trial) => {
        const { sample } = trial;
        const [beforeK, afterK] = [sample.bands, correctedBands(trial)].map(
          (bands) => sample.guessK + sample.steps[id](bands, sample.solarZenithDeg),
        );
        return { sample, beforeK, afterK };
      });
    return [truth, ...others].flatMap((against) => {
      const sstK = ({ truthK, othersK }: Sample): number =>
        against === truth ? truthK : (othersK[against] ?? Number.NaN);
      const outcomes = retrieved
        .map(({ sample, beforeK, afterK }) => ({
          sample,
          before: beforeK - sstK(sample),
          after: afterK - sstK(sample),
        }))
        .filter(({ before, after }) => !Number.isNaN(before + after));
      const errors = heldOut(outcomes);
      if (!errors) return [];
      const anomaliesK = outcomes.map(({ sample }) => sstK(sample) - sample.guessK);
      return { id, name, against, ...errors, anomaly_kept: anomalyKept(outcomes, anomaliesK) };
    });
  });
}
