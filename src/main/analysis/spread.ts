/** Differences reduced to sums and a fine histogram, so that granules can be merged. */
import type { Statistics } from '../../shared/api/bias';
import type { PlaceSums } from './places';
import { statisticsOf } from './statistics';

/** A merged quantile is within half of this of the exact one. */
export const CELL_WIDTH = 0.005;
const NEAR_CELLS = 1000;

/** Merge two with `addSums`. */
export interface Spread {
  count: number;
  sum: number;
  squares: number;
  /** By the difference, in whole `CELL_WIDTH`s. */
  cells: Record<string, number>;
  /** The same samples by place and by day. Results of releases before 0.3.0 lack them. */
  places?: PlaceSums;
  days?: PlaceSums;
}

export function emptySpread(): Spread {
  return { count: 0, sum: 0, squares: 0, cells: {} };
}

export function spreadOf(parts: Float32Array[]): Spread {
  // Nearly all lie near zero, where an array counts faster than a map.
  const [near, cells] = [new Uint32Array(2 * NEAR_CELLS), new Map<number, number>()];
  let [count, sum, squares] = [0, 0, 0];
  for (const values of parts) {
    count += values.length;
    for (let at = 0; at < values.length; at++) {
      const cell = Math.round(values[at] / CELL_WIDTH);
      if (Math.abs(cell) < NEAR_CELLS) near[(cell + NEAR_CELLS) | 0]++;
      else cells.set(cell, (cells.get(cell) ?? 0) + 1);
      sum += values[at];
      squares += values[at] * values[at];
    }
  }
  for (let at = 0; at < near.length; at++) if (near[at] > 0) cells.set(at - NEAR_CELLS, near[at]);
  return { count, sum, squares, cells: Object.fromEntries(cells) };
}

/** The middle of each cell and its count, in rising order. */
export function cellsOf({ cells }: Spread): [value: number, count: number][] {
  return Object.entries(cells)
    .map(([cell, count]): [number, number] => [Number(cell) * CELL_WIDTH, count])
    .sort(([a], [b]) => a - b);
}

/** Returns a function that gives the value at a rank, from 0. */
export function rankedValues(spread: Spread): (rank: number) => number {
  const cells = cellsOf(spread);
  return (rank) => {
    let passed = 0;
    for (const [value, count] of cells) {
      passed += count;
      if (passed > rank) return value;
    }
    return Number.NaN;
  };
}

export function summariseSpread(spread: Spread): Statistics {
  const { count, sum, squares } = spread;
  return statisticsOf(
    count,
    sum / count,
    Math.max(0, squares - (sum * sum) / count),
    rankedValues(spread),
  );
}
