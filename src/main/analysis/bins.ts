/** Values sorted into bins of a key. Bin n starts at n × the width. */
import { sum } from 'd3-array';
import { InputError } from '../../shared/model/errors';
import { extentOf } from '../kernels/arrays';
import { sortIntoBins } from '../kernels/selection';
import { floats, piecesOf, withoutScratch } from '../kernels/workspace';

const MAX_BINS = 100_000;

/** A key that is an edge, rounded to 32 bits as 0.7 is, belongs to the bin above that edge. */
export function binOf(key: number, width: number): number {
  const bin = Math.floor(key / width);
  return Math.fround((bin + 1) * width) === key ? bin + 1 : bin;
}

export function binEdge(bin: number, width: number): number {
  return Number((bin * width).toPrecision(12));
}

function binCount(first: number, last: number, width: number): number {
  const count = last - first + 1;
  if (count <= MAX_BINS) return count;
  throw new InputError(`a bin width of ${width} gives over ${MAX_BINS} bins; choose a wider one`);
}

/** The values of each bin lie side by side, in their order. Those without a key come last. */
export interface Bins {
  values: Float32Array;
  /** The number of the first bin. */
  first: number;
  /** Where each bin ends among the values. */
  ends: number[];
}

/** Of one window's samples. The values lie in the scratch memory. */
export function binsOf(values: Float32Array, keys: Float32Array, width: number): Bins {
  const { least, greatest } = extentOf(keys);
  if (Number.isNaN(least)) return { values, first: 0, ends: [] };
  const first = binOf(least, width);
  const count = binCount(first, binOf(greatest, width), width);
  const sorted = floats(values.length);
  const ends = sortIntoBins(sorted, values, keys, { first, count, width });
  return { values: sorted, first, ends: [...ends.subarray(0, count)] };
}

/** For each bin that has any values, in order: its number and its values from each of `all`. */
export function partsByBin(all: Bins[], width: number): [bin: number, parts: Float32Array[]][] {
  const found = new Map<number, Float32Array[]>();
  for (const { values, first, ends } of all) {
    for (const [at, end] of ends.entries()) {
      const start = ends[at - 1] ?? 0;
      if (end === start) continue;
      if (!found.has(first + at)) found.set(first + at, []);
      found.get(first + at)?.push(values.subarray(start, end));
    }
  }
  const bins = [...found].sort(([a], [b]) => a - b);
  if (bins.length > 0) binCount(bins[0][0], bins[bins.length - 1][0], width);
  return bins;
}

export function withoutKey({ values, ends }: Bins): Float32Array {
  return values.subarray(ends.at(-1) ?? 0);
}

function joined(parts: Float32Array[]): Float32Array {
  const all = new Float32Array(sum(parts, ({ length }) => length));
  let end = 0;
  for (const part of parts) {
    all.set(part, end);
    end += part.length;
  }
  return all;
}

/** `values`, in their order, for each bin of `keys` that has any. They may be of any length. */
export function binValues(
  values: Float32Array,
  keys: Float32Array,
  width: number,
): [bin: number, values: Float32Array][] {
  const keyPieces = piecesOf(keys);
  const all = withoutScratch(() =>
    piecesOf(values).map((piece, at) => binsOf(piece, keyPieces[at], width)),
  );
  return partsByBin(all, width).map(([bin, parts]) => [bin, joined(parts)]);
}
