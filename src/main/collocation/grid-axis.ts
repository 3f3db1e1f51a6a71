import { bisectRight } from 'd3-array';
import type { Grid } from '../../shared/model/products';
import { evenPositions } from '../kernels/grids';
import { floats } from '../kernels/workspace';

/** Coordinates are floats, so even axes stray a little from an exact step. */
const MAX_STRAY_CELLS = 0.02;
/** Centres this many steps apart, beside a run of even steps, have no cells between them. */
const GAP_STEPS = 2.5;

/** How far the cells on each side reach into the space after a cell; NaN where that is no gap. */
function reachInto(widths: Float64Array, cell: number): number {
  const evenStep = (way: number): number => {
    const [near, far] = [widths[cell + way], widths[cell + 2 * way]];
    return Math.abs(far / near - 1) <= MAX_STRAY_CELLS ? near : 0;
  };
  const step = Math.max(evenStep(-1), evenStep(1));
  return step > 0 && widths[cell] > GAP_STEPS * step ? step / 2 : Number.NaN;
}

/** Says where a coordinate lies on an axis, in cells: whole numbers are centres. */
export class GridAxis {
  readonly count: number;
  private readonly step: number;
  readonly wraps: boolean;
  /**
   * Each centre's distance from the first, and how far its cell reaches into a gap after it, or NaN. Only for an
   * uneven axis, such as Gaussian latitudes, or longitudes cut from both ends of a map.
   */
  private readonly uneven?: { distances: Float64Array; reaches: Float64Array };

  /** `cellDeg` is for an axis of one cell. */
  constructor(
    private readonly centres: Float64Array,
    private readonly isLongitude: boolean,
    cellDeg = 1,
  ) {
    const count = centres.length;
    this.count = count;
    this.step = count > 1 ? (centres[count - 1] - centres[0]) / (count - 1) : cellDeg;
    const distances = centres.map((centre) => Math.abs(centre - centres[0]));
    const size = Math.abs(this.step);
    if (distances.every((distance, cell) => Math.abs(distance / size - cell) <= MAX_STRAY_CELLS)) {
      this.wraps = isLongitude && Math.abs(360 / size - count) < 0.5;
      return;
    }
    const widths = distances.subarray(1).map((distance, cell) => distance - distances[cell]);
    const reaches = widths.map((_, cell) => reachInto(widths, cell));
    const seam = 360 - distances[count - 1];
    this.wraps = isLongitude && seam > 0 && seam < 1.5 * Math.min(widths[0], widths[count - 2]);
    this.uneven = { distances, reaches };
  }

  private unevenPosition(
    coordinateDeg: number,
    { distances, reaches }: NonNullable<GridAxis['uneven']>,
  ): number {
    const last = this.count - 1;
    const before = reaches[0] || distances[1] / 2;
    const after = reaches[last - 1] || (distances[last] - distances[last - 1]) / 2;
    let distance = (coordinateDeg - this.centres[0]) * Math.sign(this.step);
    if (this.isLongitude)
      distance -= 360 * Math.floor((distance + (this.wraps ? 0 : before)) / 360);
    const beyond = distance - distances[last];
    if (beyond >= 0 && this.wraps) return last + beyond / (360 - distances[last]);
    if (beyond >= 0) return beyond <= after ? last : Number.NaN;
    if (!(distance >= 0)) return distance >= -before ? 0 : Number.NaN;
    const cell = bisectRight(distances, distance) - 1;
    const [past, short] = [distance - distances[cell], distances[cell + 1] - distance];
    if (Number.isNaN(reaches[cell])) return cell + past / (past + short);
    return Math.min(past, short) <= reaches[cell] ? cell + Number(short < past) : Number.NaN;
  }

  /** NaN outside the grid. In the outer half of an edge cell, that cell's centre. */
  position(coordinateDeg: number): number {
    const { count, uneven } = this;
    if (uneven) return this.unevenPosition(coordinateDeg, uneven);
    let position = (coordinateDeg - this.centres[0]) / this.step;
    if (this.isLongitude) {
      const period = this.wraps ? count : 360 / Math.abs(this.step);
      position -= period * Math.floor((position + (this.wraps ? 0 : 0.5)) / period);
    }
    if (this.wraps) return position;
    return position >= -0.5 && position <= count - 0.5
      ? Math.max(0, Math.min(count - 1, position))
      : Number.NaN;
  }

  /** None is needed where `gate` is missing. */
  positions(coordinatesDeg: Float32Array, gate = coordinatesDeg): Float32Array {
    const { step, count, wraps } = this;
    if (!this.uneven) {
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
  const axes = AXES.get(grid) ?? [
    new GridAxis(grid.lat, false, grid.cellDeg),
    new GridAxis(grid.lon, true, grid.cellDeg),
  ];
  AXES.set(grid, axes);
  return axes;
}
