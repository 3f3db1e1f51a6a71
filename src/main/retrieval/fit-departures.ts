/** Fits each band's departure against the view angle, with no more terms than the samples can carry. */
import { extent, groups, median, pairs, range } from 'd3-array';
import {
  curveAtK,
  type DepartureCurve,
  LIGHTS,
  type Light,
  slantOf,
} from '../../shared/model/departure-curve';
import { LeastSquares } from '../physics/least-squares';
import type { BandState } from '../physics/scene';

const BIN_DEG = 5;
/** A bin with less of the samples does not widen the range of a curve. */
const LEAST_SHARE_IN_BIN = 0.01;
const LEAST_BINS_FOR_LINE = 3;
const LEAST_BINS_FOR_PARABOLA = 6;
/** A parabola may swing freely across a wider gap than this. */
const WIDEST_GAP_BINS = 2;
const OUTLIER_SIGMAS = 3;
const LEAST_SIGMA_K = 0.1;
const SIGMAS_PER_MEDIAN_DEVIATION = 1.4826;

export interface DepartureSample {
  zenithDeg: number;
  light: Light;
  /** The SST that the bands were simulated for, and the one that is taken as true. */
  guessK: number;
  truthK: number;
  bands: Record<string, BandState>;
}

export interface FitLimits {
  mostTerms: number;
  samplesPerTerm: number;
}

export const binOf = ({ zenithDeg }: DepartureSample): number => Math.floor(zenithDeg / BIN_DEG);

/** Observed minus what would be simulated for the true SST, to first order. */
export function departureAtTruthK(
  { bands, guessK, truthK }: DepartureSample,
  band: string,
): number {
  return bands[band].departureK - bands[band].perSst * (truthK - guessK);
}

function termsAllowedBy(bins: number[]): number {
  if (bins.length < LEAST_BINS_FOR_LINE) return 1;
  const hasGap = pairs(bins).some(([low, high]) => high - low - 1 > WIDEST_GAP_BINS);
  return bins.length < LEAST_BINS_FOR_PARABOLA || hasGap ? 2 : 3;
}

/** The samples are of one light, and all have the band. Undefined with too few. */
function fitCurve(
  samples: DepartureSample[],
  band: string,
  { mostTerms, samplesPerTerm }: FitLimits,
): DepartureCurve | undefined {
  const bins = groups(samples, binOf)
    .filter(([, some]) => some.length >= LEAST_SHARE_IN_BIN * samples.length)
    .map(([bin]) => bin)
    .sort((a, b) => a - b);
  const used = samples.filter(
    (one) => binOf(one) >= bins[0] && binOf(one) <= bins[bins.length - 1],
  );
  const terms = Math.min(mostTerms, termsAllowedBy(bins), Math.floor(used.length / samplesPerTerm));
  if (terms === 0) return undefined;

  const [problem, powers] = [new LeastSquares(terms), range(terms)];
  for (const sample of used) {
    const slant = slantOf(sample.zenithDeg);
    problem.add(
      powers.map((power) => slant ** power),
      departureAtTruthK(sample, band),
    );
  }
  const coefficients = problem.solve(0)?.map((value) => Number(value.toFixed(5)));
  const ends = extent(used, ({ zenithDeg }) => zenithDeg) as [number, number];
  const zenith = ends.map((deg) => Number(deg.toFixed(2))) as [number, number];
  return coefficients && { band, light: used[0].light, zenith, coefficients };
}

/**
 * Leaves out cloud that the screen missed, and places where the truth is wrong. One band decides
 * for all, because a retrieval magnifies any difference between the bands' corrections.
 */
function withoutOutliers(
  samples: DepartureSample[],
  band: string,
  limits: FitLimits,
): DepartureSample[] {
  const judged = samples.filter(({ bands }) => band in bands);
  const curve = fitCurve(judged, band, limits);
  if (!curve) return samples;
  const residualsK = judged.map(
    (one) => departureAtTruthK(one, band) - curveAtK(curve, one.zenithDeg),
  );
  const centreK = median(residualsK) as number;
  const deviationsK = residualsK.map((residualK) => Math.abs(residualK - centreK));
  const sigmaK = SIGMAS_PER_MEDIAN_DEVIATION * (median(deviationsK) as number);
  const limitK = OUTLIER_SIGMAS * Math.max(sigmaK, LEAST_SIGMA_K);
  return judged.filter((_, at) => deviationsK[at] <= limitK);
}

/**
 * Every band is fitted by day and by night apart, not only those that sunlight reaches: else the
 * day's warm surface would be in the night's correction at 11 µm, but not in that at 3.7 µm.
 */
export function fitCurves(
  samples: DepartureSample[],
  bands: string[],
  limits: FitLimits,
): { curves: DepartureCurve[]; outliers: number } {
  const curves: DepartureCurve[] = [];
  let outliers = 0;
  for (const light of LIGHTS) {
    const lit = samples.filter((one) => one.light === light);
    const kept = withoutOutliers(lit, bands.includes('bt11') ? 'bt11' : bands[0], limits);
    outliers += lit.length - kept.length;
    for (const band of bands) {
      const measured = kept.filter((one) => band in one.bands);
      const curve = fitCurve(measured, band, limits);
      if (curve) curves.push(curve);
    }
  }
  return { curves, outliers };
}
