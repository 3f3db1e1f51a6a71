import { bisectRight, cumsum, sum } from 'd3-array';
import { extentOf } from './arrays';
import { callKernel, floats, piecesOf, scratch, withScratch } from './workspace';

const BUCKETS = 4096;

/** The sum of the values less `about`, or of the squares of that. Missing ones are skipped. */
export function sumAbout(values: Float32Array, about: number, squared: boolean): number {
  let total = 0;
  for (const piece of piecesOf(values))
    total += callKernel('sumAbout', [], [piece.length, piece, about, Number(squared)]);
  return total;
}

/**
 * Among the values of all the parts, which must hold no NaN. It sorts only those that share a bucket
 * of a histogram with one of the ranks.
 */
export function valuesAtRanks(parts: Float32Array[], ranks: number[]): number[] {
  const pieces = parts.flatMap(piecesOf).filter(({ length }) => length > 0);
  let [least, greatest] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const extent of pieces.map(extentOf)) {
    least = Math.min(least, extent.least);
    greatest = Math.max(greatest, extent.greatest);
  }
  const spread = (BUCKETS - 1) / (greatest - least);
  // With a scale of 0, all fall in the first bucket.
  const [origin, scale] = spread > 0 && Number.isFinite(spread) ? [least, spread] : [0, 0];

  return withScratch(() => {
    const counts = scratch(Uint32Array, BUCKETS).fill(0);
    for (const piece of pieces)
      callKernel('countBuckets', [counts], [piece.length, piece, origin, scale]);
    const ends = cumsum(counts);
    const buckets = ranks.map((rank) => bisectRight(ends, rank));
    const wanted = [...new Set(buckets)];
    const marks = scratch(Uint8Array, BUCKETS).fill(0);
    for (const bucket of wanted) marks[bucket] = 1;

    const near = new Float32Array(sum(wanted, (bucket) => counts[bucket]));
    const found = floats(pieces.reduce((most, { length }) => Math.max(most, length), 0));
    let gathered = 0;
    for (const piece of pieces) {
      const inputs = [piece.length, piece, marks, origin, scale];
      const count = callKernel('gatherBuckets', [found], inputs);
      near.set(found.subarray(0, count), gathered);
      gathered += count;
    }
    near.sort();
    return ranks.map((rank, at) => {
      const nearUpTo = sum(wanted, (bucket) => (bucket <= buckets[at] ? counts[bucket] : 0));
      return near[nearUpTo - (ends[buckets[at]] - rank)];
    });
  });
}

/** The indices at which a mask is 1. */
export function indicesOf(mask: Uint8Array): Uint32Array {
  const indices = scratch(Uint32Array, mask.length);
  return indices.subarray(0, callKernel('listMarked', [indices], [mask.length, mask]));
}

export function valuesAt(values: Float32Array, indices: Uint32Array): Float32Array {
  const gathered = floats(indices.length);
  callKernel('gather', [gathered], [indices.length, values, indices]);
  return gathered;
}

/**
 * Puts the values of each bin side by side, in their order, and returns where each bin ends.
 * Bin n starts at n × `width`. Values without a key come last, in a bin of their own.
 */
export function sortIntoBins(
  sorted: Float32Array,
  values: Float32Array,
  keys: Float32Array,
  { first, count, width }: { first: number; count: number; width: number },
): Uint32Array {
  const ends = scratch(Uint32Array, count + 1).fill(0);
  const bins = scratch(Uint32Array, keys.length);
  callKernel('findBins', [bins, ends], [keys.length, keys, first, count, width]);
  callKernel('sortIntoBins', [sorted, ends], [keys.length, values, bins, count]);
  return ends;
}

/** Adds the values that are not missing to the sums and counts of their columns. */
export function addToColumns(sums: Float64Array, counts: Float64Array, values: Float32Array): void {
  callKernel('addToColumns', [sums, counts], [values.length, values, sums.length]);
}
