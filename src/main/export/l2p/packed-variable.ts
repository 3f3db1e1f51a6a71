import { validRange } from '../../../shared/model/fields';
import type { AttributesToWrite, VariableToWrite } from '../../containers/netcdf-writer';

export const DIMENSIONS = ['time', 'nj', 'ni'];
export const LOCATED = { coordinates: 'lon lat' };

const FILL = -32768;

export interface ShortPacking {
  scale: number;
  offset?: number;
  fill?: number;
}

/** A CF variable of short integers. What is missing or does not fit becomes fill. */
export function packedVariable(
  name: string,
  dimensions: string[],
  values: ArrayLike<number>,
  { scale, offset = 0, fill = FILL }: ShortPacking,
  attributes: AttributesToWrite,
): VariableToWrite {
  const stored = new Int16Array(values.length);
  for (let i = 0; i < stored.length; i++) {
    const count = Math.round((values[i] - offset) / scale);
    stored[i] = Math.abs(count) <= 32767 ? count : fill;
  }
  return {
    name,
    dimensions,
    values: stored,
    attributes: {
      _FillValue: Int16Array.of(fill),
      scale_factor: Float32Array.of(scale),
      add_offset: Float32Array.of(offset),
      ...attributes,
    },
  };
}

const [BYTE_FILL, BYTE_STEPS] = [-128, 254];

/** A variable of bytes, in the least multiple of `step` that holds all its values. */
export function byteVariable(
  name: string,
  dimensions: string[],
  values: Float32Array,
  step: number,
  attributes: AttributesToWrite,
): VariableToWrite {
  const [least, greatest] = validRange(values).map((value) => value || 0);
  const scale = step * Math.max(1, Math.ceil((greatest - least) / step / BYTE_STEPS - 0.001));
  // From the least value, so that values that were already in such steps stay as they were.
  const offset = least + (scale * BYTE_STEPS) / 2;
  const stored = new Int8Array(values.length);
  for (let at = 0; at < stored.length; at++)
    stored[at] = Number.isNaN(values[at]) ? BYTE_FILL : Math.round((values[at] - offset) / scale);
  return {
    name,
    dimensions,
    values: stored,
    attributes: {
      _FillValue: Int8Array.of(BYTE_FILL),
      scale_factor: Float32Array.of(scale),
      add_offset: Float32Array.of(offset),
      ...attributes,
    },
  };
}
