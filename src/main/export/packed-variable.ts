import type { AttributesToWrite, VariableToWrite } from '../containers/netcdf-writer';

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
