import type { Grid, GridField } from '../../shared/model/products';
import { extentOf } from '../kernels/arrays';
import { blendOnEvenAxes } from '../kernels/grids';
import { GridAxis } from './grid-axis';

/** For many points, up to so many cells around them are read in one piece. */
const MANY_POINTS = 256;
const MOST_AT_ONCE = 2 ** 20;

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

/** Bilinear interpolation at each point. A large area of the grid is read one stored piece at a time, and only where the points touch it. */
export function sampleGrid(
  grid: Grid,
  field: GridField,
  step: number,
  lat: Float32Array,
  lon: Float32Array,
): Float32Array {
  const [yAxis, xAxis] = [new GridAxis(grid.lat, false), new GridAxis(grid.lon, true)];
  const [rows, cols] = [yAxis, xAxis].map((axis, at) => {
    const { least, greatest } = extentOf(at === 0 ? lat : lon);
    return axis.span(least, greatest);
  });
  if (lat.length >= MANY_POINTS && rows && cols && rows.count * cols.count <= MOST_AT_ONCE) {
    const values = field
      .window({ row: rows.from, col: cols.from, rows: rows.count, cols: cols.count }, step)
      .values();
    return blendOnEvenAxes(
      { values, top: rows.from, left: cols.from, cols: cols.count },
      [rows.axis, cols.axis],
      [lat, lon],
    );
  }

  const points = {
    yAxis,
    xAxis,
    y: lat.map((deg) => yAxis.position(deg)),
    x: lon.map((deg) => xAxis.position(deg)),
  };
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
