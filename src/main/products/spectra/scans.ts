/** Lays a list of spectra out as scans. */
import { range } from 'd3-array';

/** Views this close are one position of the mirror. */
const SAME_ANGLE_DEG = 0.5;
const MOST_POSITIONS = 256;

export interface ScanTable {
  rows: number;
  cols: number;
  /** By pixel; -1 where a scan lacks that view. */
  records: Int32Array;
}

export function inOrder(rows: number, cols: number): ScanTable {
  return { rows, cols, records: Int32Array.from(range(rows * cols)) };
}

/** A column for each of the mirror's positions, and a new row whenever one comes again. One column if none does. */
export function groupIntoScans(anglesDeg: Float32Array): ScanTable {
  const sorted = anglesDeg.filter((deg) => !Number.isNaN(deg)).sort();
  const starts = sorted.filter((deg, at) => at === 0 || deg - sorted[at - 1] > SAME_ANGLE_DEG);
  const cols = starts.length;
  if (cols < 2 || cols > MOST_POSITIONS) return inOrder(anglesDeg.length, 1);
  const scans: number[][] = [];
  for (const [record, deg] of anglesDeg.entries()) {
    const col = starts.findLastIndex((start) => start <= deg);
    if (col < 0) continue;
    const scan = scans.at(-1);
    // A scan that began part-way ends where the mirror swings back by more than half.
    const swungBack =
      Math.abs(deg - anglesDeg[record - 1]) > (starts[cols - 1] - starts[0]) / 2 && cols > 3;
    if (!scan || scan[col] >= 0 || swungBack) scans.push(Array(cols).fill(-1));
    scans[scans.length - 1][col] = record;
  }
  return { rows: scans.length, cols, records: Int32Array.from(scans.flat()) };
}
