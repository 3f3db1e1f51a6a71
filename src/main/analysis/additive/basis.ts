/** The bins of one term. A curve is straight between its knots; a field of a few whole values has a level for each. */
import { bisectRight, quantileSorted } from 'd3-array';

const KNOT_QUANTILES = [0.005, 0.04, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.92, 0.995];
/** A least or greatest value that this share of the samples has, such as a cap, is a knot. */
const HEAPED_SHARE = 0.005;
const MOST_LEVELS = 40;

export interface Basis {
  knots: number[];
  hasLevels: boolean;
  /** The 5th and 95th percentiles. */
  usual: [number, number];
}

/** Undefined for a field that does not vary. */
export function basisOf(values: Float32Array, mayHaveLevels: boolean): Basis | undefined {
  const known = values.filter((value) => Number.isFinite(value));
  const sorted = known.sort();
  const distinct = [...new Set(sorted)];
  if (distinct.length < 2) return undefined;
  const quantile = (all: Float32Array, share: number): number =>
    quantileSorted(all as unknown as number[], share) as number;
  const usual: Basis['usual'] = [quantile(sorted, 0.05), quantile(sorted, 0.95)];
  const hasLevels = mayHaveLevels && distinct.length <= MOST_LEVELS;
  if (hasLevels || distinct.length <= KNOT_QUANTILES.length)
    return { knots: distinct, hasLevels, usual };
  const [least, greatest] = [sorted[0], sorted[sorted.length - 1]];
  const inner = sorted.filter((value) => value > least && value < greatest);
  const heaps = [least, greatest].filter(
    (end) => sorted.lastIndexOf(end) - sorted.indexOf(end) > HEAPED_SHARE * sorted.length,
  );
  const knots = [...heaps, ...KNOT_QUANTILES.map((share) => quantile(inner, share))].sort(
    (a, b) => a - b,
  );
  const leastGap = (knots[knots.length - 1] - knots[0]) / 200;
  return {
    knots: knots.filter((knot, at) => at === 0 || knot - knots[at - 1] > leastGap),
    hasLevels,
    usual,
  };
}

/** Where a value lies, in knots from the first: 2.25 is a quarter of the way from the third to the fourth. Beyond the ends it is held. */
export function positionAmong(knots: number[], value: number): number {
  if (!Number.isFinite(value)) return Number.NaN;
  const below = bisectRight(knots, value) - 1;
  if (below < 0 || below === knots.length - 1) return Math.max(0, below);
  return below + (value - knots[below]) / (knots[below + 1] - knots[below]);
}

/** A term as it was fitted. Its mean over the samples is 0, which is also its effect where the field is missing. */
export interface Curve {
  knots: number[];
  effects: number[];
}

export function effectAt({ knots, effects }: Curve, value: number): number {
  const position = positionAmong(knots, value);
  if (Number.isNaN(position)) return 0;
  const below = Math.floor(position);
  return position === below
    ? effects[below]
    : effects[below] + (position - below) * (effects[below + 1] - effects[below]);
}
