/** The one look that the page takes at every pixel: once, as its strip arrives. */

import { LAND_BIT } from '../../shared/api/layers';

export interface MeasuredValues {
  values: Float32Array;
  hasGaps: boolean;
  hasValues: boolean;
}

export interface MeasuredQuality {
  quality: Uint8Array;
  /** The same, with `LAND_BIT` added on land. */
  marked: Uint8Array;
  bestQuality: number;
}

export interface MeasuredMask {
  mask: Uint8Array;
  /** Pixels that are set, and those of them that are of the mask's second kind. */
  flaggedCount: number;
  secondCount: number;
}

export function measureValues(bytes: ArrayBuffer): MeasuredValues {
  const values = new Float32Array(bytes);
  const hasGaps = values.includes(Number.NaN);
  let first = 0;
  while (first < values.length && Number.isNaN(values[first])) first++;
  return { values, hasGaps, hasValues: first < values.length };
}

const BEST_FIRST = [5, 4, 3, 2, 1];

export function measureQuality(bytes: ArrayBuffer): MeasuredQuality {
  const [marked, quality] = [new Uint8Array(bytes), new Uint8Array(bytes.byteLength)];
  for (let index = 0; index < marked.length; index++) quality[index] = marked[index] % LAND_BIT;
  return { quality, marked, bestQuality: BEST_FIRST.find((level) => quality.includes(level)) ?? 0 };
}

export function measureMask(bytes: ArrayBuffer): MeasuredMask {
  const mask = new Uint8Array(bytes);
  let [flaggedCount, secondCount] = [0, 0];
  for (let index = 0; index < mask.length; index++) {
    if (mask[index] === 0) continue;
    flaggedCount++;
    secondCount += mask[index] >> 1;
  }
  return { mask, flaggedCount, secondCount };
}
