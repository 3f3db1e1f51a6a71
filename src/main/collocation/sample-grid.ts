import { bisectRight } from 'd3-array';
import type { Grid, GridField } from '../../shared/model';
import { axisPositions, extentOf } from '../kernels/arrays';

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

  /** The same for many. It is quick on an even axis, unless some lie at or beyond its ends. */
  positions(coordinatesDeg: Float32Array): Float32Array {
    const { step, wraps, count } = this;
    const period = wraps ? count : 360 / Math.abs(step);
    const positions = axisPositions(coordinatesDeg, {
      first: this.centres[0],
      step,
      period: this.isLongitude ? period : 0,
      lead: wraps ? 0 : 0.5,
    });
    const { least, greatest } = extentOf(positions);
    if (!this.distances && (wraps || (least >= 0 && greatest <= count - 1))) return positions;
    for (let i = 0; i < positions.length; i++) positions[i] = this.position(coordinatesDeg[i]);
    return positions;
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

/** Points as positions on the grid's axes. NaN is off the grid. */
interface Points {
  yAxis: GridAxis;
  xAxis: GridAxis;
  y: Float32Array;
  x: Float32Array;
}

/** The last of the points from `first` on that lie between the same four cells. Neighbours mostly do. */
function endOfRun({ y, x }: Points, first: number): number {
  const [row, col] = [Math.floor(y[first]), Math.floor(x[first])];
  let next = first + 1;
  while (
    next < y.length &&
    y[next] >= row &&
    y[next] < row + 1 &&
    x[next] >= col &&
    x[next] < col + 1
  )
    next++;
  return next - 1;
}

function findNeeds(points: Points, { tile }: GridField): Need[] {
  const { yAxis, xAxis, y, x } = points;
  const needs: Need[] = [];
  const tilesAcross = Math.ceil(xAxis.count / tile.cols);
  for (let first = 0, last = 0; first < y.length; first = last + 1) {
    last = endOfRun(points, first);
    if (Number.isNaN(y[first] + x[first])) continue;
    for (let corner = 0; corner < 4; corner++) {
      const row = yAxis.cell(y[first], corner >> 1);
      const col = xAxis.cell(x[first], corner & 1);
      const key = Math.floor(row / tile.rows) * tilesAcross + Math.floor(col / tile.cols);
      needs[key] ??= {
        top: row,
        bottom: row,
        left: col,
        right: col,
        firstPoint: first,
        lastPoint: last,
      };
      const need = needs[key];
      if (row < need.top) need.top = row;
      if (row > need.bottom) need.bottom = row;
      if (col < need.left) need.left = col;
      if (col > need.right) need.right = col;
      need.lastPoint = last;
    }
  }
  return needs.filter(Boolean);
}

/** Beside a coast, the corners that have a value share the whole weight. */
function blend(
  result: Float32Array,
  { y, x }: Points,
  first: number,
  last: number,
  corners: Float64Array,
): void {
  const [row, col] = [Math.floor(y[first]), Math.floor(x[first])];
  const isWhole = !Number.isNaN(corners[0] + corners[1] + corners[2] + corners[3]);
  for (let point = first; point <= last; point++) {
    const down = y[point] - row;
    const across = x[point] - col;
    if (isWhole) {
      result[point] =
        (1 - down) * ((1 - across) * corners[0] + across * corners[1]) +
        down * ((1 - across) * corners[2] + across * corners[3]);
      continue;
    }
    let sum = 0;
    let weights = 0;
    for (let corner = 0; corner < 4; corner++) {
      if (Number.isNaN(corners[corner])) continue;
      const weight = (corner & 2 ? down : 1 - down) * (corner & 1 ? across : 1 - across);
      sum += weight * corners[corner];
      weights += weight;
    }
    result[point] = sum / weights;
  }
}

/** By a run's first point: the corners found so far, where they lie in different pieces. */
type Waiting = Map<number, { corners: Float64Array; found: number }>;

function samplePiece(
  result: Float32Array,
  points: Points,
  need: Need,
  cells: Float32Array,
  waiting: Waiting,
): void {
  const { yAxis, xAxis, y, x } = points;
  const { top, bottom, left, right } = need;
  const spare = new Float64Array(4);
  for (let first = need.firstPoint, last = 0; first <= need.lastPoint; first = last + 1) {
    last = endOfRun(points, first);
    const earlier = waiting.size > 0 ? waiting.get(first) : undefined;
    const corners = earlier?.corners ?? spare;
    let found = earlier?.found ?? 0;
    for (let corner = 0; corner < 4 && !Number.isNaN(y[first] + x[first]); corner++) {
      const row = yAxis.cell(y[first], corner >> 1);
      const col = xAxis.cell(x[first], corner & 1);
      if (row < top || row > bottom || col < left || col > right) continue;
      corners[corner] = cells[(row - top) * (right - left + 1) + col - left];
      found++;
    }
    if (found === 4) blend(result, points, first, last, corners);
    if (found % 4 !== 0) waiting.set(first, { corners: corners.slice(), found });
    else if (earlier) waiting.delete(first);
  }
}

/** Bilinear interpolation at each point. The grid is read one stored piece at a time, and only where the points touch it. */
export function sampleGrid(
  grid: Grid,
  field: GridField,
  step: number,
  lat: Float32Array,
  lon: Float32Array,
): Float32Array {
  const [yAxis, xAxis] = [new GridAxis(grid.lat, false), new GridAxis(grid.lon, true)];
  const points = { yAxis, xAxis, y: yAxis.positions(lat), x: xAxis.positions(lon) };
  const result = new Float32Array(lat.length).fill(Number.NaN);
  const waiting: Waiting = new Map();
  for (const need of findNeeds(points, field)) {
    const window = {
      row: need.top,
      col: need.left,
      rows: need.bottom - need.top + 1,
      cols: need.right - need.left + 1,
    };
    samplePiece(result, points, need, field.window(window, step).values(), waiting);
  }
  return result;
}
