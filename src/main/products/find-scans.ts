import type { Field, ScanLayout } from '../../shared/model/products';
import { length, subtract, toVector, type Vector } from '../../shared/model/sphere';

const SAMPLED_COLUMNS = 16;
/** How much more the track must kink at one phase than at any other. */
const MIN_CONTRAST = 3;

/**
 * Finds where scans begin in a file that may have been cut mid-scan. The step from one row to the
 * next is steady inside a scan and different between two. Returns undefined where that does not
 * show, as in files whose rows were re-sorted to remove the bow tie.
 */
export function findScans(
  [lat, lon]: Field[],
  rows: number,
  cols: number,
  rowsPerScan: number,
): ScanLayout | undefined {
  if (rowsPerScan === 1) return undefined;
  const [lats, lons] = [lat.values(), lon.values()];
  const kinks = new Float64Array(rowsPerScan);
  for (let col = 0; col < cols; col += Math.ceil(cols / SAMPLED_COLUMNS)) {
    const at = (row: number): Vector => toVector(lats[row * cols + col], lons[row * cols + col]);
    const stepTo = (row: number): Vector => subtract(at(row), at(row - 1));
    for (let row = 2; row < rows - 1; row++) {
      const step = stepTo(row);
      const kink = Math.min(
        length(subtract(step, stepTo(row - 1))),
        length(subtract(step, stepTo(row + 1))),
      );
      if (kink > 0) kinks[row % rowsPerScan] += kink;
    }
  }
  const [largest, second] = kinks.toSorted().reverse();
  if (!(largest > MIN_CONTRAST * second)) return undefined;
  return { rowsPerScan, rowsCut: (rowsPerScan - kinks.indexOf(largest)) % rowsPerScan };
}
