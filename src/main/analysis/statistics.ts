import type { Statistics } from '../../shared/api/bias';
import { InputError } from '../../shared/model/errors';

import { extentOf } from '../kernels/arrays';
import { sumAbout, valuesAtRanks } from '../kernels/statistics';

/** The interquartile range of a unit Gaussian. */
const GAUSSIAN_IQR = 1.349;
const QUARTILES = [0.25, 0.5, 0.75];
const MAX_BINS = 100_000;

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
  const count = values.length;
  const mean = sumAbout(values, 0, false) / count;
  const ranks = QUARTILES.flatMap((share) =>
    [Math.floor, Math.ceil].map((round) => round((count - 1) * share)),
  );
  const ranked = valuesAtRanks(values, ranks);
  return statisticsOf(
    count,
    mean,
    sumAbout(values, mean, true),
    (rank) => ranked[ranks.indexOf(rank)],
  );
}

/** A key that is an edge, rounded to 32 bits as 0.7 is, belongs to the bin above that edge. */
export function binOf(key: number, width: number): number {
  const bin = Math.floor(key / width);
  return Math.fround((bin + 1) * width) === key ? bin + 1 : bin;
}

export function binEdge(bin: number, width: number): number {
  return Number((bin * width).toPrecision(12));
}

/** The index after the last of the keys from `from` on that are well inside its bin. Neighbours mostly are. */
function endOfRun(keys: Float32Array, from: number, bin: number, width: number): number {
  const margin = 1e-6 * width * (Math.abs(bin) + 1);
  const [low, high] = [bin * width + margin, (bin + 1) * width - margin];
  let end = from + 1;
  while (end < keys.length && keys[end] > low && keys[end] < high) end++;
  return end;
}

function forEachRun(
  keys: Float32Array,
  width: number,
  visit: (bin: number, from: number, end: number) => void,
): void {
  for (let from = 0, end = 0; from < keys.length; from = end) {
    const bin = binOf(keys[from], width);
    end = endOfRun(keys, from, bin, width);
    if (!Number.isNaN(bin)) visit(bin, from, end);
  }
}

/** `values`, in their order, for each bin of `keys` that has any. Bin n starts at n × `width`. */
export function binValues(
  values: Float32Array,
  keys: Float32Array,
  width: number,
): [bin: number, values: Float32Array][] {
  const { least, greatest } = extentOf(keys);
  if (Number.isNaN(least)) return [];
  const first = binOf(least, width);
  const binCount = binOf(greatest, width) - first + 1;
  if (!(binCount <= MAX_BINS)) {
    throw new InputError(`a bin width of ${width} gives over ${MAX_BINS} bins; choose a wider one`);
  }

  // A counting sort puts each bin's values side by side.
  const starts = new Uint32Array(binCount + 1);
  forEachRun(keys, width, (bin, from, end) => {
    starts[bin - first + 1] += end - from;
  });
  for (let bin = 0; bin < binCount; bin++) starts[bin + 1] += starts[bin];
  const [grouped, next] = [new Float32Array(starts[binCount]), starts.slice()];
  forEachRun(keys, width, (bin, from, end) => {
    const shift = next[bin - first] - from;
    for (let i = from; i < end; i++) grouped[shift + i] = values[i];
    next[bin - first] += end - from;
  });

  return Array.from({ length: binCount }, (_, bin): [number, Float32Array] => [
    first + bin,
    grouped.subarray(starts[bin], starts[bin + 1]),
  ]).filter(([, some]) => some.length > 0);
}

/** Count, extremes and mean of values that may arrive in pieces. */
export class Extent {
  valid = 0;
  min = Number.POSITIVE_INFINITY;
  max = Number.NEGATIVE_INFINITY;
  private sum = 0;

  addRun(value: number, count: number): void {
    if (Number.isNaN(value)) return;
    this.valid += count;
    this.sum += value * count;
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
  }

  add(values: ArrayLike<number>): this {
    for (let i = 0; i < values.length; i++) this.addRun(values[i], 1);
    return this;
  }

  get mean(): number | null {
    return this.valid ? this.sum / this.valid : null;
  }
}
