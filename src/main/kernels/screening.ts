/** Masks and outcomes take a byte for each pixel. */
import { bytes, callKernel, floats, reserve, withScratch } from './workspace';

const FLOAT = new Float32Array(1);
const FLOAT_BITS = new Int32Array(FLOAT.buffer);

/** The nearest 32-bit float that is on the bound or to one `side` of it, so that it passes the same values. */
function inwards(bound: number, side: number): number {
  FLOAT[0] = bound;
  if (side * (FLOAT[0] - bound) < 0) FLOAT_BITS[0] += side * Math.sign(bound);
  return FLOAT[0];
}

/** 1 from `min` to `max`, both included; `ifMissing` where there is no value. */
export function maskWithin(
  values: Float32Array,
  min: number,
  max: number,
  ifMissing = 0,
): Uint8Array {
  const mask = bytes(values.length);
  const inputs = [mask.length, values, inwards(min, 1), inwards(max, -1), ifMissing];
  callKernel('markWithin', [mask], inputs);
  return mask;
}

export function maskPresent(values: Float32Array): Uint8Array {
  return maskWithin(values, Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY);
}

export function maskMissing(values: Float32Array): Uint8Array {
  return maskWithin(values, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, 1);
}

/** How many pixels have a value in the first array and none in the second. */
export function countGaps(present: Float32Array, absent: Float32Array): number {
  return countEqual(intersect(maskPresent(present), maskMissing(absent)), 1);
}

export function maskEqual(values: Uint8Array, wanted: number): Uint8Array {
  const mask = bytes(values.length);
  callKernel('markEqual', [mask], [mask.length, values, wanted]);
  return mask;
}

export function intersect(first: Uint8Array, second: Uint8Array): Uint8Array {
  const mask = bytes(first.length);
  callKernel('intersect', [mask], [mask.length, first, second]);
  return mask;
}

export function unite(first: Uint8Array, second: Uint8Array): Uint8Array {
  const mask = bytes(first.length);
  callKernel('unite', [mask], [mask.length, first, second]);
  return mask;
}

/** Sets the values to 0 where the mask is. */
export function keepMarked(values: Uint8Array, mask: Uint8Array): void {
  callKernel('keepMarked', [values], [values.length, mask]);
}

/** Where a test failed, brings each level down to its limit. */
export function limitLevels(levels: Uint8Array, outcomes: Uint8Array, limits: Uint8Array): void {
  callKernel('limitLevels', [levels], [levels.length, outcomes, limits]);
}

export function countEqual(values: Uint8Array, wanted: number): number {
  return callKernel('countBytes', [], [values.length, values, wanted]);
}

export function holdsAnywhere(mask: Uint8Array): boolean {
  return Buffer.from(mask.buffer, mask.byteOffset, mask.length).includes(1);
}

export interface Bounds {
  min: number;
  max: number;
  /** The outcome where there is no value. */
  ifMissing: number;
}

/** Raises each outcome to that of its value: where the mask is 1, if there is a mask. */
export function judge(
  outcomes: Uint8Array,
  values: Float32Array,
  { min, max, ifMissing }: Bounds,
  mask?: Uint8Array,
): void {
  const inputs = [values, mask ?? 0, inwards(min, 1), inwards(max, -1), ifMissing];
  callKernel('judge', [outcomes], [outcomes.length, ...inputs]);
}

let state: Uint32Array | undefined;

/** How many pixels have each of the four outcomes. */
export function countOutcomes(outcomes: Uint8Array): number[] {
  state ??= reserve(Uint32Array, 3);
  callKernel('countOutcomes', [state], [outcomes.length, outcomes]);
  return [outcomes.length - state[0] - state[1] - state[2], state[0], state[1], state[2]];
}

/** Four to a byte. */
export function packOutcomes(outcomes: Uint8Array): Uint8Array {
  const packed = bytes(packedOutcomeBytes(outcomes.length));
  callKernel('packOutcomes', [packed], [outcomes.length, outcomes]);
  return packed;
}

export const packedOutcomeBytes = (pixels: number): number => 16 * Math.ceil(pixels / 64);

export function unpackOutcomes(packed: Uint8Array, pixels: number): Uint8Array {
  const outcomes = bytes(pixels);
  callKernel('unpackOutcomes', [outcomes], [pixels, packed]);
  return outcomes;
}

/** `best` where there is a value and 0 elsewhere. Then each failure takes its `step`, down to its `floor`. */
export function lowerLevels(
  values: Float32Array,
  best: number,
  failures: { outcomes: Uint8Array; step: number; floor: number }[],
): Uint8Array {
  const levels = bytes(values.length);
  callKernel('startLevels', [levels], [levels.length, values, best]);
  for (const { outcomes, step, floor } of failures)
    callKernel('lowerLevels', [levels], [levels.length, outcomes, step, floor]);
  return levels;
}

/**
 * The range in a square around each pixel, from an image with a border of (size − 1) / 2 all round.
 * Missing neighbours are skipped. It is NaN where the centre is missing or has no neighbour.
 * `fromCentre` gives the greatest value minus the centre's, instead of minus the least.
 */
export function squareRange(
  bordered: Float32Array,
  cols: number,
  size: number,
  fromCentre = false,
): Float32Array {
  const width = cols + size - 1;
  const rows = bordered.length / width - size + 1;
  const result = floats(rows * cols);
  withScratch(() => {
    const work = floats(3 * (width + 8));
    callKernel('squareRange', [result], [bordered, work, rows, cols, size, Number(fromCentre)]);
  });
  return result;
}
