import { bisectRight } from 'd3-array';
import type { Grid } from '../../shared/model/products';
import { evenPositions } from '../kernels/grids';
import { floats } from '../kernels/workspace';

/** Coordinates are floats, so even axes stray a little from an exact step. */
const MAX_STRAY_CELLS = 0.02;

/** Says where a coordinate lies on an axis, in cells: whole numbers are centres. */
export class GridAxis {
  readonly count: number;
  private readonly step: number;
  readonly wraps: boolean;
  /** Each centre's distance from the first; only for an uneven axis, such as Gaussian latitudes. */
  private readonly distances?: Float64Array;

  constructor(
    private readonly centres: Float64Array,
    private readonly isLongitude: boolean,
  ) {
    this.count = centres.length;
    this.step = (centres[this.count - 1] - centres[0]) / (this.count - 1);
    this.wraps = isLongitude && Math.abs(360 / Math.abs(this.step) - this.count) < 0.5;
    const inSteps = (centre: number): number => (centre - centres[0]) / this.step;
    if (centres.some((centre, cell) => Math.abs(inSteps(centre) - cell) > MAX_STRAY_CELLS))
      this.distances = centres.map(inSteps);
  }

  /** NaN outside the grid. In the outer half of an edge cell, that cell's centre. */
  position(coordinateDeg: number): number {
    const { count, distances } = this;
    let position = (coordinateDeg - this.centres[0]) / this.step;
    if (this.isLongitude) {
      const period = this.wraps ? count : 360 / Math.abs(this.step);
      position -= period * Math.floor((position + (this.wraps ? 0 : 0.5)) / period);
    }
    if (distances && position <= count - 1) {
      const cell = Math.max(0, Math.min(count - 2, bisectRight(distances, position) - 1));
      position = cell + (position - distances[cell]) / (distances[cell + 1] - distances[cell]);
    }
    if (this.wraps) return position;
    return position >= -0.5 && position <= count - 0.5
      ? Math.max(0, Math.min(count - 1, position))
      : Number.NaN;
  }

  /** None is needed where `gate` is missing. */
  positions(coordinatesDeg: Float32Array, gate = coordinatesDeg): Float32Array {
    const { step, count, wraps } = this;
    if (!this.distances) {
      const period = this.isLongitude ? (wraps ? count : 360 / Math.abs(step)) : 0;
      return evenPositions(
        coordinatesDeg,
        { first: this.centres[0], step, count, period, wraps },
        gate,
      );
    }
    const positions = floats(coordinatesDeg.length);
    for (let at = 0; at < positions.length; at++)
      positions[at] = Number.isNaN(gate[at]) ? Number.NaN : this.position(coordinatesDeg[at]);
    return positions;
  }

  /** Consecutive places as runs of real cells. Past the end come the first cells if it wraps, and else the last again. */
  runs(first: number, length: number): { from: number; cell: number; count: number }[] {
    const runs = [];
    for (let from = first; from < first + length; ) {
      const cell = this.wraps ? from % this.count : Math.min(from, this.count - 1);
      const count = Math.min(this.count - cell, first + length - from);
      runs.push({ from, cell, count });
      from += count;
    }
    return runs;
  }
}

const AXES = new WeakMap<Grid, GridAxis[]>();

/** Of latitude, then of longitude. */
export function axesOf(grid: Grid): GridAxis[] {
  const axes = AXES.get(grid) ?? [new GridAxis(grid.lat, false), new GridAxis(grid.lon, true)];
  AXES.set(grid, axes);
  return axes;
}
