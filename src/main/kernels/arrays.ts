/** Arithmetic on the pixels of a window. Results lie in the scratch memory. */
import { bytes, callKernel, floats, piecesOf, reserve } from './workspace';

export function subtract(first: Float32Array, second: Float32Array): Float32Array {
  const result = floats(first.length);
  callKernel('subtract', [result], [result.length, first, second]);
  return result;
}

/** `values`, with `others` where they are missing. */
export function withGapsFilled(values: Float32Array, others: Float32Array): Float32Array {
  const result = floats(values.length);
  callKernel('fillGaps', [result], [result.length, values, others]);
  return result;
}

/** `values` where the mask is 1, and missing elsewhere. */
export function onlyWhere(values: Float32Array, mask: Uint8Array): Float32Array {
  const result = floats(values.length);
  callKernel('onlyWhere', [result], [result.length, values, mask]);
  return result;
}

/** What is missing stays so. */
export function clamped(values: Float32Array, min: number, max: number): Float32Array {
  const result = floats(values.length);
  callKernel('clamp', [result], [result.length, values, min, max]);
  return result;
}

export function toFloats(values: Uint8Array): Float32Array {
  const result = floats(values.length);
  callKernel('toFloats', [result], [result.length, values]);
  return result;
}

/** Of whole numbers from 0 to 255. What is missing becomes 0. */
export function toBytes(values: Float32Array): Uint8Array {
  const result = bytes(values.length);
  callKernel('toBytes', [result], [result.length, values]);
  return result;
}

export interface Extent {
  /** Both are NaN if there is no number. */
  least: number;
  greatest: number;
  gaps: number;
}

let state: Float32Array | undefined;

/** Of an array of any length. */
export function extentOf(values: Float32Array): Extent {
  state ??= reserve(Float32Array, 2);
  state[0] = Number.POSITIVE_INFINITY;
  state[1] = Number.NEGATIVE_INFINITY;
  let gaps = 0;
  for (const piece of piecesOf(values))
    gaps += callKernel('extent', [state], [piece.length, piece]);
  return gaps < values.length
    ? { least: state[0], greatest: state[1], gaps }
    : { least: Number.NaN, greatest: Number.NaN, gaps };
}

/** Whether any one byte has all of these bits. */
export function anyHasBits(values: Uint8Array, bits: number): boolean {
  return piecesOf(values).some((piece) =>
    callKernel('anyHasBits', [], [piece.length, piece, bits]),
  );
}

/** `fallback` is worked out only if there is a gap to fill. */
export function orElse(
  known: Float32Array | undefined,
  fallback: () => Float32Array,
): Float32Array {
  if (!known) return fallback();
  return extentOf(known).gaps === 0 ? known : withGapsFilled(known, fallback());
}
