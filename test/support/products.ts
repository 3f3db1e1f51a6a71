import { expect } from 'vitest';
import { openProduct } from '../../src/main/inputs/open-product';
import { Session } from '../../src/main/questions/session';
import { isoTime } from '../../src/shared/model/format';
import { fixture } from './samples';

export const openFixtures = (...names) => Session.open(names.map(fixture));

/** Values are floats, so they are compared to so many decimals. */
export function near(values, digits = 3) {
  const entries = Object.entries(values).map(([name, value]) => [
    name,
    value === null ? null : expect.closeTo(value, digits),
  ]);
  return Object.fromEntries(entries);
}

export function flagWords(probe, name) {
  return probe.producer_flags.find((flags) => flags.name === name).meanings;
}

/** Each field of a series as a list, to four decimals, with null where it is missing. */
export async function readSeries(path, options) {
  const series = await openProduct(path, options);
  const rounded = (value) => (Number.isNaN(value) ? null : Number(value.toFixed(4)));
  const fields = [...series.fields].map(([name, field]) => [
    name,
    [...field.values()].map(rounded),
  ]);
  return {
    ...Object.fromEntries(fields),
    product: series.product,
    warnings: series.warnings,
    times: [...series.times()].map(isoTime),
    platforms: series.platforms?.(),
  };
}
