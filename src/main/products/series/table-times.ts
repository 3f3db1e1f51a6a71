/** The time of each row of someone's table, from one column or from several. */
import { FileError } from '../../../shared/model/errors';
import { offer } from '../../../shared/model/read-options';
import type { TextRow } from '../../containers/text-table';
import { cfTimeDecoder } from '../cf-time';
import {
  type DateOrder,
  hasClock,
  hasZone,
  parseClock,
  parseDateTime,
  possibleOrders,
  sinceMidnightMs,
  utcDay,
} from './dates';
import { isMissingMark, parseLooseNumber } from './numbers';
import type { Column, Role, Table } from './table-columns';

export interface TableTimes {
  times: number[];
  used: Column[];
  assumptions: string[];
}

const UTC_ASSUMED = "The table's times name no zone; they are taken as UTC.";

/** Day or month first, as the option, the heading or any date past the 12th shows. */
function findOrder(table: Table, column: Column): DateOrder {
  if (table.options.dateOrder) return table.options.dateOrder as DateOrder;
  if (/^dd?\Wmm?\Wy/i.test(column.units)) return 'dmy';
  if (/^mm?\Wdd?\Wy/i.test(column.units)) return 'mdy';
  const ordersOf = ({ cells }: TextRow): DateOrder[] => possibleOrders(cells[column.index]) ?? [];
  const telling = table.rows.find((row) => ordersOf(row).length === 1);
  if (telling) return ordersOf(telling)[0];
  // On the 3rd of March the order makes no difference.
  const doubtful = table.rows.find(
    (row) =>
      ordersOf(row).length === 2 &&
      parseDateTime(row.cells[column.index], 'dmy') !==
        parseDateTime(row.cells[column.index], 'mdy'),
  );
  if (!doubtful) return 'dmy';
  throw table.cellError(
    doubtful,
    column,
    `is ambiguous: it could have the day or the month first. ${offer('dateOrder', ['dmy', 'mdy'])}`,
  );
}

function readColumn(
  table: Table,
  column: Column,
  parse: (cell: string) => number | undefined,
  what: string,
): number[] {
  return table.rows.map((row) => {
    if (isMissingMark(row.cells[column.index])) return Number.NaN;
    const value = parse(row.cells[column.index]);
    if (value === undefined) throw table.cellError(row, column, `is not ${what}`);
    return value;
  });
}

/** The time of day from a clock column or from hour, minute and second; undefined with neither. */
function readClock(table: Table, date?: Column): Omit<TableTimes, 'assumptions'> | undefined {
  const clock = table.find('clock');
  if (clock && clock !== date)
    return { times: readColumn(table, clock, parseClock, 'a time of day'), used: [clock] };
  const parts = (['hour', 'minute', 'second'] as Role[]).flatMap((role) => table.find(role) ?? []);
  if (!table.find('hour')) return undefined;
  const values = parts.map((part) => readColumn(table, part, parseLooseNumber, 'a number'));
  const times = table.rows.map((row, at) => {
    const [hour, minute, second] = values.map((list) => list[at]);
    const clockMs = values.some((list) => Number.isNaN(list[at]))
      ? Number.NaN
      : sinceMidnightMs(hour, minute, second);
    if (clockMs === undefined) throw table.cellError(row, parts[0], 'is not part of a time of day');
    return clockMs;
  });
  return { times, used: parts };
}

function readDateParts(table: Table): Omit<TableTimes, 'assumptions'> | undefined {
  const used = (['year', 'month', 'day'] as Role[]).flatMap((role) => table.find(role) ?? []);
  if (used.length < 3) return undefined;
  const [years, months, days] = used.map((part) =>
    readColumn(table, part, parseLooseNumber, 'a number'),
  );
  const times = table.rows.map((row, at) => {
    const dayMs = Number.isNaN(years[at] + months[at] + days[at])
      ? Number.NaN
      : utcDay(years[at], months[at], days[at]);
    if (dayMs === undefined)
      throw table.cellError(row, used[2], 'is not a day of that month and year');
    return dayMs;
  });
  return { times, used };
}

function readDateColumn(table: Table, column: Column): number[] {
  const decode = cfTimeDecoder(column.units);
  if (decode) return readColumn(table, column, parseLooseNumber, 'a number').map(decode);
  const order = findOrder(table, column);
  const spelling = table.rows.some(({ cells }) => possibleOrders(cells[column.index]))
    ? ` with the ${order === 'dmy' ? 'day' : 'month'} first`
    : '';
  return readColumn(
    table,
    column,
    (cell) => parseDateTime(cell, order),
    `a date${spelling}. A safe spelling is 2024-01-31T13:05:00Z`,
  );
}

export function readTableTimes(table: Table): TableTimes {
  const parts = table.options.timeColumn ? undefined : readDateParts(table);
  const column = parts ? undefined : table.find('dateTime');
  const dates = parts ?? (column && { times: readDateColumn(table, column), used: [column] });
  if (!dates)
    throw new FileError(
      table.path,
      `no column is named as the time. ${offer('timeColumn', table.headings())}`,
    );

  const cellsOf = ({ index }: Column): string[] => table.rows.map(({ cells }) => cells[index]);
  const complete =
    column && (cfTimeDecoder(column.units) !== undefined || cellsOf(column).some(hasClock));
  const clock = complete ? undefined : readClock(table, column);
  const used = [...dates.used, ...(clock?.used ?? [])];
  const zoned = used.some(
    (one) => /utc|gmt|since|^z$/i.test(one.units + one.key) || cellsOf(one).some(hasZone),
  );
  const local = used.find(({ units }) =>
    /local|^(?!gmt)[a-z]{1,3}[sde]t$|(utc|gmt)\s*[-+]0*[1-9]/i.test(units),
  );
  if (local && !cellsOf(local).some(hasZone)) {
    throw new FileError(
      table.path,
      `the column "${local.heading}" is in local time. Give UTC, or add the offset to each time, as in 13:05+02:00`,
    );
  }
  const dayOnly = complete || clock ? [] : ['The table gives no time of day; 00:00 is used.'];
  return {
    times: dates.times.map((time, at) => time + (clock?.times[at] ?? 0)),
    used,
    assumptions: [...(zoned ? [] : [UTC_ASSUMED]), ...dayOnly],
  };
}
