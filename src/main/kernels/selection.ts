/** Picks out pixels, and sorts them into bins. */
import { callKernel, floats, scratch } from './workspace';

/** The indices at which a mask is 1. */
export function indicesOf(mask: Uint8Array): Uint32Array {
  const indices = scratch(Uint32Array, mask.length);
  return indices.subarray(0, callKernel('listMarked', [indices], [mask.length, mask]));
}

export function valuesAt(values: Float32Array, indices: Uint32Array): Float32Array {
  const gathered = floats(indices.length);
  callKernel('gather', [gathered], [indices.length, values, indices]);
  return gathered;
}

/**
 * Puts the values of each bin side by side, in their order, and returns where each bin ends.
 * Bin n starts at n × `width`. Values without a key come last, in a bin of their own.
 */
export function sortIntoBins(
  sorted: Float32Array,
  values: Float32Array,
  keys: Float32Array,
  { first, count, width }: { first: number; count: number; width: number },
): Uint32Array {
  const ends = scratch(Uint32Array, count + 1).fill(0);
  const bins = scratch(Uint32Array, keys.length);
  callKernel('findBins', [bins, ends], [keys.length, keys, first, count, width]);
  callKernel('sortIntoBins', [sorted, ends], [keys.length, values, bins, count]);
  return ends;
}
