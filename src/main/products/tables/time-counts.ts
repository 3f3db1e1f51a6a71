/** Times that are written as numbers: counts from an origin, and times of day such as 930. */
import { offer } from '../../../shared/model/read-options';
import { DAY_MS } from '../../../shared/model/units';
import { cfTimeDecoder } from '../cf-time';
import { isWithin, type Limits } from '../plausible';
import { sinceMidnightMs } from '../series/dates';
import { parseLooseNumber } from '../series/numbers';
import { factorOf } from '../units';
import { anyOf, type Column, hasWord, unitOf } from './headings';
import type { Table } from './table';

export interface Count {
  readAs: string;
  decode(value: number): number | undefined;
  /** It counts from a moment in UTC, whatever the writer's clock showed. */
  isUtc?: boolean;
}

interface Origin {
  words: RegExp;
  units: string;
  /** What such counts come to in our times. */
  span: Limits;
  /** The count at `units`' origin. */
  start?: number;
  isUtc?: boolean;
  /** No other count in common use has such values. */
  isSure?: boolean;
}

const UNIX = anyOf('unix posix epoch');
const sinceUnix = (unit: string, span: Limits): Origin => ({
  words: UNIX,
  units: `${unit} since 1970-01-01`,
  span,
  isUtc: true,
  isSure: true,
});

const ORIGINS: Record<string, Origin> = {
  spreadsheet: {
    words: anyOf('excel serial'),
    units: 'days since 1899-12-30',
    span: [29_221, 50_000],
    isSure: true,
  },
  argo: {
    words: anyOf('juld'),
    units: 'days since 1950-01-01',
    span: [10_000, 40_000],
  },
  mjd: {
    words: anyOf('mjd modified'),
    units: 'days since 1858-11-17',
    span: [40_000, 80_000],
  },
  matlab: {
    words: anyOf('matlab datenum'),
    units: 'days since 1970-01-01',
    start: 719_529,
    span: [7e5, 8e5],
  },
  julian: {
    words: anyOf('julian jd'),
    units: 'days since 1970-01-01',
    start: 2_440_587.5,
    span: [2.4e6, 2.5e6],
    isUtc: true,
    isSure: true,
  },
  unix: sinceUnix('seconds', [1e8, 5e9]),
  'unix-ms': sinceUnix('milliseconds', [1e11, 5e12]),
  'unix-us': sinceUnix('microseconds', [1e14, 5e15]),
  'unix-ns': sinceUnix('nanoseconds', [1e17, 5e18]),
};

function countFrom(name: string): Count {
  const { units, start = 0, isUtc } = ORIGINS[name];
  const decode = cfTimeDecoder(units) as (value: number) => number;
  // A count of days seldom has the decimals for less than a second.
  const step = units.startsWith('days') ? 1000 : 1;
  return {
    readAs: start ? `${name} days` : `${name}: ${units}`,
    decode: (value) => step * Math.round(decode(value - start) / step),
    isUtc,
  };
}

/** Undefined unless the heading or the option says what the column counts from. */
export function statedCount(
  { options }: Table,
  column: Column,
  typical: number,
): Count | undefined {
  const units = column.epoch ?? options.timeUnits ?? '';
  const decode = cfTimeDecoder(units);
  if (decode)
    return {
      readAs: units,
      decode,
      isUtc: /(Z|UTC|GMT|:\d\d ?[-+][\d:]+|1970-01-01.*)$/i.test(units),
    };
  if (Object.hasOwn(ORIGINS, units.toLowerCase())) return countFrom(units.toLowerCase());
  const named = Object.entries(ORIGINS).find(
    ([, { words, span }]) => hasWord(column, words) && isWithin(typical, span),
  );
  return named && countFrom(named[0]);
}

export function findCount(table: Table, column: Column, typical: number): Count {
  const stated = statedCount(table, column, typical);
  if (stated) return stated;
  if (column.epoch)
    throw table.columnError(column, `is in "${column.epoch}", which is not understood`);
  const likely = Object.keys(ORIGINS).filter((name) => isWithin(typical, ORIGINS[name].span));
  const sure = likely.find((name) => ORIGINS[name].isSure);
  if (!sure) {
    const choices = [...likely, 'days since 1970-01-01'];
    throw table.columnError(
      column,
      `holds numbers such as ${typical}, and does not say what they count from. ${offer('timeUnits', choices)}`,
    );
  }
  const count = countFrom(sure);
  table.assumptions.push(
    `"${column.heading}" names no origin; by its values it is ${count.readAs}. --time-units sets another.`,
  );
  return count;
}

function packedClock(hasSeconds: boolean): Count {
  return {
    readAs: hasSeconds ? 'hhmmss' : 'hhmm',
    decode(value) {
      // 13.30 is no 00:13 and a fraction.
      if (!hasSeconds && value < 24 && !Number.isInteger(value)) return undefined;
      const digits = hasSeconds ? value : 100 * value;
      return sinceMidnightMs(
        Math.floor(digits / 1e4),
        Math.floor(digits / 100) % 100,
        digits % 100,
      );
    },
  };
}

const POINTED_CLOCK: Count = {
  readAs: 'hh.mm',
  decode: (value) => packedClock(true).decode(Math.round(1e4 * value)),
};

function clockIn(units: string): Count | undefined {
  if (/^hh[.,]mm$/i.test(units)) return POINTED_CLOCK;
  if (/^hhmm(ss)?$/i.test(units)) return packedClock(units.length > 4);
  const unitMs = factorOf('duration', units);
  if (!unitMs) return undefined;
  const step = unitMs === DAY_MS ? 1000 : 1;
  return {
    readAs: `${units} since midnight`,
    decode: (value) => step * Math.round((value * unitMs) / step),
  };
}

/** Only the whole column shows whether 1205 is 12:05 or 00:12:05. */
function clockByValues(table: Table, column: Column): Count | undefined {
  let [greatest, digits, hasDecimals, isPacked] = [0, 0, false, true];
  for (const { cells } of table.rows()) {
    const value = parseLooseNumber(cells[column.index].replace(/Z$/, ''));
    if (value === undefined || value < 0) continue;
    greatest = Math.max(greatest, value);
    digits = Math.max(digits, /\d*/.exec(cells[column.index])?.[0].length ?? 0);
    hasDecimals ||= !Number.isInteger(value);
    isPacked &&= value % 100 < 60;
  }
  if (greatest < 1) return clockIn('days');
  if (digits === 6 && isPacked) return packedClock(true);
  const isHhmm = !hasDecimals && isPacked && greatest <= 2400 && (digits > 2 || greatest > 24);
  return isHhmm && digits <= 4 ? packedClock(false) : undefined;
}

/** For a time of day that is a number. */
export function findClockCount(table: Table, column: Column): Count {
  const format = /hh[ .,]?m[mi](ss)?/i.exec(column.text)?.[0].replace(/ |(?<=m)i/gi, '');
  const named = column.words.findLast((word) => factorOf('duration', word));
  const clock =
    clockIn(table.options.timeUnits ?? '') ??
    clockIn(format ?? '') ??
    unitOf(column, clockIn) ??
    clockByValues(table, column) ??
    clockIn(named ?? '');
  if (clock) return clock;
  const isPointed = table.sampleOf(column).every((cell) => /^\d\d?[.,]\d+$/.test(cell));
  const choices = isPointed ? ['hours', 'hh.mm'] : ['hours', 'seconds', 'hhmm', 'hhmmss'];
  throw table.columnError(
    column,
    `holds times of day such as ${table.sampleOf(column)[0]}, which can be read in several ways. ${offer('timeUnits', choices)}`,
  );
}
