/** The one look that the page takes at every pixel: once, as its strip arrives. */

export interface MeasuredValues {
  values: Float32Array;
  hasGaps: boolean;
  hasValues: boolean;
}

export interface MeasuredQuality {
  quality: Uint8Array;
  bestQuality: number;
}

export interface MeasuredMask {
  mask: Uint8Array;
  flaggedCount: number;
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
  const quality = new Uint8Array(bytes);
  return { quality, bestQuality: BEST_FIRST.find((level) => quality.includes(level)) ?? 0 };
}

export function measureMask(bytes: ArrayBuffer): MeasuredMask {
  const mask = new Uint8Array(bytes);
  let flaggedCount = 0;
  for (let index = 0; index < mask.length; index++) flaggedCount += mask[index];
  return { mask, flaggedCount };
}
