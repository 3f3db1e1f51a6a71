/** Quantities over fixed 2 × 2 arrays of pixels; all four pixels get the array's value. */
import { copyShared, pixelsIn } from '../../shared/model/windows';
import { floats } from '../kernels/workspace';
import { quantityOf } from './quantities';
import type { Quantity } from './screen';

type Reduce = (sum: number, count: number, least: number, greatest: number) => number;

/** Missing pixels are skipped, and stay missing. */
function overBlocks(values: Float32Array, cols: number, reduce: Reduce): Float32Array {
  const result = floats(values.length);
  const rows = values.length / cols;
  for (let top = 0; top < rows; top += 2) {
    for (let left = 0; left < cols; left += 2) {
      const [bottom, right] = [Math.min(rows, top + 2), Math.min(cols, left + 2)];
      let [sum, count, least, greatest] = [
        0,
        0,
        Number.POSITIVE_INFINITY,
        Number.NEGATIVE_INFINITY,
      ];
      for (let row = top; row < bottom; row++) {
        for (let index = row * cols + left; index < row * cols + right; index++) {
          if (Number.isNaN(values[index])) continue;
          sum += values[index];
          count++;
          least = Math.min(least, values[index]);
          greatest = Math.max(greatest, values[index]);
        }
      }
      const value = reduce(sum, count, least, greatest);
      for (let row = top; row < bottom; row++) {
        for (let index = row * cols + left; index < row * cols + right; index++) {
          result[index] = Number.isNaN(values[index]) ? Number.NaN : value;
        }
      }
    }
  }
  return result;
}

/** The arrays are counted from the swath's first pixel, so a window is widened to whole ones. */
function ofBlocks(label: string, source: Quantity, reduce: Reduce): Quantity {
  return quantityOf(label, source.units, [source], (scene) => {
    const { row, col, rows, cols } = scene.window;
    const even = (length: number): number => length + (length % 2);
    const blocks = scene.over({
      row: row - (row % 2),
      col: col - (col % 2),
      rows: even(rows + (row % 2)),
      cols: even(cols + (col % 2)),
    });
    const values = overBlocks(source.values(blocks), blocks.cols, reduce);
    return copyShared(values, blocks.window, floats(pixelsIn(scene)), scene.window);
  });
}

export function blockMean(label: string, source: Quantity): Quantity {
  const quantity = ofBlocks(`${label}, 2 × 2 mean`, source, (sum, count) => sum / count);
  return { ...quantity, gap: source.gap };
}

export function blockRange(label: string, source: Quantity): Quantity {
  const quantity = ofBlocks(`${label} range, 2 × 2`, source, (_, count, least, greatest) =>
    count > 1 ? greatest - least : Number.NaN,
  );
  return { ...quantity, gap: source.gap ?? 'no valid neighbour' };
}
