/** One field from the time steps of one or more grid files. */
import { basename } from 'node:path';
import { least } from 'd3-array';
import { validRange } from '../../shared/model/fields';
import type { Grid, GridField, Swath } from '../../shared/model/products';
import { DAY_MS } from '../../shared/model/units';
import { floats, scratch } from '../kernels/workspace';
import { sampleGrid } from './sample-grid';

/** Monthly means are the furthest apart that are still interpolated. */
const LONGEST_GAP_MS = 32 * DAY_MS;
const BEST_FIRST: Grid['nature'][] = ['analysis', 'weather model', 'unknown', 'observation'];

interface GridStep {
  grid: Grid;
  field: GridField;
  step: number;
  timeMs: number;
}

/** The steps that a swath needs, in order of time: those around it, or else the nearest. */
export type GridSource = GridStep[];

export function fileNames(source: GridSource): string {
  return [...new Set(source.map(({ grid }) => basename(grid.path)))].join(' and ');
}

/** How far a time lies before (negative) or after the swath; 0 inside it. */
export function timeOutside({ rowTimes }: Swath, timeMs: number): number {
  const [start, end] = validRange(rowTimes);
  return timeMs - Math.max(start, Math.min(end, timeMs));
}

function stepsOf(grid: Grid, name: string): GridStep[] {
  const field = grid.fields.get(name);
  if (!field || field.levels) return [];
  return Array.from({ length: field.steps }, (_, step) => ({
    grid,
    field,
    step,
    timeMs: grid.times[step],
  }));
}

function sameProduct(a: Grid, b: Grid): boolean {
  return a.product === b.product && a.lat.length === b.lat.length && a.lon.length === b.lon.length;
}

/** Prefers the best kind of grid, then the nearest in time, then the last given. */
export function chooseSource(swath: Swath, grids: Grid[], name: string): GridSource | undefined {
  const all = grids.toReversed().flatMap((grid) => stepsOf(grid, name));
  const rank = ({ grid }: GridStep): number => BEST_FIRST.indexOf(grid.nature);
  const bestRank = Math.min(...new Set(all.map(rank)));
  const best = all.filter((step) => rank(step) === bestRank);
  const nearest = least(best, ({ timeMs }) => Math.abs(timeOutside(swath, timeMs))) ?? best.at(0);
  if (!nearest) return undefined;
  // Maps of observations are snapshots with gaps; blending two would mean nothing.
  if (nearest.grid.nature === 'observation' || Number.isNaN(timeOutside(swath, nearest.timeMs)))
    return [nearest];

  const [start, end] = validRange(swath.rowTimes);
  const series = best
    .filter(({ grid, timeMs }) => sameProduct(grid, nearest.grid) && !Number.isNaN(timeMs))
    .sort((a, b) => a.timeMs - b.timeMs)
    .filter((step, at, sorted) => step.timeMs !== sorted[at - 1]?.timeMs);
  const before = series.findLastIndex(({ timeMs }) => timeMs <= start);
  const after = series.findIndex(({ timeMs }) => timeMs >= end);
  const around = series.slice(Math.max(0, before), after < 0 ? undefined : after + 1);
  const tooSparse = around.some(
    (step, at) => step.timeMs - around[at - 1]?.timeMs > LONGEST_GAP_MS,
  );
  return tooSparse ? [nearest] : around;
}

/** A step's share at a time: 1 at its own, falling in a line to 0 at its neighbours'. */
function shareAt(source: GridSource, at: number, timeMs: number): number {
  const own = source[at].timeMs;
  const neighbour = source[timeMs < own ? at - 1 : at + 1];
  return neighbour ? Math.max(0, 1 - (timeMs - own) / (neighbour.timeMs - own)) : 1;
}

/** Bilinear in place and linear in time, at points that lie in rows with one time each. */
export function sampleSource(
  source: GridSource,
  rowTimes: Float64Array,
  lat: Float32Array,
  lon: Float32Array,
): Float32Array {
  const cols = lat.length / rowTimes.length;
  const sampled = ({ grid, field, step }: GridStep): Float32Array =>
    sampleGrid(grid, field, step, lat, lon, cols);
  if (source.length === 1) return sampled(source[0]);
  const [sums, weights] = [0, 1].map(() => scratch(Float64Array, lat.length).fill(0));
  for (const [at, step] of source.entries()) {
    const shares = rowTimes.map((timeMs) => shareAt(source, at, timeMs));
    if (shares.every((share) => share === 0)) continue;
    const values = sampled(step);
    for (let row = 0, index = 0; row < shares.length; row++) {
      for (const end = index + cols; index < end; index++) {
        if (Number.isNaN(values[index])) continue;
        sums[index] += shares[row] * values[index];
        weights[index] += shares[row];
      }
    }
  }
  const means = floats(lat.length);
  for (let index = 0; index < means.length; index++) means[index] = sums[index] / weights[index];
  return means;
}

/** A row without a time takes the earliest. */
export function withKnownTimes(rowTimes: Float64Array): Float64Array {
  const [startMs] = validRange(rowTimes);
  return rowTimes.map((timeMs) => (Number.isNaN(timeMs) ? startMs : timeMs));
}
