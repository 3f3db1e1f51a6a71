import { bisectRight } from 'd3-array';
import type { EvenAxis } from '../kernels/grids';

/** Coordinates are floats, so even axes stray a little from an exact step. */
const MAX_STRAY_CELLS = 0.02;

/** Says where a coordinate lies on an axis, in cells: whole numbers are centres. */
export class GridAxis {
  readonly count: number;
  private readonly step: number;
  private readonly wraps: boolean;
  /** Each centre's distance from the first; only for an uneven axis, such as Gaussian latitudes. */
  private readonly distances?: Float64Array;

  constructor(
    private readonly centres: Float64Array,
    private readonly isLongitude: boolean,
  ) {
    this.count = centres.length;
    this.step = (centres[this.count - 1] - centres[0]) / (this.count - 1);
    this.wraps = isLongitude && Math.abs(360 / Math.abs(this.step) - this.count) < 0.5;
    const inSteps = centres.map((centre) => (centre - centres[0]) / this.step);
    if (inSteps.some((position, cell) => Math.abs(position - cell) > MAX_STRAY_CELLS))
      this.distances = inSteps;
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

  /** The cells that coordinates in this range need, if the axis is even and they lie inside it, in one piece. */
  span(
    leastDeg: number,
    greatestDeg: number,
  ): { axis: EvenAxis; from: number; count: number } | undefined {
    const { step, wraps, count } = this;
    const [a, b] = [leastDeg, greatestDeg].map((deg) => this.position(deg));
    const isWhole = Math.abs(b - a - (greatestDeg - leastDeg) / step) < 1e-6;
    // A cell more at each end allows for rounding.
    const [from, last] = [Math.floor(Math.min(a, b)) - 1, Math.floor(Math.max(a, b)) + 2];
    if (this.distances || !isWhole || from < 0 || last >= count) return undefined;
    const period = this.isLongitude ? (wraps ? count : 360 / Math.abs(step)) : 0;
    return {
      axis: { first: this.centres[0], step, period, lead: wraps ? 0 : 0.5 },
      from,
      count: last - from + 1,
    };
  }

  /** The cell before a position (`side` 0) or after it (1). */
  cell(position: number, side: number): number {
    const cell = Math.floor(position) + side;
    if (cell < this.count) return cell;
    return this.wraps ? cell - this.count : this.count - 1;
  }
}
