/** Goes over a whole grid without holding more than one stored piece of it. */

import type { Field, Grid, GridField, GridWindow } from '../../shared/model/products';
import { collectGarbage } from '../containers/collect-garbage';

/** A loop that makes only arrays of this size lets over 100 MB of them pile up before V8 collects. */
const LARGE_TILE_CELLS = 4_000_000;

export function forEachTile(
  { lat, lon }: Grid,
  { tile }: GridField,
  visit: (tile: GridWindow) => void,
): void {
  for (let row = 0; row < lat.length; row += tile.rows) {
    for (let col = 0; col < lon.length; col += tile.cols) {
      const [rows, cols] = [
        Math.min(tile.rows, lat.length - row),
        Math.min(tile.cols, lon.length - col),
      ];
      visit({ row, col, rows, cols });
      if (rows * cols > LARGE_TILE_CELLS) collectGarbage();
    }
  }
}

/** Equal stored numbers in a row are decoded once: a large grid is mostly one long run of fill. */
export function forEachRun(
  field: Field,
  visit: (value: number, start: number, end: number) => void,
): void {
  const stored = field.stored?.() ?? field.values();
  for (let start = 0, end = 1; start < stored.length; start = end++) {
    const number = stored[start];
    while (stored[end] === number) end++;
    visit(field.pixel(start).value, start, end);
  }
}
