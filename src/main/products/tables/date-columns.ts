/** The day of each record: from a column of dates, or from year, month and day. */
import { greatest } from 'd3-array';
import { FileError } from '../../../shared/model/errors';
import { offer } from '../../../shared/model/read-options';
import { DAY_MS } from '../../../shared/model/units';
import type { TextRow } from '../../containers/text-table';
import { isSureFill } from '../plausible';
import { type DateOrder, type Moment, parseMoment, possibleOrders, utcDay } from '../series/dates';
import { isMissingMark, parseLooseNumber } from '../series/numbers';
import { parseZone } from '../series/zones';
import { numberIn } from './cells';
import { anyOf, type Column, hasWord } from './headings';
import { isOf, mentions } from './subjects';
import type { Table } from './table';
import { findCount, statedCount } from './time-counts';
import { zoneInHeading } from './time-zone';

export interface DateSource {
  columns: Column[];
  /** Undefined where it is missing. */
  momentOf(row: TextRow): Moment | undefined;
}

const ORDER_WORDS = { dmy: 'the day first', mdy: 'the month first', ymd: 'the year first' };
const DATE_WORDS = anyOf('date datum fecha');
/** 23:59:59 as hhmmss. */
const GREATEST_CLOCK = 240_000;

function anyMoment(cell: string): Moment | undefined {
  return parseMoment(cell, 'dmy') ?? parseMoment(cell, 'mdy') ?? parseMoment(cell, 'ymd');
}

function typicalCount(table: Table, column: Column): number | undefined {
  const cells = table.sampleOf(column).filter((cell) => !isSureFill(Number(cell)));
  return cells.length === 0 || anyMoment(cells[0]) ? undefined : parseLooseNumber(cells[0]);
}

/** As against times of day alone. */
export function holdsDates(table: Table, column: Column): boolean {
  const count = typicalCount(table, column);
  if (count === undefined) {
    const moments = table.sampleOf(column).flatMap((cell) => anyMoment(cell) ?? []);
    return moments.length > 0 ? moments[0].dayMs !== undefined : hasWord(column, DATE_WORDS);
  }
  if (hasWord(column, DATE_WORDS) || count > GREATEST_CLOCK || column.epoch) return true;
  const hasOtherDate = table.columns.some(
    (other) => other !== column && (hasWord(other, DATE_WORDS) || isOf(other, 'year')),
  );
  return (
    !hasOtherDate &&
    (table.stated.dayMs === undefined || statedCount(table, column, count) !== undefined)
  );
}

/** Day, month or year first, as the option, the heading or the dates themselves show. */
function findOrder(table: Table, column: Column): DateOrder | undefined {
  const forms = table.sampleOf(column).map(possibleOrders).find(Boolean);
  const stated = (table.options.dateOrder as DateOrder | undefined) ?? column.dateOrder;
  if (!forms || stated) return stated;
  // A year of two digits is first only in dates with dashes, unless nothing else fits.
  const hasDashes = /^\d+-/.test(table.sampleOf(column)[0]);
  const likely = (orders: DateOrder[]): DateOrder[] =>
    hasDashes || orders.length === 1 ? orders : orders.filter((order) => order !== 'ymd');
  let [orders, doubtful] = [forms, undefined as TextRow | undefined];
  for (const row of table.rows()) {
    const days = orders.map((order) => parseMoment(row.cells[column.index], order)?.dayMs);
    if (days.every((day) => day === undefined)) continue;
    orders = orders.filter((_, at) => days[at] !== undefined);
    if (likely(orders).length === 1) break;
    // On the 3rd of March the order makes no difference.
    const readings = likely(orders).map(
      (order) => parseMoment(row.cells[column.index], order)?.dayMs,
    );
    if (new Set(readings).size > 1) doubtful ??= row;
  }
  const left = likely(orders);
  if (left.length > 1 && doubtful) {
    const ways = left.map((order) => ORDER_WORDS[order]).join(' or ');
    throw table.cellError(
      doubtful,
      column,
      `is ambiguous: it could have ${ways}. ${offer('dateOrder', left)}`,
    );
  }
  if (orders.length > left.length)
    table.assumptions.push(`In "${column.heading}", the year of two digits is taken to come last.`);
  return left[0];
}

function splitDays(timeMs: number, zone?: string): Moment {
  const dayMs = DAY_MS * Math.floor(timeMs / DAY_MS);
  return { dayMs, clockMs: timeMs - dayMs, zone };
}

function fromCounts(table: Table, column: Column, typical: number): DateSource {
  const { decode, readAs, isUtc } = findCount(table, column, typical);
  const zone = isUtc && !zoneInHeading(column) ? 'UTC' : undefined;
  table.claim(column, 'time', readAs);
  return {
    columns: [column],
    momentOf(row) {
      const value = numberIn(table, row, column, 'a number, as those above it are');
      if (Number.isNaN(value) || isSureFill(value) || (value === 999_999 && typical < 1e5))
        return undefined;
      const timeMs = decode(value) as number;
      const year = new Date(timeMs).getUTCFullYear();
      if (year >= 1800 && year < 2200) return splitDays(timeMs, zone);
      throw table.cellError(row, column, `is in the year ${year}, as ${readAs}`);
    },
  };
}

function fromDates(table: Table, column: Column): DateSource {
  const typical = typicalCount(table, column);
  if (typical !== undefined) return fromCounts(table, column, typical);
  const order = findOrder(table, column);
  const spelling = order ? ` with ${ORDER_WORDS[order]}` : '';
  table.claim(column, 'time', `dates${spelling}`);
  return {
    columns: [column],
    momentOf(row) {
      const cell = row.cells[column.index];
      const moment = parseMoment(cell, order);
      if (moment?.dayMs !== undefined) return moment;
      if (isMissingMark(cell) || isSureFill(Number(cell))) return undefined;
      throw table.cellError(
        row,
        column,
        `is not a date${spelling}. A safe spelling is 2024-01-31T13:05:00Z`,
      );
    },
  };
}

/** Of a local set of columns and one in UTC, the latter. */
export function surest(columns: Column[]): Column | undefined {
  return greatest(columns, zoneRank);
}

function zoneRank(column: Column): number {
  const named = zoneInHeading(column);
  if (named === undefined) return 1;
  const zone = parseZone(named);
  return zone ? 2 + Number(zone.name === 'UTC') : 0;
}

function fromParts(table: Table): DateSource | undefined {
  const year = surest(
    table
      .freeOf('year')
      .filter((column) => column.name[0] !== 'y' || table.freeOf('month').length > 0),
  );
  const hourAt = table.freeOf('hour').at(0)?.index ?? table.columns.length;
  // After the hour, "mm" is the minute.
  const month = surest(
    table.freeOf('month').filter((one) => one.index < hourAt || !isOf(one, 'minute')),
  );
  const ofYear = table
    .free()
    .filter((one) => isOf(one, 'dayOfYear') || `${one.name.toSorted()}`.match(/^day,(of,)?year$/));
  const day = surest(
    month && table.freeOf('day').length ? table.freeOf('day') : [...ofYear, ...table.freeOf('day')],
  );
  if (!year || !day) return undefined;
  const ofMonth = isOf(day, 'day') ? month : undefined;
  if (
    !ofMonth &&
    isOf(day, 'day') &&
    !table.sampleOf(day).some((cell) => Number.parseFloat(cell) >= 32)
  )
    return undefined;
  table.claim(year, 'year');
  if (ofMonth) table.claim(ofMonth, 'month');
  table.claim(day, 'day', ofMonth ? '' : 'of the year, with 1 January as 1');

  function monthIn(row: TextRow, column: Column): number {
    const named =
      /^[a-z]{3}/i.test(row.cells[column.index]) &&
      parseMoment(`1 ${row.cells[column.index]} 2000`)?.dayMs;
    return named ? new Date(named).getUTCMonth() + 1 : numberIn(table, row, column, 'a month');
  }

  return {
    columns: ofMonth ? [year, ofMonth, day] : [year, day],
    momentOf(row) {
      const [years, days] = [numberIn(table, row, year), numberIn(table, row, day)];
      const months = ofMonth ? monthIn(row, ofMonth) : 1;
      if (Number.isNaN(years + months + days) || isSureFill(years)) return undefined;
      const startMs = utcDay(years, months, ofMonth ? Math.floor(days) : 1);
      const dayMs = (startMs ?? Number.NaN) + (ofMonth ? 0 : (Math.floor(days) - 1) * DAY_MS);
      if (
        startMs === undefined ||
        new Date(dayMs).getUTCFullYear() !== new Date(startMs).getUTCFullYear()
      )
        throw table.cellError(row, day, `is not a day of that ${ofMonth ? 'month and ' : ''}year`);
      return { dayMs, clockMs: days % 1 ? 1000 * Math.round((days % 1) * 86_400) : undefined };
    },
  };
}

function hasClock(table: Table, column: Column): boolean {
  const count = typicalCount(table, column);
  const cells = table.sampleOf(column);
  if (count === undefined) return cells.some((cell) => anyMoment(cell)?.clockMs);
  return (
    count > 1e7 || column.epoch !== undefined || cells.some((cell) => /[.,]\d*[1-9]/.test(cell))
  );
}

/** The best are those that have a time of day, and then those whose zone is surest. */
function bestOf(table: Table, dated: Column[]): Column[] {
  const isZoned = (column: Column): boolean =>
    table.sampleOf(column).some((cell) => anyMoment(cell)?.zone);
  const merit = (column: Column): number =>
    10 * Number(hasClock(table, column)) +
    (isZoned(column) ? 3 : zoneRank(column)) -
    (typicalCount(table, column) === undefined ? 0 : 0.5);
  const best = Math.max(...dated.map(merit));
  const equals = dated.filter((column) => merit(column) === best);
  const isCopy = (column: Column): boolean =>
    `${table.sampleOf(column)}` === `${table.sampleOf(equals[0])}`;
  return equals.filter((column, at) => at === 0 || !isCopy(column));
}

/** `chosen` is the user's column, which may hold only the time of day. */
export function findDates(table: Table, chosen?: Column): DateSource {
  if (chosen && holdsDates(table, chosen)) return fromDates(table, chosen);
  const dated = bestOf(
    table,
    table.freeOf('time').filter((column) => holdsDates(table, column)),
  );
  const parts =
    dated.length > 0 && hasClock(table, dated[0]) && zoneRank(dated[0]) > 0
      ? undefined
      : fromParts(table);
  if (parts) return parts;
  const column = table.only(dated, 'timeColumn', 'the time');
  if (column) return fromDates(table, column);
  const { dayMs } = table.stated;
  if (dayMs !== undefined) return { columns: [], momentOf: () => ({ dayMs }) };
  const clock = chosen ?? table.freeOf('time').at(0);
  const likely = table.free().filter((one) => one !== clock && mentions(one, 'time'));
  const cause = clock
    ? `the column "${clock.heading}" holds "${table.sampleOf(clock)[0] ?? ''}", which is no date, and no other is named as the date`
    : 'no column is named as the time';
  const remedy = likely.length
    ? offer(
        'timeColumn',
        likely.map(({ heading }) => heading),
      )
    : table.offerAll('timeColumn');
  throw new FileError(table.path, `${cause}. ${remedy}`);
}
