/** The strips of rows in which a swath is placed, sent to the page and drawn. */
import type { ScanLayout } from '../model/products';

/** The first row, and the row after the last. */
export type Rows = [from: number, to: number];

export interface SwathShape {
  rows: number;
  cols: number;
  scans?: ScanLayout;
}

/** Of a block of the mesh, in pixels. Where there are scans, a block may be as high as one. */
export const LARGEST_SIDE = 32;
/** Few enough for the page to take a strip in one short task. */
const STRIP_PIXELS = 2 ** 20;
const SMALL_PIXELS = 2 ** 22;

/** A large swath is drawn as its strips arrive. A small one is quick enough to be drawn whole. */
export function isLarge({ rows, cols }: SwathShape): boolean {
  return rows * cols > SMALL_PIXELS;
}

/** No scan, and no block of the mesh, lies in two strips. */
export function stripsOf({ rows, cols, scans }: SwathShape): Rows[] {
  const unit = scans?.rowsPerScan ?? LARGEST_SIDE;
  const height = unit * Math.max(1, Math.floor(STRIP_PIXELS / (unit * cols)));
  const strips: Rows[] = [];
  for (let top = -(scans?.rowsCut ?? 0); top < rows; top += height)
    strips.push([Math.max(0, top), Math.min(rows, top + height)]);
  return strips;
}
