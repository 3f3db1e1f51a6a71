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
/** The user waits for the first strip with nothing to see, so it is kept short. */
const FIRST_STRIP_PIXELS = 2 ** 18;

/** No scan, and no block of the mesh, lies in two strips. */
export function mapStripsOf({ rows, cols, scans }: SwathShape): Rows[] {
  const unit = scans?.rowsPerScan ?? LARGEST_SIDE;
  const strips: Rows[] = [];
  for (let top = -(scans?.rowsCut ?? 0); top < rows; ) {
    const pixels = strips.length === 0 ? FIRST_STRIP_PIXELS : STRIP_PIXELS;
    const bottom = top + unit * Math.max(1, Math.floor(pixels / (unit * cols)));
    strips.push([Math.max(0, top), Math.min(rows, bottom)]);
    top = bottom;
  }
  return strips;
}
