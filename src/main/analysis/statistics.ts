import { sum } from 'd3-array';
import type { Statistics } from '../../shared/api/bias';
import { type Moments, momentsOf } from '../kernels/statistics';

/** The interquartile range of a unit Gaussian. */
const GAUSSIAN_IQR = 1.349;
const QUARTILES = [0.25, 0.5, 0.75];
const NO_MOMENTS: Moments = { mean: 0, squares: 0, ranked: [] };

export const STATISTICS_METHOD =
  'std divides by n − 1; stderr is std / √n and takes pixels as independent; rsd is (q75 − q25) / 1.349';

/** `squares` is about the mean. Quantiles interpolate at rank (n − 1) p, as numpy does by default. */
export function statisticsOf(
  count: number,
  mean: number,
  squares: number,
  valueAt: (rank: number) => number,
): Statistics {
  if (count === 0)
    return {
      count,
      mean: null,
      std: null,
      stderr: null,
      median: null,
      rsd: null,
      q25: null,
      q75: null,
    };
  const std = count > 1 ? Math.sqrt(squares / (count - 1)) : null;
  const [q25, median, q75] = QUARTILES.map((share) => {
    const position = (count - 1) * share;
    const below = valueAt(Math.floor(position));
    return below + (position % 1) * (valueAt(Math.ceil(position)) - below);
  });
  const stderr = std === null ? null : std / Math.sqrt(count);
  return {
    count,
    mean,
    std,
    stderr,
    median,
    rsd: count > 1 ? (q75 - q25) / GAUSSIAN_IQR : null,
    q25,
    q75,
  };
}

/** `values` must hold no NaN. */
export function summarise(values: Float32Array): Statistics {
  return summariseParts([values]);
}

export function summariseParts(parts: Float32Array[]): Statistics {
  const count = sum(parts, ({ length }) => length);
  const ranks = QUARTILES.flatMap((share) =>
    [Math.floor, Math.ceil].map((round) => round((count - 1) * share)),
  );
  const { mean, squares, ranked } = count > 0 ? momentsOf(parts, ranks) : NO_MOMENTS;
  return statisticsOf(count, mean, squares, (rank) => ranked[ranks.indexOf(rank)]);
}
