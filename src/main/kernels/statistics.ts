import { bisectRight, cumsum, range, sum } from 'd3-array';
import type { Compact } from '../../shared/model/products';
import { extentOf } from './arrays';
import { floatsIn } from './coded';
import { copyIn, copyOut, kernels, slot, strips, viewAt } from './workspace';

const BUCKETS = 4096;

export function sumAbout(values: Float32Array, about: number, squared: boolean): number {
  let total = 0;
  for (const [from, count] of strips(values.length))
    total += kernels().sumAbout(
      count,
      copyIn(slot(0), values, from, count),
      about,
      Number(squared),
    );
  return total;
}

/** Sorts only the values that share a bucket of a histogram with one of the ranks. They must hold no NaN. */
export function valuesAtRanks(values: Float32Array, ranks: number[]): number[] {
  const { least, greatest } = extentOf(values);
  const scale = (BUCKETS - 1) / (greatest - least);
  if (values.length < BUCKETS || !(scale > 0 && scale < Number.POSITIVE_INFINITY)) {
    const sorted = values.toSorted();
    return ranks.map((rank) => sorted[rank]);
  }
  const counts = viewAt(Uint32Array, slot(1), BUCKETS).fill(0);
  for (const [from, count] of strips(values.length))
    kernels().countBuckets(count, copyIn(slot(0), values, from, count), slot(1), least, scale);
  const ends = cumsum(counts);
  const buckets = ranks.map((rank) => bisectRight(ends, rank));
  const wanted = [...new Set(buckets)];
  const marks = viewAt(Uint8Array, slot(2), BUCKETS).fill(0);
  for (const bucket of wanted) marks[bucket] = 1;

  const near = new Float32Array(sum(wanted, (bucket) => counts[bucket]));
  let gathered = 0;
  for (const [from, count] of strips(values.length)) {
    const found = kernels().gatherBuckets(
      count,
      copyIn(slot(0), values, from, count),
      slot(2),
      least,
      scale,
      slot(3),
    );
    copyOut(slot(3), near, gathered, found);
    gathered += found;
  }
  near.sort();
  return ranks.map((rank, at) => {
    const nearUpTo = sum(wanted, (bucket) => (bucket <= buckets[at] ? counts[bucket] : 0));
    return near[nearUpTo - (ends[buckets[at]] - rank)];
  });
}

/** The pixels of this quality or better at which `values` minus `references` is a number. */
export function usableDifferences(
  values: Compact,
  references: Compact | undefined,
  quality: Compact,
  least: number,
): { pixels: Uint32Array; differences: Float32Array } {
  const [pixels, differences] = [new Uint32Array(values.length), new Float32Array(values.length)];
  let kept = 0;
  for (const [from, count] of strips(values.length)) {
    floatsIn(slot(0), values, from, count);
    if (references)
      kernels().subtract(count, slot(0), floatsIn(slot(1), references, from, count), slot(0));
    const found = kernels().keepUsable(
      count,
      slot(0),
      floatsIn(slot(1), quality, from, count),
      least,
      from,
      slot(2),
    );
    copyOut(slot(0), differences, kept, found);
    copyOut(slot(2), pixels, kept, found);
    kept += found;
  }
  return { pixels: pixels.subarray(0, kept), differences: differences.subarray(0, kept) };
}

/** Of the values that are not missing. */
export function columnMeans(values: Compact, cols: number): Float64Array {
  const means = new Float64Array(cols);
  for (const [from, count] of strips(cols)) {
    const [sums, counts] = [1, 2].map((number) =>
      viewAt(Float64Array, slot(number), count).fill(0),
    );
    for (let start = from; start < values.length; start += cols)
      kernels().addRow(count, floatsIn(slot(0), values, start, count), slot(1), slot(2));
    means.set(
      sums.map((total, col) => total / counts[col]),
      from,
    );
  }
  return means;
}

/** How many values there are of each whole number from 0, below `limit`. Any others are left out. */
export function countWholeNumbers(values: Float32Array, limit: number): number[] {
  const counts = range(limit).fill(0);
  for (const [from, count] of strips(values.length)) {
    copyIn(slot(0), values, from, count);
    for (const number of counts.keys()) {
      kernels().markWithin(count, slot(0), slot(1), number, number);
      counts[number] += kernels().countBytes(count, slot(1), 1);
    }
  }
  return counts;
}
