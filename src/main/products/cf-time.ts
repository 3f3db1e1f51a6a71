import { FileError } from '../../shared/model/errors';
import { HOUR_MS, MINUTE_MS } from '../../shared/model/units';
import type { Container, Dataset } from '../containers/container';
import { readNumbers, textAttribute } from '../containers/lookup';
import { cfPacking } from './packing';
import { parseZone, UTC } from './series/zones';
import { factorOf } from './units';

const CF_UNITS =
  /^([a-z]+)[ _]+(?:since|after|from)[ _]+(\d{1,4})[-/](\d\d?)[-/](\d\d?)(?:[ T_]+(\d\d?)(?::(\d\d?)(?::([\d.]+))?)?)?\s*(?:Z|UTC|GMT|([-+]?)(\d\d?):?(\d\d)?)?$/i;

/** Other calendars, such as a model's 360-day year, have no true UTC. */
const REAL_CALENDARS = /^(standard|gregorian|proleptic_gregorian)$/i;

/** Turns numbers in units like "seconds since 1981-01-01" into times; undefined for other units. */
export function cfTimeDecoder(
  units: string,
  calendar = 'standard',
): ((value: number) => number) | undefined {
  const abbreviation = /(?<= )[A-Z]{2,3}T$/.exec(units.trim())?.[0];
  const named = abbreviation ? parseZone(abbreviation) : UTC;
  const [, unit = '', ...parts] = CF_UNITS.exec(units.trim().replace(/ [A-Z]{2,3}T$/, '')) ?? [];
  const unitMs = factorOf('duration', unit);
  if (!unitMs || !named || !REAL_CALENDARS.test(calendar)) return undefined;
  const [year, month, day, hour, minute, second, , zoneHours, zoneMinutes] = parts.map((part) =>
    Number(part ?? 0),
  );
  const zone = (parts[6] === '-' ? -1 : 1) * (60 * zoneHours + zoneMinutes);
  // GrADS counts from the year 1, where the standard calendar is Julian: two days earlier.
  const julianDays = year < 100 && !calendar.startsWith('proleptic') ? 2 : 0;
  const dateMs = new Date(0).setUTCFullYear(year, month - 1, day - julianDays);
  const originMs =
    named.toUtc(dateMs) + hour * HOUR_MS + (minute - zone) * MINUTE_MS + second * 1000;
  return (value) => originMs + value * unitMs;
}

export function timeDecoderOf({ attributes }: Dataset): ReturnType<typeof cfTimeDecoder> {
  return cfTimeDecoder(
    textAttribute(attributes, 'units') ?? '',
    textAttribute(attributes, 'calendar'),
  );
}

/** As doubles, because a float cannot hold a time to the second. */
export function readDoubles(dataset: Dataset): Float64Array {
  return Float64Array.from(readNumbers(dataset), cfPacking(dataset).decode);
}

/** Reads a variable whose units are like "seconds since 1981-01-01 00:00:00". */
export function readCfTimes(container: Container, dataset: Dataset): Float64Array {
  const decode = timeDecoderOf(dataset);
  if (decode) return readDoubles(dataset).map(decode);
  const units = textAttribute(dataset.attributes, 'units') ?? '';
  throw new FileError(
    container.path,
    `the time units "${units}" of "${dataset.name}", or its calendar, are not understood`,
  );
}

/** Checks that there is one time for each row. */
export function asRowTimes(container: Container, times: Float64Array, rows: number): Float64Array {
  if (times.length === rows) return times;
  throw new FileError(container.path, `it has ${times.length} times for ${rows} rows`);
}

export function isNamedTime({ name, attributes }: Dataset): boolean {
  return /^(time|juld)$/i.test(name) || attributes.standard_name === 'time';
}

/** For a file in which no time was found. */
export function whyNoTime({ datasets }: Container, lacking = 'The file gives no time.'): string {
  const time = datasets.find(isNamedTime);
  if (!time) return lacking;
  const [units = '', calendar] = ['units', 'calendar'].map((name) =>
    textAttribute(time.attributes, name),
  );
  if (timeDecoderOf(time))
    return `Its "${time.name}" is ${time.shape.join(' × ')}, which does not fit its data, so nothing has a time.`;
  const fault = cfTimeDecoder(units)
    ? `in the calendar "${calendar}", which has no true dates`
    : `in "${units}", which is not a unit since a date`;
  return `Its "${time.name}" is ${fault}, so it is not used.`;
}

/** Turns a value of `sst_dtime` into a time. GHRSST has seconds after the file's time; others have their own unit or origin. */
export function offsetDecoder(
  path: string,
  dataset: Dataset,
): (value: number, referenceMs: number) => number {
  const units = textAttribute(dataset.attributes, 'units') || 'seconds';
  const [unitMs, absolute] = [factorOf('duration', units), cfTimeDecoder(units)];
  if (unitMs) return (value, referenceMs) => referenceMs + unitMs * value;
  if (absolute) return absolute;
  throw new FileError(path, `"${dataset.name}" is in "${units}", which is no known unit of time`);
}
