import { bisectRight } from 'd3-array';
import type { Grid, GridField } from '../../shared/model';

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

  /** The cell before a position (`side` 0) or after it (1). */
  cell(position: number, side: number): number {
    const cell = Math.floor(position) + side;
    if (cell < this.count) return cell;
    return this.wraps ? cell - this.count : this.count - 1;
  }
}

/** The cells of one stored piece that points need, and the span of those points. */
interface Need {
  top: number;
  bottom: number;
  left: number;
  right: number;
  firstPoint: number;
  lastPoint: number;
}

function findNeeds(
  yAxis: GridAxis,
  xAxis: GridAxis,
  { tile }: GridField,
  y: Float32Array,
  x: Float32Array,
): Need[] {
  const needs: Need[] = [];
  const tilesAcross = Math.ceil(xAxis.count / tile.cols);
  for (let point = 0; point < y.length; point++) {
    if (Number.isNaN(y[point] + x[point])) continue;
    for (let corner = 0; corner < 4; corner++) {
      const row = yAxis.cell(y[point], corner >> 1);
      const col = xAxis.cell(x[point], corner & 1);
      const key = Math.floor(row / tile.rows) * tilesAcross + Math.floor(col / tile.cols);
      needs[key] ??= {
        top: row,
        bottom: row,
        left: col,
        right: col,
        firstPoint: point,
        lastPoint: point,
      };
      const need = needs[key];
      if (row < need.top) need.top = row;
      if (row > need.bottom) need.bottom = row;
      if (col < need.left) need.left = col;
      if (col > need.right) need.right = col;
      need.lastPoint = point;
    }
  }
  return needs.filter(Boolean);
}

/**
 * Bilinear interpolation at each point. Beside a coast, the corners that have a value share the
 * whole weight. The grid is read one stored piece at a time, and only where the points touch it.
 */
export function sampleGrid(
  grid: Grid,
  field: GridField,
  step: number,
  lat: Float32Array,
  lon: Float32Array,
): Float32Array {
  const [yAxis, xAxis] = [new GridAxis(grid.lat, false), new GridAxis(grid.lon, true)];
  const y = lat.map((deg) => yAxis.position(deg));
  const x = lon.map((deg) => xAxis.position(deg));
  const sums = new Float64Array(lat.length);
  const weights = new Float64Array(lat.length);

  for (const { top, bottom, left, right, firstPoint, lastPoint } of findNeeds(
    yAxis,
    xAxis,
    field,
    y,
    x,
  )) {
    const cols = right - left + 1;
    const cells = field
      .window({ row: top, col: left, rows: bottom - top + 1, cols }, step)
      .values();
    for (let point = firstPoint; point <= lastPoint; point++) {
      if (Number.isNaN(y[point] + x[point])) continue;
      const [down, across] = [y[point] - Math.floor(y[point]), x[point] - Math.floor(x[point])];
      for (let corner = 0; corner < 4; corner++) {
        const row = yAxis.cell(y[point], corner >> 1);
        const col = xAxis.cell(x[point], corner & 1);
        if (row < top || row > bottom || col < left || col > right) continue;
        const value = cells[(row - top) * cols + col - left];
        if (Number.isNaN(value)) continue;
        const weight = (corner & 2 ? down : 1 - down) * (corner & 1 ? across : 1 - across);
        sums[point] += weight * value;
        weights[point] += weight;
      }
    }
  }
  for (let point = 0; point < y.length; point++) y[point] = sums[point] / weights[point];
  return y;
}
