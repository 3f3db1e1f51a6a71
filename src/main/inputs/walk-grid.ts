/** Goes over a whole grid without holding more than a few stored pieces of it. */

import { validRange } from '../../shared/model/fields';
import type { Grid, GridField } from '../../shared/model/products';
import { type PixelWindow, Tiling } from '../../shared/model/windows';
import { extentOf } from '../kernels/arrays';
import { asImage } from '../products/image-field';
import { sweep } from '../threads/sweep';

/** Visits each piece's values, which last only as long as the visit. Pieces without any may be skipped. */
export function forEachPiece(
  { lat, lon }: Grid,
  field: GridField,
  { step, level }: { step?: number; level?: number },
  visit: (values: Float32Array, piece: PixelWindow) => void,
): void {
  const tiles = new Tiling({ rows: lat.length, cols: lon.length }, field.tile);
  for (let number = 0; number < tiles.count; number++) {
    const tile = tiles.window(number);
    const { image } = asImage(field.window(tile, step, level), tile);
    sweep(tile, (part) => {
      visit(image.read(part), { ...part, row: tile.row + part.row, col: tile.col + part.col });
    });
  }
}

/** The part of a grid in which a field has any value. */
export function filledWindow(grid: Grid, field: GridField): PixelWindow {
  let [top, bottom, left, right] = [grid.lat.length, 0, grid.lon.length, 0];
  forEachPiece(grid, field, {}, (values, piece) => {
    if (extentOf(values).gaps === values.length) return;
    for (let at = 0; at < values.length; at++) {
      if (Number.isNaN(values[at])) continue;
      const [row, col] = [piece.row + Math.floor(at / piece.cols), piece.col + (at % piece.cols)];
      top = Math.min(top, row);
      bottom = Math.max(bottom, row);
      left = Math.min(left, col);
      right = Math.max(right, col);
    }
  });
  if (top > bottom) return { row: 0, col: 0, rows: grid.lat.length, cols: grid.lon.length };
  return { row: top, col: left, rows: bottom - top + 1, cols: right - left + 1 };
}

/** The first and last time of a grid's cells: of them all, or of one part at the first step. */
export function observedSpan(grid: Grid, part?: PixelWindow): [number, number] {
  const { cellTimes } = grid;
  const stated = validRange(part ? grid.times.subarray(0, 1) : grid.times);
  if (!cellTimes) return stated;
  const times: number[] = [];
  for (let step = 0; step < (part ? 1 : cellTimes.offsets.steps); step++) {
    const note = (offsets: Float32Array): void => {
      const { least, greatest, gaps } = extentOf(offsets);
      if (gaps < offsets.length)
        times.push(cellTimes.decode(least, step), cellTimes.decode(greatest, step));
    };
    if (!part) forEachPiece(grid, cellTimes.offsets, { step }, note);
    else {
      const { image } = asImage(cellTimes.offsets.window(part), part);
      sweep(part, (window) => note(image.read(window)));
    }
  }
  return times.length > 0 ? validRange(times) : stated;
}
