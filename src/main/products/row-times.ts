/** The many ways in which swath files say when each row was seen. */

import type { Image, Swath } from '../../shared/model/products';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../shared/model/units';
import { type Container, type Dataset, valueCount } from '../containers/container';
import { findDataset, leafName, textAttribute } from '../containers/lookup';
import { coreMetadata } from '../containers/odl';
import { extentOf } from '../kernels/arrays';
import { withScratch } from '../kernels/workspace';
import { tai93ToUtcMs } from '../physics/time';
import { moveOn } from '../threads/store';
import { readDoubles, timeDecoderOf, whyNoTime } from './cf-time';
import { parseMoment } from './series/dates';

const TAI93_NAMES = /^(Time|Scan[ _]Time|Scan_Start_Time)$/;

const SEARCHED = { rows: 256, cols: 512 };

export type RowTimes = Pick<Swath, 'rowTimes' | 'estimated'>;

export function firstInEachRow(values: Float32Array | Float64Array, cols: number): Float64Array {
  const firsts = new Float64Array(values.length / cols);
  for (let row = 0; row < firsts.length; row++) {
    let at = row * cols;
    while (at < (row + 1) * cols - 1 && Number.isNaN(values[at])) at++;
    firsts[row] = values[at];
  }
  return firsts;
}

/** The same of an image. It reads further to the right only where a row has had no value yet. */
export function firstInEachRowOf({ rows, cols, read }: Image): Float64Array {
  const firsts = new Float64Array(rows).fill(Number.NaN);
  for (let row = 0; row < rows; row += SEARCHED.rows) {
    const some = firsts.subarray(row, row + SEARCHED.rows);
    for (let col = 0; col < cols && some.some(Number.isNaN); ) {
      const width = Math.min(col === 0 ? 1 : SEARCHED.cols, cols - col);
      withScratch(() => {
        const values = read({ row, col, rows: some.length, cols: width });
        if (extentOf(values).gaps === values.length) return;
        const found = firstInEachRow(values, width);
        some.set(some.map((first, at) => (Number.isNaN(first) ? found[at] : first)));
      });
      col += width;
    }
    moveOn();
  }
  return firsts;
}

/** Spreads times that stand for several rows each, such as one a scan, over the rows. */
export function spreadOverRows(times: Float64Array, rows: number): Float64Array {
  return new Float64Array(rows).map((_, row) => times[Math.floor((row * times.length) / rows)]);
}

/** Reads "2019-08-05T20:37:02.000Z" and "20190805T203702Z" alike, as UTC. */
export function parseUtc(text = ''): number {
  const [, year, month, day, hour = 0, minute = 0, second = 0] =
    /^(\d{4})-?(\d\d)-?(\d\d)(?:[T ]?(\d\d):?(\d\d):?(\d\d(?:\.\d+)?)?)?/
      .exec(text)
      ?.map((part) => Number(part ?? 0)) ?? [];
  return Date.UTC(year, month - 1, day, hour, minute) + second * 1000;
}

/** As SNAP writes: "04-MAY-2003 11:13:27.279659". */
function parseWorded(text: string): number {
  const { dayMs = Number.NaN, clockMs = 0 } = (/[a-z]{3}/i.test(text) && parseMoment(text)) || {};
  return dayMs + clockMs;
}

/** The start that the file's attributes declare; NaN if there is none. */
export function granuleStartMs(container: Container): number {
  const stated = ['time_coverage_start', 'start_time', 'start_date']
    .map((name) => textAttribute(container.attributes, name))
    .find(Boolean);
  if (stated) return parseUtc(stated) || parseWorded(stated);
  return parseUtc(
    `${coreMetadata(container, 'RANGEBEGINNINGDATE')}T${coreMetadata(container, 'RANGEBEGINNINGTIME')}`,
  );
}

/** From separate Year, Month, DayOfMonth and so on, as in TRMM and GPM files. Fills are negative. */
export function calendarTimes(container: Container, prefix = ''): Float64Array | undefined {
  const part = (name: string): Float64Array | undefined => {
    const dataset = findDataset(container, prefix + name);
    return dataset && readDoubles(dataset).map((value) => (value >= 0 ? value : Number.NaN));
  };
  const [years, months, days] = ['Year', 'Month', 'DayOfMonth'].map(part);
  if (!years || !months || !days) return undefined;
  const [hours, minutes, seconds, milliseconds] = ['Hour', 'Minute', 'Second', 'MilliSecond'].map(
    part,
  );
  const secondsOfDay = hours ? undefined : part('SecondOfDay');
  return years.map((year, row) => {
    const sinceMidnightMs = secondsOfDay
      ? 1000 * secondsOfDay[row]
      : (hours?.[row] ?? 0) * HOUR_MS +
        (minutes?.[row] ?? 0) * MINUTE_MS +
        1000 * (seconds?.[row] ?? 0) +
        (milliseconds?.[row] ?? 0);
    return Date.UTC(year, months[row] - 1, 1) + (days[row] - 1) * DAY_MS + sinceMidnightMs;
  });
}

/** NASA's "seconds since 1993" count leap seconds, whatever their units string suggests. */
function decoderFor(dataset: Dataset): ((value: number) => number) | undefined {
  const units = textAttribute(dataset.attributes, 'units') ?? '';
  const isTai93 =
    TAI93_NAMES.test(leafName(dataset)) &&
    dataset.type === 'float64' &&
    /^(sec\w*)?$|since 1993/i.test(units);
  return isTai93 ? tai93ToUtcMs : timeDecoderOf(dataset);
}

function rowCountOf({ shape }: Dataset): number {
  return shape.length > 1 && shape.at(-1) !== 1 ? (shape.at(-2) as number) : valueCount(shape);
}

function timesOf(dataset: Dataset): Float64Array {
  const decode = decoderFor(dataset) as (value: number) => number;
  const perRow = valueCount(dataset.shape) / rowCountOf(dataset);
  return firstInEachRow(readDoubles(dataset).map(decode), perRow);
}

/**
 * The finest time variable that has one value for each row, pixel, scan or the whole file. The length of
 * a list of other events may divide the rows by chance, so one that agrees with the declared start wins.
 */
function variableTimes(
  container: Container,
  rows: number,
  cols: number,
  hasScans: boolean,
): Float64Array | undefined {
  const fits = (count: number): boolean =>
    hasScans ? rows % count === 0 : [1, rows].includes(count);
  const candidates = container.datasets
    .filter((one) => one.type !== 'other' && decoderFor(one) && !/ref|bnds|bounds/i.test(one.name))
    .filter((one) => fits(rowCountOf(one)) && valueCount(one.shape) <= rowCountOf(one) * cols)
    .sort((a, b) => rowCountOf(b) - rowCountOf(a));
  const startMs = granuleStartMs(container);
  let finest: Float64Array | undefined;
  for (const dataset of candidates) {
    const times = timesOf(dataset);
    if (Number.isNaN(startMs) || times.some((ms) => Math.abs(ms - startMs) < DAY_MS)) return times;
    finest ??= times;
  }
  return finest;
}

/** For a product whose layout we do not know in advance. Without scans, only a row or the file can have a time. */
export function findRowTimes(
  container: Container,
  rows: number,
  cols: number,
  hasScans = true,
): RowTimes {
  const calendar = calendarTimes(container);
  const times =
    calendar?.length === rows ? calendar : variableTimes(container, rows, cols, hasScans);
  if (times) return { rowTimes: spreadOverRows(times, rows) };
  const startMs = granuleStartMs(container);
  const note = Number.isNaN(startMs)
    ? whyNoTime(container)
    : "The file has no scan times; every row has the granule's start.";
  return { rowTimes: new Float64Array(rows).fill(startMs), estimated: { times: note } };
}
