import { median } from 'd3-array';
import type { Suggestion } from '../../../shared/api/shapes';
import type { Run } from '../../fields/run';
import { CLEAR_QUALITY } from '../../screening/quality';

export interface Finder {
  label: string;
  /** A string says what the search lacks. */
  find(run: Run): Omit<Suggestion, 'id' | 'label' | 'lat' | 'lon'>[] | string;
}

const SAMPLES = 50_000;

/** A field with no value where the screen rejects the pixel. */
export function whereClear(
  { scene }: Run,
  values: Float32Array,
  leastQuality = CLEAR_QUALITY,
): Float32Array {
  const quality = scene.values('quality');
  return values.map((value, index) => (quality[index] >= leastQuality ? value : Number.NaN));
}

/** The median, of an even sample. */
export function usualValue(values: Float32Array): number {
  const stride = Math.floor(values.length / SAMPLES) | 1;
  return median(values.filter((_, index) => index % stride === 0)) ?? Number.NaN;
}
