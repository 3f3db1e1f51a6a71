import { cached } from './cache';
import type { Compact, Field, FieldInfo } from './products';

/** A field that is calculated rather than stored. `whyMissing` explains a NaN at one pixel. */
export function computedField(
  info: FieldInfo,
  compute: () => Float32Array,
  whyMissing: (index: number) => string,
): Field {
  const values = cached(compute);
  return {
    ...info,
    values,
    pixel(index) {
      const value = values()[index];
      return Number.isNaN(value) ? { value, missing: whyMissing(index) } : { value };
    },
  };
}

export function compactValues({ values }: Field): Compact {
  return values.compact?.() ?? values();
}

export function fieldMap<T extends FieldInfo>(fields: (T | undefined)[]): Map<string, T> {
  return new Map(fields.filter((field) => field !== undefined).map((field) => [field.name, field]));
}

export function subtractValues(a: Float32Array, b: Float32Array): Float32Array {
  const difference = new Float32Array(a.length);
  for (let i = 0; i < a.length; i++) difference[i] = a[i] - b[i];
  return difference;
}

/** Earliest and latest, or least and greatest, ignoring NaN; both NaN if nothing is valid. */
export function validRange(values: ArrayLike<number>): [number, number] {
  let min = Number.POSITIVE_INFINITY;
  let max = Number.NEGATIVE_INFINITY;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  return min <= max ? [min, max] : [Number.NaN, Number.NaN];
}

/** A field on other pixels: each takes the one that `source` names, or has no value if that is -1. */
export function resampledField(
  field: Field,
  pixels: number,
  source: (index: number) => number,
): Field {
  return {
    ...field,
    stored: undefined,
    values: cached(() => {
      const values = field.values();
      return new Float32Array(pixels).map((_, index) => values[source(index)] ?? Number.NaN);
    }),
    pixel(index) {
      const from = source(index);
      return from < 0 ? { value: Number.NaN, missing: 'no sample nearby' } : field.pixel(from);
    },
  };
}

/** A field that has values at few pixels, each worked out by itself. */
export function sparseField(
  info: FieldInfo,
  size: number,
  indices: () => Iterable<number>,
  pixel: Field['pixel'],
): Field {
  const values = cached(() => {
    const all = new Float32Array(size).fill(Number.NaN);
    for (const index of indices()) all[index] = pixel(index).value;
    return all;
  });
  return { ...info, values, pixel };
}

/** A field whose pixels can be worked out one by one. */
export function pixelwiseField(info: FieldInfo, size: number, pixel: Field['pixel']): Field {
  return {
    ...info,
    pixel,
    values: cached(() => new Float32Array(size).map((_, index) => pixel(index).value)),
  };
}
