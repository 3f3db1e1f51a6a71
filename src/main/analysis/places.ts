/** Samples summed by where they lie, which is all that an interval needs of them. */
import { type LatLon, wrapLongitude } from '../../shared/model/sphere';
import { CELLS_PER_DEGREE, NO_CELL } from '../kernels/cells';

const [ROWS, COLS] = [180 * CELLS_PER_DEGREE, 360 * CELLS_PER_DEGREE];
const COARSE_CELLS = 2 * CELLS_PER_DEGREE;

/**
 * Plain JSON, which merges with `addSums`. A key is a cell's number, and then, after a space, the
 * name of the platform if there is one.
 */
export interface PlaceSums {
  counts: Record<string, number>;
  sums: Record<string, number>;
}

export const noPlaces = (): PlaceSums => ({ counts: {}, sums: {} });

export function addToPlace(
  { counts, sums }: PlaceSums,
  key: string | number,
  sum: number,
  count = 1,
): void {
  counts[key] = (counts[key] ?? 0) + count;
  sums[key] = (sums[key] ?? 0) + sum;
}

export function cellOf(latDeg: number, lonDeg: number): number {
  const row = Math.min(ROWS - 1, Math.floor(latDeg * CELLS_PER_DEGREE) + ROWS / 2);
  const col = (Math.floor(wrapLongitude(lonDeg) * CELLS_PER_DEGREE) + COLS / 2) % COLS;
  return row >= 0 && col >= 0 ? row * COLS + col : NO_CELL;
}

export function placeKey(latDeg: number, lonDeg: number, platform?: string | null): string {
  return platform ? `${cellOf(latDeg, lonDeg)} ${platform}` : `${cellOf(latDeg, lonDeg)}`;
}

export function centreOf(cell: number): LatLon | undefined {
  if (cell === NO_CELL) return undefined;
  return {
    lat: (Math.floor(cell / COLS) + 0.5) / CELLS_PER_DEGREE - 90,
    lon: ((cell % COLS) + 0.5) / CELLS_PER_DEGREE - 180,
  };
}

/** The cell that stands for its square of 2°, where there would be too many of the finer ones to keep. */
function coarseCell(cell: number): number {
  if (cell === NO_CELL) return cell;
  const middle = (index: number): number => index - (index % COARSE_CELLS) + COARSE_CELLS / 2;
  return middle(Math.floor(cell / COLS)) * COLS + middle(cell % COLS);
}

/** From the results of `sumByCell`. */
export function placesOf(
  all: Float64Array[],
  keyOf: (cell: number) => string | number = Number,
): PlaceSums {
  const places = noPlaces();
  for (const triples of all) {
    for (let at = 0; at < triples.length; at += 3)
      addToPlace(places, keyOf(triples[at]), triples[at + 2], triples[at + 1]);
  }
  return places;
}

export function coarsened({ counts, sums }: PlaceSums): PlaceSums {
  const coarse = noPlaces();
  for (const key of Object.keys(counts)) {
    const coarseKey = key.replace(/^\d+/, (cell) => String(coarseCell(Number(cell))));
    addToPlace(coarse, coarseKey, sums[key], counts[key]);
  }
  return coarse;
}
