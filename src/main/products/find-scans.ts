import type { ImageField, ScanLayout } from '../../shared/model/products';
import { length, subtract, toVector, type Vector } from '../../shared/model/sphere';
import { isLarge, type PixelWindow } from '../../shared/model/windows';
import { sweep } from '../threads/sweep';

const SAMPLED_COLUMNS = 16;
/** In a large swath, so many rows with positions are enough: 32 scans of VIIRS. */
const SAMPLED_ROWS = 512;
/** How much more the track must kink at one phase than at any other. */
const MIN_CONTRAST = 3;

/** The places down each of some columns. */
function sampleColumns([lat, lon]: ImageField[]): Vector[][] {
  const { image } = lat;
  const step = Math.ceil(image.cols / SAMPLED_COLUMNS);
  const columns: Vector[][] = Array.from({ length: Math.ceil(image.cols / step) }, () => []);
  const located = new Set<number>();
  sweep(image, (strip: PixelWindow) => {
    const [lats, lons] = [image.read(strip), lon.image.read(strip)];
    for (let col = step * Math.ceil(strip.col / step); col < strip.col + strip.cols; col += step) {
      for (let down = 0; down < strip.rows; down++) {
        const at = down * strip.cols + col - strip.col;
        columns[col / step].push(toVector(lats[at], lons[at]));
        if (!Number.isNaN(lats[at] + lons[at])) located.add(strip.row + down);
      }
    }
    return isLarge(image) && located.size >= SAMPLED_ROWS;
  });
  return columns;
}

/**
 * Finds where scans begin in a file that may have been cut mid-scan. The step from one row to the
 * next is steady inside a scan and different between two. Returns undefined where that does not
 * show, as in files whose rows were re-sorted to remove the bow tie.
 */
export function findScans(positions: ImageField[], rowsPerScan: number): ScanLayout | undefined {
  if (rowsPerScan === 1) return undefined;
  const kinks = new Float64Array(rowsPerScan);
  for (const places of sampleColumns(positions)) {
    const steps = places.map((place, row) => subtract(place, places[row - 1] ?? place));
    for (let row = 2; row < places.length - 1; row++) {
      const kink = Math.min(
        length(subtract(steps[row], steps[row - 1])),
        length(subtract(steps[row], steps[row + 1])),
      );
      if (kink > 0) kinks[row % rowsPerScan] += kink;
    }
  }
  const [largest, second] = kinks.toSorted().reverse();
  if (!(largest > MIN_CONTRAST * second)) return undefined;
  return { rowsPerScan, rowsCut: (rowsPerScan - kinks.indexOf(largest)) % rowsPerScan };
}
