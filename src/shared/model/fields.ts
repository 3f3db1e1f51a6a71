import { cached } from './cache';
import type { Field, FieldInfo, Swath } from './products';

/** A field that can only be calculated whole. `whyMissing` explains a NaN at one pixel. */
export function computedField(
  info: FieldInfo,
  compute: () => Float32Array,
  whyMissing: (index: number) => string,
): Field {
  const values = cached(compute);
  return {
    ...info,
    values,
    // `info` may be another field.
    image: undefined,
    pixel(index) {
      const value = values()[index];
      return Number.isNaN(value) ? { value, missing: whyMissing(index) } : { value };
    },
  };
}

export function fieldMap<T extends FieldInfo>(fields: (T | undefined)[]): Map<string, T> {
  return new Map(fields.filter((field) => field !== undefined).map((field) => [field.name, field]));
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

export function spanOf({ span, rowTimes }: Swath): [number, number] {
  return span ?? validRange(rowTimes);
}

/** A field on other pixels: each takes the one that `source` names, or has no value if that is -1. */
export function resampledField(
  field: Field,
  pixels: number,
  source: (index: number) => number,
): Field {
  return {
    ...field,
    image: undefined,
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
