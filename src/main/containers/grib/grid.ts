/** Regular grids of latitude and longitude, and the order of their points. */
import type { LatLonGrid, Unread } from './field';
import { ensure } from './octets';

/** A global grid of 0.05° has 26 million. */
const MAX_POINTS = 2 ** 26;
/** GRIB 1 gives angles in thousandths of a degree. */
const ROUNDING_DEG = 0.0011;
const [WESTWARD, NORTHWARD, BY_COLUMN, ALTERNATING, STAGGERED] = [0x80, 0x40, 0x20, 0x10, 0x0e];

export interface StatedGrid {
  rows: number;
  cols: number;
  first: { latDeg: number; lonDeg: number };
  last: { latDeg: number; lonDeg: number };
  latStepDeg?: number;
  lonStepDeg?: number;
  scanningMode: number;
}

export const unreadGrid = (name: string): Unread => ({ unread: 'grid', name });

const fits = (spanDeg: number, points: number, stepDeg?: number): boolean =>
  !stepDeg || points < 2 || Math.abs(spanDeg / (points - 1) - stepDeg) <= ROUNDING_DEG;

export function regularGrid(stated: StatedGrid): LatLonGrid | Unread {
  const { rows, cols, first, last, scanningMode } = stated;
  if (scanningMode & STAGGERED) return unreadGrid('staggered regular_ll');
  ensure(rows * cols > 0, 'its grid has no points');
  if (rows * cols > MAX_POINTS)
    return unreadGrid(`regular_ll beyond the limit of ${MAX_POINTS} points`);
  const [south, north] = scanningMode & NORTHWARD ? [first, last] : [last, first];
  const [west, east] = scanningMode & WESTWARD ? [last, first] : [first, last];
  let spanDeg = east.lonDeg - west.lonDeg;
  if (spanDeg < 0 || (spanDeg === 0 && cols > 1)) spanDeg += 360;
  ensure(
    south.latDeg <= north.latDeg && spanDeg >= 0,
    'the corners of its grid contradict its scanning mode',
  );
  ensure(
    fits(north.latDeg - south.latDeg, rows, stated.latStepDeg) &&
      fits(spanDeg, cols, stated.lonStepDeg),
    'the corners of its grid contradict its spacing',
  );
  // GRIB 2 writes a western longitude as one above 180.
  const westDeg =
    west.lonDeg >= 180 && west.lonDeg + spanDeg >= 360 ? west.lonDeg - 360 : west.lonDeg;
  const [southDeg, northDeg] = [south.latDeg, north.latDeg];
  return { rows, cols, southDeg, northDeg, westDeg, eastDeg: westDeg + spanDeg, scanningMode };
}

export function isSameGrid(a: LatLonGrid, b: LatLonGrid): boolean {
  const apart = [
    a.southDeg - b.southDeg,
    a.northDeg - b.northDeg,
    ...[a.westDeg - b.westDeg, a.eastDeg - b.eastDeg].map(
      (deg) => deg - 360 * Math.round(deg / 360),
    ),
  ];
  return (
    a.rows === b.rows && a.cols === b.cols && apart.every((deg) => Math.abs(deg) <= ROUNDING_DEG)
  );
}

export function describeGrid({ rows, cols, southDeg, westDeg }: LatLonGrid): string {
  return `${cols} × ${rows} points from ${southDeg}°N ${westDeg}°E`;
}

function evenly(from: number, to: number, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, at) =>
    at > 0 && at === count - 1 ? to : from + (at * (to - from)) / Math.max(1, count - 1),
  );
}

/** Rows keep the direction in which the grid stores them. Columns always run east. */
export function axesOf(grid: LatLonGrid): { lat: Float64Array; lon: Float64Array } {
  const lat = evenly(grid.southDeg, grid.northDeg, grid.rows);
  return {
    lat: grid.scanningMode & NORTHWARD ? lat : lat.reverse(),
    lon: evenly(grid.westDeg, grid.eastDeg, grid.cols),
  };
}

/** Puts values that are in the order of `grid` into `target`, along the axes of `shown`. */
export function arrange(
  values: Float64Array,
  { rows, cols, scanningMode }: LatLonGrid,
  shown: LatLonGrid,
  target: Float32Array,
): void {
  const isUpturned = (scanningMode ^ shown.scanningMode) & NORTHWARD;
  const [rowStep, colStep] = [isUpturned ? -cols : cols, scanningMode & WESTWARD ? -1 : 1];
  const corner = (isUpturned ? (rows - 1) * cols : 0) + (scanningMode & WESTWARD ? cols - 1 : 0);
  const [lines, length, lineStep, step] =
    scanningMode & BY_COLUMN ? [cols, rows, colStep, rowStep] : [rows, cols, rowStep, colStep];
  for (let line = 0; line < lines; line++) {
    const isReversed = scanningMode & ALTERNATING && line % 2 === 1;
    for (let at = 0; at < length; at++)
      target[corner + line * lineStep + (isReversed ? length - 1 - at : at) * step] =
        values[line * length + at];
  }
}
