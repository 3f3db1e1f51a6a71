import type { Compact } from '../../shared/model/products';
import { floatsIn } from './coded';
import { copyIn, copyOut, kernels, slot, strips, viewAt } from './workspace';

/** Fills `result` with the differences from index `start` on. */
export function subtractInto(
  result: Float32Array,
  first: Compact,
  second: Compact,
  start: number,
): void {
  for (const [from, count] of strips(result.length)) {
    kernels().subtract(
      count,
      floatsIn(slot(0), first, start + from, count),
      floatsIn(slot(1), second, start + from, count),
      slot(0),
    );
    copyOut(slot(0), result, from, count);
  }
}

/** The least and the greatest are both NaN if there is no number. */
export function extentOf(values: Compact): {
  least: number;
  greatest: number;
  hasGaps: boolean;
} {
  const state = viewAt(Float32Array, slot(1), 12)
    .fill(Infinity, 0, 4)
    .fill(-Infinity, 4, 8)
    .fill(0, 8);
  for (const [from, count] of strips(values.length))
    kernels().extent(count, floatsIn(slot(0), values, from, count), slot(1));
  const [least, greatest] = [Math.min(...state.subarray(0, 4)), Math.max(...state.subarray(4, 8))];
  const hasGaps = viewAt(Uint32Array, slot(1) + 32, 4).some(Boolean);
  return least <= greatest
    ? { least, greatest, hasGaps }
    : { least: Number.NaN, greatest: Number.NaN, hasGaps };
}

/** Whether any one byte has all of these bits. */
export function anyHasBits(bytes: Uint8Array, bits: number): boolean {
  return [...strips(bytes.length)].some(([from, count]) =>
    kernels().anyHasBits(count, copyIn(slot(0), bytes, from, count), bits),
  );
}
