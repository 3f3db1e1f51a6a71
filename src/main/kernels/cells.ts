/** Samples summed by the cell of latitude and longitude that they lie in. */
import { lazy } from '../../shared/model/lazy';
import { callKernel, floats, reserve, scratch, withScratch } from './workspace';

export const CELLS_PER_DEGREE = 2;
/** The cells count east from 180° W, and then north from the South Pole. This one is for samples without a position. */
export const NO_CELL = 180 * 360 * CELLS_PER_DEGREE ** 2;

const slots = lazy(() => reserve(Uint32Array, NO_CELL + 1).fill(0));

/** Of some pixels of a window. The result lies in the scratch memory. */
export function cellsAt(
  latDeg: Float32Array,
  lonDeg: Float32Array,
  pixels: Uint32Array,
): Float32Array {
  const cells = floats(pixels.length);
  callKernel('findCells', [cells], [pixels.length, pixels, latDeg, lonDeg, CELLS_PER_DEGREE]);
  return cells;
}

/** A cell's number, count and sum, for each cell that has values. The result holds nothing of the scratch memory. */
export function sumByCell(values: Float32Array, cells: Float32Array): Float64Array {
  const known = slots();
  return withScratch(() => {
    const sums = scratch(Float64Array, 3 * Math.min(values.length, NO_CELL + 1));
    return sums.slice(
      0,
      3 * callKernel('sumByCell', [sums, known], [values.length, values, cells]),
    );
  });
}
