/** Whether stated errors match the differences that are seen. */
import { type Certainty, hasFewPatches } from '../../shared/api/statistics';
import type { ErrorCheck, SpreadBin, Verdict } from '../../shared/api/uncertainty';
import { BIN_WIDTH_K, type ErrorSums, type ErrorTally, LAST_BIN, noErrorSums } from './error-tally';
import { certaintyOf } from './intervals';
import { addToPlace, noPlaces } from './places';
import { addSums } from './sums';

const LEAST_SAMPLES = 30;
/** An interval wholly beyond `near` is a difference. Otherwise, one wholly within `far` is a match. */
export const BIAS_LIMITS_K = { near: 0.05, far: 0.2 };
export const SPREAD_FACTORS = { near: 1.1, far: 1.25 };

export const UNDECIDED: Verdict = { bias: 'undecided', spread: 'undecided' };

type ByPlace = Record<string, ErrorSums>;
type Interval = Certainty['interval'];

function deviationOf(count: number, total: number, squares: number): number | null {
  return count > 1 ? Math.sqrt(Math.max(0, squares - total ** 2 / count) / (count - 1)) : null;
}

function certaintyOfMean(byPlace: ByPlace, totalOf: (sums: ErrorSums) => number): Certainty {
  const places = noPlaces();
  for (const [key, sums] of Object.entries(byPlace))
    addToPlace(places, key, totalOf(sums), sums.count);
  return certaintyOf(places);
}

/** A variance is a mean of squares. Its interval is carried over to the logarithm, which is less skewed. */
function spreadInterval(byPlace: ByPlace, mean: number, std: number | null): Interval {
  const { interval, patches } = certaintyOfMean(
    byPlace,
    ({ count, normalised, normalisedSquares }) =>
      normalisedSquares - 2 * mean * normalised + count * mean ** 2,
  );
  if (!interval || !std || !patches || patches < 2) return null;
  const [low, high] = interval;
  const factor = Math.sqrt(Math.exp((high - low) / (high + low)));
  // Where errors are alike across a patch, the samples' own mean hides one patch's worth of the variance.
  return [std / factor, std * factor * Math.sqrt(patches / (patches - 1))];
}

function biasVerdict(interval: Interval): Verdict['bias'] {
  if (!interval) return 'undecided';
  const [[low, high], { near, far }] = [interval, BIAS_LIMITS_K];
  if (low > near) return 'warmer';
  if (high < -near) return 'colder';
  return low >= -far && high <= far ? 'matches' : 'undecided';
}

function spreadVerdict(interval: Interval): Verdict['spread'] {
  if (!interval) return 'undecided';
  const [[low, high], { near, far }] = [interval, SPREAD_FACTORS];
  if (low > near) return 'wider';
  if (high < 1 / near) return 'narrower';
  return low >= 1 / far && high <= far ? 'matches' : 'undecided';
}

export function isTooSmall({ count, seen }: Pick<ErrorCheck, 'count' | 'seen'>): boolean {
  return count < LEAST_SAMPLES || hasFewPatches(seen) || !seen.interval;
}

/** There must be at least one sample. */
export function checkErrors(byPlace: ByPlace): ErrorCheck {
  const sums = Object.values(byPlace).reduce((total, own) => addSums(total, own), noErrorSums());
  const { count } = sums;
  const seen = {
    mean: sums.difference / count,
    std: deviationOf(count, sums.difference, sums.differenceSquares),
    ...certaintyOfMean(byPlace, (own) => own.difference),
  };
  const residual = {
    mean: sums.residual / count,
    std: deviationOf(count, sums.residual, sums.residualSquares),
    ...certaintyOfMean(byPlace, (own) => own.residual),
  };
  const mean = sums.normalised / count;
  const std = deviationOf(count, sums.normalised, sums.normalisedSquares);
  const stdInterval = spreadInterval(byPlace, mean, std);
  return {
    count,
    stated: { bias: seen.mean - residual.mean, std: Math.sqrt(sums.statedSquares / count) },
    seen,
    residual,
    normalised: { mean, std, std_interval: stdInterval },
    within_1_sigma: sums.withinOne / count,
    within_2_sigma: sums.withinTwo / count,
    verdict: isTooSmall({ count, seen })
      ? UNDECIDED
      : { bias: biasVerdict(residual.interval), spread: spreadVerdict(stdInterval) },
  };
}

export function spreadBins({ bins }: ErrorTally, referenceErrorK: number): SpreadBin[] {
  const edge = (bin: number): number => Number((bin * BIN_WIDTH_K).toFixed(2));
  // Keys that are whole numbers come in rising order.
  return Object.entries(bins).map(([key, { count, statedSquares, residual, residualSquares }]) => ({
    from: edge(Number(key)),
    to: Number(key) === LAST_BIN ? null : edge(Number(key) + 1),
    count,
    stated_std: Math.sqrt(statedSquares / count),
    expected_std: Math.sqrt(statedSquares / count + referenceErrorK ** 2),
    seen_std: deviationOf(count, residual, residualSquares),
    enough: count >= LEAST_SAMPLES,
  }));
}
