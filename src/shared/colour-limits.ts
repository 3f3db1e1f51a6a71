import { nice, quantile } from 'd3-array';
import type { ColourMapName } from './colour-maps';

export type Limits = [low: number, high: number];

const SAMPLES = 50_000;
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

/** From the 1st to the 99th percentile of the pixels shown; undefined if none has a value. */
export function automaticLimits(
  name: string,
  values: Float32Array,
  isShown: (index: number) => boolean,
): Limits | undefined {
  const shown = values.filter((value, index) => Number.isFinite(value) && isShown(index));
  if (shown.length === 0) return undefined;
  if (isQualityField(name)) return [-0.5, 5.5];
  const stride = Math.ceil(shown.length / SAMPLES);
  const sample = Array.from(
    { length: Math.ceil(shown.length / stride) },
    (_, at) => shown[at * stride],
  );
  const [low, high] = [0.01, 0.99].map((share) => quantile(sample, share) as number);
  if (SIGNED_FIELDS.test(name)) {
    const reach = Math.max(Math.abs(low), Math.abs(high)) || 1;
    return nice(-reach, reach, 20);
  }
  return low === high ? [low - 1, high + 1] : nice(low, high, 20);
}
