/**
 * Triple collocation. If three systems see one SST with independent errors, the variance of the
 * first one's error is cov(x₁ − x₂, x₁ − x₃), which is (V₁₂ + V₁₃ − V₂₃) / 2 for the variances V of
 * their differences. Constant offsets drop out.
 */
import { quantile, range, sum } from 'd3-array';
import { randomLcg } from 'd3-random';

export const RESAMPLES = 1999;
const SEED = 0.3;

export type Triplet = [number, number, number];

export interface ErrorVariance {
  /** In K². By chance, or where errors are shared, it is negative. */
  variance: number;
  /** 95 %. */
  interval: [low: number, high: number];
}

/** Over one platform's triplets, with a and b one system's SST minus each of the other two. */
interface PlatformSums {
  count: number;
  a: number;
  b: number;
  ab: number;
}

function sumsOf(triplets: Triplet[], system: number): PlatformSums {
  const sums = { count: triplets.length, a: 0, b: 0, ab: 0 };
  for (const sstK of triplets) {
    const a = sstK[system] - sstK[(system + 1) % 3];
    const b = sstK[system] - sstK[(system + 2) % 3];
    sums.a += a;
    sums.b += b;
    sums.ab += a * b;
  }
  return sums;
}

/** The covariance of a and b, with its standard error from the scatter among the platforms. */
function covarianceOf(platforms: PlatformSums[]): { value: number; stderr: number } {
  const total = { count: 0, a: 0, b: 0, ab: 0 };
  for (const { count, a, b, ab } of platforms) {
    total.count += count;
    total.a += a;
    total.b += b;
    total.ab += ab;
  }
  const [meanA, meanB] = [total.a / total.count, total.b / total.count];
  const meanProduct = total.ab / total.count - meanA * meanB;
  let squares = 0;
  for (const { count, a, b, ab } of platforms) {
    const products = ab - meanA * b - meanB * a + count * meanA * meanB;
    squares += (products - count * meanProduct) ** 2;
  }
  const freedom = total.count - 1;
  return { value: (meanProduct * total.count) / freedom, stderr: Math.sqrt(squares) / freedom };
}

/** A studentised bootstrap, because plain percentiles are too narrow for a variance from few platforms. */
function resampled(platforms: PlatformSums[]): ErrorVariance {
  const { value, stderr } = covarianceOf(platforms);
  const random = randomLcg(SEED);
  const pivots = range(RESAMPLES).map(() => {
    const drawn = covarianceOf(
      platforms.map(() => platforms[Math.floor(random() * platforms.length)]),
    );
    return drawn.stderr > 0 ? Math.abs(drawn.value - value) / drawn.stderr : 0;
  });
  const halfWidth = stderr * (quantile(pivots, 0.95) as number);
  return { variance: value, interval: [value - halfWidth, value + halfWidth] };
}

/** For each system in turn. The same platforms in the same order give the same digits. */
export function errorVariances(platforms: Triplet[][]): ErrorVariance[] {
  return range(3).map((system) => resampled(platforms.map((own) => sumsOf(own, system))));
}

/** Kish's effective number: few where one mooring has most of the triplets. */
export function effectivePlatforms(platforms: Triplet[][]): number {
  return sum(platforms, ({ length }) => length) ** 2 / sum(platforms, ({ length }) => length ** 2);
}
