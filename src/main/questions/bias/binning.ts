/** Sorts samples into the bins and groups of a table. */
import { bisectRight, range, sum, tickStep } from 'd3-array';
import { type Bins, binsOf, partsByBin, withoutKey } from '../../analysis/bins';
import { sumByCell } from '../../kernels/cells';
import { mergeTallies, momentsOf, tallyOf } from '../../kernels/statistics';
import { floats } from '../../kernels/workspace';
import type { Samples } from './samples';

const AUTOMATIC_BINS = 30;
/** A field of whole numbers that span less than this is split by value. */
const MOST_VALUES = 16;
const NO_SUMS = new Float64Array();

export interface Binning {
  width: number;
  /** Between the groups. With none, each value is a group. */
  edges: number[];
}

/** One group's share of some samples. */
export interface GroupBins extends Bins {
  /** The number of its interval between the edges, or else its value. Absent for samples of no group. */
  group?: number;
  /** What `sumByCell` gives for each bin, and last for the samples without a key. */
  byCell: Float64Array[];
}

function spanOf(parts: Float32Array[]): [number, number] {
  const { valid, min, max } = mergeTallies(parts.map(tallyOf));
  return valid > 0 ? [min, max] : [Number.NaN, Number.NaN];
}

function isFewValued(parts: Float32Array[]): boolean {
  const [least, greatest] = spanOf(parts);
  const isWhole = (value: number): boolean => Number.isNaN(value) || Number.isInteger(value);
  return !(greatest - least >= MOST_VALUES) && parts.every((values) => values.every(isWhole));
}

export function automaticWidth(keys: Float32Array[]): number {
  return isFewValued(keys) ? 1 : tickStep(...spanOf(keys), AUTOMATIC_BINS) || 1;
}

/** Round numbers near the terciles; none for a field that is split by value. */
export function automaticEdges(parts: Float32Array[]): number[] {
  if (isFewValued(parts)) return [];
  const step = tickStep(...spanOf(parts), 2 * AUTOMATIC_BINS) || 1;
  const known = parts.map((values) =>
    tallyOf(values).valid < values.length ? values.filter((value) => !Number.isNaN(value)) : values,
  );
  const count = sum(known, ({ length }) => length);
  const edges = range(1, 3).map((third) => {
    const rank = (count - 1) * (third / 3);
    const [below, above] = momentsOf(known, [Math.floor(rank), Math.ceil(rank)]).ranked;
    return step * Math.round((below + (above - below) * (rank % 1)) / step);
  });
  return [...new Set(edges.map((edge) => Number(edge.toPrecision(12))))];
}

function groupsOf(values: Float32Array, edges: number[]): Float32Array {
  if (edges.length === 0) return values;
  const [rounded, groups] = [edges.map(Math.fround), floats(values.length)];
  for (let at = 0; at < values.length; at++)
    groups[at] = Number.isNaN(values[at]) ? Number.NaN : bisectRight(rounded, values[at]);
  return groups;
}

/** Of each bin, and last of the samples without a key. */
function sumsByCell({ values, ends }: Bins, sortedCells: Float32Array): Float64Array[] {
  return [...ends, values.length].map((end, at) => {
    const start = ends[at - 1] ?? 0;
    return end === start
      ? NO_SUMS
      : sumByCell(values.subarray(start, end), sortedCells.subarray(start, end));
  });
}

/** The result holds nothing of the scratch memory. */
export function binSamples(samples: Samples, { width, edges }: Binning): GroupBins[] {
  const { differences, keys, cells, splitValues } = samples;
  if (differences.length === 0) return [];

  function binned([values, theirKeys, theirCells]: Float32Array[], group?: number): GroupBins {
    const bins = binsOf(values, theirKeys, width);
    const byCell = sumsByCell(bins, binsOf(theirCells, theirKeys, width).values);
    return { ...bins, values: bins.values.slice(), byCell, group };
  }

  if (!splitValues) return [binned([differences, keys, cells])];
  const groups = groupsOf(splitValues, edges);
  const grouped = [differences, keys, cells].map((all) => binsOf(all, groups, 1));
  return [
    ...partsByBin(grouped, 1).map(([group, arrays]) => binned(arrays, group)),
    binned(grouped.map(withoutKey)),
  ];
}
