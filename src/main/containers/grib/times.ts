import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../shared/model/units';
import { ensure, type Octets } from './octets';

/** Code table 4 of GRIB 1 and 4.4 of GRIB 2, as far as they agree. Months and years have no fixed length. */
const UNITS_MS: Record<number, number> = {
  0: MINUTE_MS,
  1: HOUR_MS,
  2: DAY_MS,
  10: 3 * HOUR_MS,
  11: 6 * HOUR_MS,
  12: 12 * HOUR_MS,
};
const OWN_UNITS_MS: Record<1 | 2, Record<number, number>> = {
  1: { 13: 15 * MINUTE_MS, 14: 30 * MINUTE_MS, 254: 1000 },
  2: { 13: 1000 },
};

/** NaN for a unit that is not known. */
export function durationMs(edition: 1 | 2, count: number, unit: number): number {
  return count === 0 ? 0 : count * (UNITS_MS[unit] ?? OWN_UNITS_MS[edition][unit] ?? Number.NaN);
}

/** Month, day, hour and minute follow one another from `monthOctet`. */
export function dateMs(section: Octets, year: number, monthOctet: number, second = 0): number {
  const [month, day, hour, minute] = [0, 1, 2, 3].map((at) => section.unsigned(monthOctet + at));
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCMonth() === month - 1 && hour <= 24 && minute < 60 && second <= 60;
  ensure(exists, `its date, ${year}-${month}-${day} ${hour}:${minute}, does not exist`);
  return date.getTime() + hour * HOUR_MS + minute * MINUTE_MS + 1000 * second;
}
