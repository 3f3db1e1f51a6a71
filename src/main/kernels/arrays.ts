import { copyIn, copyOut, kernels, slot, strips, viewAt } from './workspace';

function usedEntries(entries: Uint8Array | Uint16Array): Uint8Array {
  if (entries instanceof Uint8Array) return new Uint8Array(2 ** 8).fill(1);
  const used = viewAt(Uint8Array, slot(1), 2 ** 16).fill(0);
  for (const [from, count] of strips(entries.length))
    kernels().markUsed(count, copyIn(slot(0), entries, from, count), slot(1));
  return used.slice();
}

/** Decodes each distinct entry once. */
export function lookUp(
  entries: Uint8Array | Uint16Array,
  decode: (entry: number) => number,
): Float32Array {
  const used = usedEntries(entries);
  const table = new Float32Array(used.length);
  for (let entry = used.indexOf(1); entry >= 0; entry = used.indexOf(1, entry + 1))
    table[entry] = decode(entry);
  const values = new Float32Array(entries.length);
  copyIn(slot(2), table);
  for (const [from, count] of strips(entries.length)) {
    kernels().lookUp(
      count,
      copyIn(slot(0), entries, from, count),
      slot(1),
      slot(2),
      entries.BYTES_PER_ELEMENT - 1,
    );
    copyOut(slot(1), values, from, count);
  }
  return values;
}

/** Fills `result` with the differences from index `start` on. */
export function subtractInto(
  result: Float32Array,
  first: Float32Array,
  second: Float32Array,
  start: number,
): void {
  for (const [from, count] of strips(result.length)) {
    kernels().subtract(
      count,
      copyIn(slot(0), first, start + from, count),
      copyIn(slot(1), second, start + from, count),
      slot(0),
    );
    copyOut(slot(0), result, from, count);
  }
}

/** The least and the greatest are both NaN if there is no number. */
export function extentOf(values: Float32Array): {
  least: number;
  greatest: number;
  hasGaps: boolean;
} {
  const state = viewAt(Float32Array, slot(1), 12)
    .fill(Infinity, 0, 4)
    .fill(-Infinity, 4, 8)
    .fill(0, 8);
  for (const [from, count] of strips(values.length))
    kernels().extent(count, copyIn(slot(0), values, from, count), slot(1));
  const [least, greatest] = [Math.min(...state.subarray(0, 4)), Math.max(...state.subarray(4, 8))];
  const hasGaps = viewAt(Uint32Array, slot(1) + 32, 4).some(Boolean);
  return least <= greatest
    ? { least, greatest, hasGaps }
    : { least: Number.NaN, greatest: Number.NaN, hasGaps };
}
