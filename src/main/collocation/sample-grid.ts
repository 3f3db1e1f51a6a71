/** Bilinear interpolation in a grid, of which only the cells around the points are read. */
import type { Grid, GridField } from '../../shared/model/products';
import { copyShared, type PixelWindow, pixelsIn, wholeWindow } from '../../shared/model/windows';
import { blend, type Points, type Reach, reachOf } from '../kernels/grids';
import { floats, withScratch } from '../kernels/workspace';
import { axesOf, type GridAxis } from './grid-axis';

/** Points that span more cells than this allows are halved, as a slanting strip covers little of its box. */
const CELLS_PER_POINT = 3;
const FEW_CELLS = 2 ** 13;

interface Layer {
  yAxis: GridAxis;
  xAxis: GridAxis;
  read(window: PixelWindow): Float32Array;
}

/** With the row and column after the last. */
function cellsUnder({ top, bottom, left, right }: Reach): PixelWindow {
  return { row: top, col: left, rows: bottom - top + 2, cols: right - left + 2 };
}

/** Past the end of an axis come its first cells if it wraps, and else its last again. */
function readCells({ yAxis, xAxis, read }: Layer, window: PixelWindow): Float32Array {
  const parts = yAxis.runs(window.row, window.rows).flatMap((down) =>
    xAxis.runs(window.col, window.cols).map((across) => {
      const size = { rows: down.count, cols: across.count };
      const cells = read({ row: down.cell, col: across.cell, ...size });
      return { cells, place: { row: down.from, col: across.from, ...size } };
    }),
  );
  if (parts.length === 1) return parts[0].cells;
  const all = floats(pixelsIn(window));
  for (const { cells, place } of parts) copyShared(cells, place, all, window);
  return all;
}

function halves(points: Points): Points[] {
  const { first, rows, cols, stride } = points;
  if (cols >= rows) {
    const half = cols >> 1;
    return [
      { ...points, cols: half },
      { ...points, first: first + half, cols: cols - half },
    ];
  }
  const half = rows >> 1;
  return [
    { ...points, rows: half },
    { ...points, first: first + half * stride, rows: rows - half },
  ];
}

function samplePoints(result: Float32Array, layer: Layer, points: Points): void {
  const plain = reachOf(points);
  if (!plain) return;
  const { wraps, count } = layer.xAxis;
  // Points on both sides of the grid's seam lie close together.
  const turn = wraps && plain.right - plain.left > count / 2 ? count : 0;
  const reach = turn ? (reachOf(points, turn) as Reach) : plain;
  const window = cellsUnder(reach);
  if (pixelsIn(window) > Math.max(FEW_CELLS, CELLS_PER_POINT * pixelsIn(points))) {
    for (const half of halves(points)) samplePoints(result, layer, half);
    return;
  }
  withScratch(() => blend(result, points, readCells(layer, window), reach, turn));
}

/** At the points of one window, in rows of `cols`. A point without a position costs next to nothing. */
export function sampleGrid(
  grid: Grid,
  field: GridField,
  step: number,
  lat: Float32Array,
  lon: Float32Array,
  cols = lat.length,
): Float32Array {
  const result = floats(lat.length).fill(Number.NaN);
  if (result.length === 0) return result;
  const [yAxis, xAxis] = axesOf(grid);

  function read(window: PixelWindow): Float32Array {
    const cells = field.window(window, step);
    return cells.image?.read(wholeWindow(window)) ?? cells.values();
  }

  withScratch(() => {
    const [y, x] = [yAxis.positions(lat), xAxis.positions(lon, lat)];
    const points = { y, x, first: 0, rows: lat.length / cols, cols, stride: cols };
    samplePoints(result, { yAxis, xAxis, read }, points);
  });
  return result;
}
