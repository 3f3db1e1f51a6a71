/** Quantities over fixed 2 × 2 arrays of pixels; all four pixels get the array's value. */
import { derived } from './quantities';
import type { Quantity } from './screen';

type Reduce = (sum: number, count: number, least: number, greatest: number) => number;

/** Missing pixels are skipped, and stay missing. */
function overBlocks(values: Float32Array, cols: number, reduce: Reduce): Float32Array {
  const result = new Float32Array(values.length);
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

export function blockMean(label: string, source: Quantity): Quantity {
  const quantity = derived(`${label}, 2 × 2 mean`, source.units, [source], ([values], { cols }) =>
    overBlocks(values, cols, (sum, count) => sum / count),
  );
  return { ...quantity, gap: source.gap };
}

export function blockRange(label: string, source: Quantity): Quantity {
  const quantity = derived(`${label} range, 2 × 2`, source.units, [source], ([values], { cols }) =>
    overBlocks(values, cols, (_, count, least, greatest) =>
      count > 1 ? greatest - least : Number.NaN,
    ),
  );
  return { ...quantity, gap: source.gap ?? 'no valid neighbour' };
}
