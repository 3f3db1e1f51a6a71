import { bisectLeft } from 'd3-array';
import type { CoveragePoint } from '../../shared/api/analyses';

/**
 * The error of ever more of the data, taken from the best bin of `ranks` to the worst. A bin with
 * less than `leastShare` of the data joins the next. Coverage is a percentage of `total`.
 */
export function coverageCurve(
  errors: ArrayLike<number>,
  ranks: ArrayLike<number>,
  edges: number[],
  leastShare: number,
  total: number,
): CoveragePoint[] {
  const [counts, sums, squares] = [0, 1, 2].map(() => new Float64Array(edges.length + 1));
  let all = 0;
  for (let at = 0; at < errors.length; at++) {
    if (Number.isNaN(errors[at] + ranks[at])) continue;
    const bin = bisectLeft(edges, ranks[at]);
    counts[bin]++;
    sums[bin] += errors[at];
    squares[bin] += errors[at] ** 2;
    all++;
  }
  const points: CoveragePoint[] = [];
  let [count, sum, square] = [0, 0, 0];
  for (let bin = 0; bin < counts.length; bin++) {
    count += counts[bin];
    sum += sums[bin];
    square += squares[bin];
    const added = count - (points.at(-1)?.count ?? 0);
    if (added === 0 || (added < leastShare * all && count < all)) continue;
    const std = Math.sqrt(Math.max(0, square / count - (sum / count) ** 2));
    points.push({ coverage: (100 * count) / total, count, rms: Math.sqrt(square / count), std });
  }
  return points;
}
