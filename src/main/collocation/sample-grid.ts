import type { Grid, GridAxis, GridField } from '../../shared/model';

/** Points are taken in runs, so that a whole orbit never needs the whole of a fine grid. */
const POINTS_PER_READ = 2 ** 20;

/** Finds the cell at or before a coordinate and the share of the way to the next. */
class AxisLocator {
  cell = 0;
  next = 0;
  share = 0;
  /** Cells in a full circle. */
  private readonly period: number;
  private readonly wraps: boolean;

  constructor(
    readonly axis: GridAxis,
    private readonly isLongitude: boolean,
  ) {
    this.period = 360 / Math.abs(axis.step);
    this.wraps = isLongitude && Math.abs(this.period - axis.count) < 0.5;
  }

  /** False outside the grid. In the outer half of an edge cell, that cell's value holds. */
  locate(coordinateDeg: number): boolean {
    const { first, step, count } = this.axis;
    let position = (coordinateDeg - first) / step;
    if (this.isLongitude) position -= this.period * Math.floor((position + 0.5) / this.period);
    if (this.wraps) {
      if (Number.isNaN(position)) return false;
      if (position < 0) position += count;
    } else {
      if (!(position >= -0.5 && position <= count - 0.5)) return false;
      position = Math.max(0, Math.min(count - 1, position));
    }
    this.cell = Math.min(count - 1, Math.floor(position));
    this.next = this.wraps ? (this.cell + 1) % count : Math.min(count - 1, this.cell + 1);
    this.share = position - this.cell;
    return true;
  }
}

/** The shortest run of cells, possibly passing the end of the axis, that holds every used one. */
function coveringRun(used: Uint8Array): { start: number; count: number } {
  const cells = [...used.keys()].filter((cell) => used[cell]);
  let start = cells[0];
  let widestGap = used.length - cells[cells.length - 1] + cells[0];
  for (let at = 1; at < cells.length; at++) {
    if (cells[at] - cells[at - 1] <= widestGap) continue;
    widestGap = cells[at] - cells[at - 1];
    start = cells[at];
  }
  return { start, count: used.length - widestGap + 1 };
}

/** Reads the cells that are marked and returns a function that gives any of their values. */
function readCells(
  field: GridField,
  usedRows: Uint8Array,
  usedCols: Uint8Array,
): (row: number, col: number) => number {
  const row = usedRows.indexOf(1);
  const rows = usedRows.lastIndexOf(1) - row + 1;
  const { start, count } = coveringRun(usedCols);
  const eastCols = Math.max(0, start + count - usedCols.length);
  const westCols = count - eastCols;
  const west = field.read({ row, rows, col: start, cols: westCols });
  const east = eastCols ? field.read({ row, rows, col: 0, cols: eastCols }) : west;
  return (cellRow, col) =>
    col >= start
      ? west[(cellRow - row) * westCols + col - start]
      : east[(cellRow - row) * eastCols + col];
}

function sampleRun(
  grid: Grid,
  field: GridField,
  lat: Float32Array,
  lon: Float32Array,
): Float32Array {
  const y = new AxisLocator(grid.lat, false);
  const x = new AxisLocator(grid.lon, true);
  const usedRows = new Uint8Array(grid.lat.count);
  const usedCols = new Uint8Array(grid.lon.count);
  for (let i = 0; i < lat.length; i++) {
    if (!y.locate(lat[i]) || !x.locate(lon[i])) continue;
    usedRows[y.cell] = usedRows[y.next] = 1;
    usedCols[x.cell] = usedCols[x.next] = 1;
  }
  const values = new Float32Array(lat.length).fill(Number.NaN);
  if (!usedRows.includes(1)) return values;

  const valueAt = readCells(field, usedRows, usedCols);
  for (let i = 0; i < lat.length; i++) {
    if (!y.locate(lat[i]) || !x.locate(lon[i])) continue;
    let sum = 0;
    let weights = 0;
    for (let corner = 0; corner < 4; corner++) {
      const value = valueAt(corner & 2 ? y.next : y.cell, corner & 1 ? x.next : x.cell);
      if (Number.isNaN(value)) continue;
      const weight = (corner & 2 ? y.share : 1 - y.share) * (corner & 1 ? x.share : 1 - x.share);
      sum += weight * value;
      weights += weight;
    }
    values[i] = sum / weights;
  }
  return values;
}

/**
 * Bilinear interpolation at each point. Beside a coast, the corners that have a value share the
 * whole weight. Only the cells that the points touch are read.
 */
export function sampleGrid(
  grid: Grid,
  field: GridField,
  lat: Float32Array,
  lon: Float32Array,
): Float32Array {
  const values = new Float32Array(lat.length);
  for (let start = 0; start < lat.length; start += POINTS_PER_READ) {
    const end = start + POINTS_PER_READ;
    values.set(sampleRun(grid, field, lat.subarray(start, end), lon.subarray(start, end)), start);
  }
  return values;
}
