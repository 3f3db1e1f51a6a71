import type { Coded, Compact } from '../../shared/model/products';
import { floatsIn, tabulate } from './coded';
import { OUTCOMES_PER_BYTE, type Outcomes } from './outcomes';
import { copyIn, copyOut, kernels, STRIP_PIXELS, slot, strips, viewAt } from './workspace';

/** Beyond the slots that other kernels use, as those run in the middle of a test. */
const [VALUES, MASK, OUTCOMES, IMAGE] = [4, 5, 6, 7].map(slot);

/** The first row of each strip, and the row after its last. Each starts on a whole byte of `Outcomes`. */
export function* rowStrips(rows: number, cols: number): Generator<[from: number, to: number]> {
  const step = OUTCOMES_PER_BYTE * Math.max(1, Math.floor(STRIP_PIXELS / cols / OUTCOMES_PER_BYTE));
  for (let from = 0; from < rows; from += step) yield [from, Math.min(rows, from + step)];
}

const FLOAT = new Float32Array(1);
const FLOAT_BITS = new Int32Array(FLOAT.buffer);

/** The nearest 32-bit float that is on the bound or to one `side` of it, so that it passes the same values. */
function inwards(bound: number, side: number): number {
  FLOAT[0] = bound;
  if (side * (FLOAT[0] - bound) < 0) FLOAT_BITS[0] += side * Math.sign(bound);
  return FLOAT[0];
}

/** Strips in which it holds nowhere are not written, and so take no memory. */
export function markWithin(mask: Uint8Array, values: Float32Array, min: number, max: number): void {
  for (const [from, count] of strips(values.length)) {
    kernels().markWithin(
      count,
      copyIn(VALUES, values, from, count),
      MASK,
      inwards(min, 1),
      inwards(max, -1),
    );
    if (kernels().countBytes(count, MASK, 1) > 0) copyOut(MASK, mask, from, count);
  }
}

export interface Judgement {
  values: Float32Array;
  /** It applies where all of these are 1. */
  masks: Uint8Array[];
  min: number;
  max: number;
  ifMissing: number;
}

/** Raises each outcome to the worst that the judgements give it, and adds to the count of each outcome. */
export function judgeAll(outcomes: Uint8Array, judgements: Judgement[], counts: number[]): void {
  for (const [from, count] of strips(outcomes.length)) {
    copyIn(OUTCOMES, outcomes, from, count);
    for (const [at, { values, masks, min, max, ifMissing }] of judgements.entries()) {
      if (values !== judgements[at - 1]?.values) copyIn(VALUES, values, from, count);
      viewAt(Uint8Array, MASK, count).fill(1);
      for (const mask of masks)
        kernels().intersect(count, MASK, copyIn(slot(0), mask, from, count));
      kernels().judge(count, VALUES, MASK, OUTCOMES, inwards(min, 1), inwards(max, -1), ifMissing);
    }
    for (const outcome of counts.keys())
      counts[outcome] += kernels().countBytes(count, OUTCOMES, outcome);
    copyOut(OUTCOMES, outcomes, from, count);
  }
}

/** `best` where there is a value and 0 elsewhere. Then each failure takes its `step`, down to its `floor`. */
export function lowerLevels(
  values: Float32Array,
  best: number,
  failures: { outcomes: Outcomes; step: number; floor: number }[],
): Coded {
  const levels = new Uint8Array(values.length);
  for (const [from, count] of strips(values.length)) {
    kernels().startLevels(count, copyIn(VALUES, values, from, count), MASK, best);
    for (const { outcomes, step, floor } of failures)
      kernels().lowerLevels(count, outcomes.copyIn(OUTCOMES, from, count), MASK, step, floor);
    copyOut(MASK, levels, from, count);
  }
  return tabulate(levels, (level) => level);
}

export interface Window {
  cols: number;
  size: number;
  /** The greatest value minus the centre's, instead of minus the least. */
  fromCentre?: boolean;
}

/**
 * Fills `result` with the range in a square window, for the rows from `from` on. Missing neighbours
 * and those beyond the edge are skipped. It is NaN where the centre is missing or has no neighbour.
 */
export function windowRange(
  result: Float32Array,
  values: Compact,
  from: number,
  { cols, size, fromCentre = false }: Window,
): void {
  const [rows, reach, width] = [result.length / cols, (size - 1) / 2, cols + size - 1];
  // The image with a border of NaN, then its ranges, then three times as much to work in.
  const area = width * (rows + size) + 32;
  const floats = viewAt(Float32Array, IMAGE, 5 * area).fill(Number.NaN, 0, area);
  const end = Math.min(values.length / cols, from + rows + reach);
  for (let row = Math.max(0, from - reach); row < end; row++)
    floatsIn(IMAGE + 4 * ((row - from + reach) * width + reach), values, row * cols, cols);
  kernels().windowRange(
    width * rows,
    IMAGE,
    IMAGE + 4 * area,
    IMAGE + 8 * area,
    width,
    size,
    Number(fromCentre),
  );
  for (let row = 0; row < rows; row++)
    result.set(floats.subarray(area + row * width, area + row * width + cols), row * cols);
}
