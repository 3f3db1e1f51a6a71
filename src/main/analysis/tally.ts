/** Count, extremes and sum of values that arrive in pieces. */
import { extentOf } from '../kernels/arrays';
import { sumAbout } from '../kernels/statistics';

export interface Tally {
  valid: number;
  min: number;
  max: number;
  sum: number;
}

export const NO_VALUES: Tally = {
  valid: 0,
  min: Number.POSITIVE_INFINITY,
  max: Number.NEGATIVE_INFINITY,
  sum: 0,
};

export function tallyOf(values: Float32Array): Tally {
  const { least, greatest, gaps } = extentOf(values);
  if (gaps === values.length) return NO_VALUES;
  return {
    valid: values.length - gaps,
    min: least,
    max: greatest,
    sum: sumAbout(values, 0, false),
  };
}

export function mergeTallies(tallies: Tally[]): Tally {
  return tallies.reduce(
    (total, { valid, min, max, sum }) => ({
      valid: total.valid + valid,
      min: Math.min(total.min, min),
      max: Math.max(total.max, max),
      sum: total.sum + sum,
    }),
    NO_VALUES,
  );
}
