import { nice, quantileSorted } from 'd3-array';
import type { ColourMapName } from './maps';

export type Limits = [low: number, high: number];

const SAMPLES = 50_000;
const FEW = 500;
const SIGNED_FIELDS =
  /^(\w+_difference|recipe_\w+|dt_analysis|scan_angle|sses_bias|\w+_departure)$/;

export function isQualityField(name: string): boolean {
  return ['quality', 'producer_quality', 'flag_quality'].includes(name);
}

export function defaultColourMap(name: string): ColourMapName {
  if (isQualityField(name)) return 'levels';
  if (SIGNED_FIELDS.test(name)) return 'blueRed';
  return name.startsWith('bt') ? 'inferno' : 'viridis';
}

const USABLE_QUALITY = 4;
const SST_FIELDS = ['sst', 'sst_retrieved', 'sst_difference', 'recipe_difference'];
const GEOMETRY = /^(quality|lat|lon|land|glint|scan_angle|s(ensor|olar)_\w+)$/;

/** An SST, or failing that the first field that the file is about. */
export function mainField<T extends { name: string }>(fields: T[]): T {
  return (
    fields.find(({ name }) => /^(sst|sst_retrieved|bt11|bt_\d+|cloud_mask)$/.test(name)) ??
    fields.find(({ name }) => !GEOMETRY.test(name)) ??
    fields[0]
  );
}

/** An SST is screened, unless that would leave nothing; other fields are shown whole. */
export function usualGreyBelow(name: string): number {
  return SST_FIELDS.includes(name) ? USABLE_QUALITY : 0;
}

export function defaultGreyBelow(name: string, quality: Float32Array | Uint8Array): number {
  const usual = usualGreyBelow(name);
  return quality.some((level) => level >= usual) ? usual : 0;
}

/** The values shown at every `stride`th pixel, from the one at `first`. */
export function sampleValues(
  values: Float32Array,
  isShown: (index: number) => boolean,
  stride: number,
  first = 0,
): number[] {
  const found: number[] = [];
  for (let index = first; index < values.length; index += stride)
    if (isShown(index) && Number.isFinite(values[index])) found.push(values[index]);
  return found;
}

/** From the 1st to the 99th percentile of a sample of so many pixels; undefined if none has a value. */
export function sampledLimits(
  name: string,
  pixels: number,
  sampleEvery: (stride: number) => number[],
): Limits | undefined {
  // An odd step does not keep to the same columns. A sparse field is gone through whole.
  const thinned = sampleEvery(Math.floor(pixels / SAMPLES) | 1);
  const sample = thinned.length < FEW ? sampleEvery(1) : thinned;
  if (sample.length === 0) return undefined;
  if (isQualityField(name)) return [-0.5, 5.5];
  const sorted = Array.from(new Float32Array(sample).sort());
  const [low, high] = [0.01, 0.99].map((share) => quantileSorted(sorted, share) as number);
  if (SIGNED_FIELDS.test(name)) {
    const reach = Math.max(Math.abs(low), Math.abs(high)) || 1;
    return nice(-reach, reach, 20);
  }
  return low === high ? [low - 1, high + 1] : nice(low, high, 20);
}

/** Of the pixels shown of a whole image. */
export function automaticLimits(
  name: string,
  values: Float32Array,
  isShown: (index: number) => boolean,
): Limits | undefined {
  return sampledLimits(name, values.length, (stride) => sampleValues(values, isShown, stride));
}
