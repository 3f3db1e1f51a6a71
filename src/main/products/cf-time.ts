import { FileError } from '../../shared/errors';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../shared/units';
import type { Container, Dataset } from '../containers/container';
import { readNumbers, textAttribute } from '../containers/lookup';
import { cfPacking } from './packing';

const UNIT_MS: Record<string, number> = {
  millisecond: 1,
  second: 1000,
  minute: MINUTE_MS,
  hour: HOUR_MS,
  day: DAY_MS,
};

const CF_UNITS =
  /^(\w+?)s? since (\d{4})-(\d\d?)-(\d\d?)(?:[ T](\d\d?):(\d\d?)(?::([\d.]+))?)?\s*(?:Z|UTC|\+?00?:?00)?$/i;

/** Unscaled doubles, because a float cannot hold a time to the second. */
export function readDoubles(dataset: Dataset): Float64Array {
  return Float64Array.from(readNumbers(dataset), cfPacking(dataset).decode);
}

/** Reads a variable whose units are like "seconds since 1981-01-01 00:00:00". */
export function readCfTimes(container: Container, dataset: Dataset): Float64Array {
  const units = textAttribute(dataset.attributes, 'units') ?? '';
  const [, unit = '', ...parts] = CF_UNITS.exec(units) ?? [];
  const unitMs = UNIT_MS[unit.toLowerCase()];
  if (!unitMs) {
    throw new FileError(
      container.path,
      `the time units "${units}" of "${dataset.name}" are not understood`,
    );
  }
  const [year, month, day, hour, minute, second] = parts.map((part) => Number(part ?? 0));
  const originMs = Date.UTC(year, month - 1, day, hour, minute) + second * 1000;
  return readDoubles(dataset).map((value) => originMs + value * unitMs);
}

/** Checks that there is one time for each row. */
export function asRowTimes(container: Container, times: Float64Array, rows: number): Float64Array {
  if (times.length === rows) return times;
  throw new FileError(container.path, `it has ${times.length} times for ${rows} rows`);
}
