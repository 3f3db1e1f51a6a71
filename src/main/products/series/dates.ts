/** Dates and times as people and spreadsheets write them. Without a zone they are UTC. */
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../shared/model/units';

export type DateOrder = 'dmy' | 'mdy';

const MONTHS = [
  'january',
  'february',
  'march',
  'april',
  'may',
  'june',
  'july',
  'august',
  'september',
  'october',
  'november',
  'december',
];
const SPREADSHEET_ORIGIN_MS = Date.UTC(1899, 11, 30);
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i;
const CLOCK =
  /(?:^|[T_ ,]+|(?<=\d{4}):)(\d\d?):(\d\d|\d(?=:))(?::(\d\d?(?:[.,]\d+)?))?\s*([ap])?\.?(?:m\.?)?\s*(Z|(?:UTC?|GMT)?\s*(?:([-+])(\d\d?):?(\d\d)?)?)$/i;
const COMPACT = /^(\d{4})(\d\d)(\d\d)(?:[T_ ]?(\d\d)(\d\d)?(\d\d(?:\.\d+)?)?)?Z?$/;
const TWO_SMALL_NUMBERS = /^(\d\d?)([-/. ])\s*(\d\d?)\2\s*(\d{4}|\d\d)(?!\d)/;

/** Undefined for a day that does not exist, such as 30 February. Two-digit years run from 1970. */
export function utcDay(year: number, month: number, day: number): number | undefined {
  const fullYear = year < 100 ? year + (year < 70 ? 2000 : 1900) : year;
  const date = new Date(Date.UTC(fullYear, month - 1, day));
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists && fullYear >= 1800 && fullYear < 2200 ? date.getTime() : undefined;
}

export function sinceMidnightMs(hour: number, minute = 0, second = 0): number | undefined {
  const total = hour * HOUR_MS + minute * MINUTE_MS + second * 1000;
  return total >= 0 && total <= DAY_MS && minute < 60 && second < 61 ? total : undefined;
}

/** The orders in which a date like 01/02/2024 could be read; undefined for other spellings. */
export function possibleOrders(cell: string): DateOrder[] | undefined {
  const [, first, separator, second] = TWO_SMALL_NUMBERS.exec(cell.replace(WEEKDAY, '')) ?? [];
  if (first === undefined) return undefined;
  if (Number(first) > 12) return ['dmy'];
  if (Number(second) > 12) return ['mdy'];
  // Those who write dates with dots put the day first.
  return separator === '.' ? ['dmy'] : ['dmy', 'mdy'];
}

function parseDay(text: string, order: DateOrder): number | undefined {
  const parts = text.replace(/(?<=\d)(st|nd|rd|th)\b/i, '').match(/\d+|[a-z]+/gi) ?? [];
  if (parts.length === 1 && text.length === 8) return parseDateTime(text, order);
  if (parts.length !== 3) return undefined;
  const word = parts.findIndex((part) => /[a-z]{3}/i.test(part));
  if (word >= 0) {
    const month = MONTHS.findIndex((name) => name.startsWith(parts[word].toLowerCase())) + 1;
    const [first, second] = parts.toSpliced(word, 1);
    return first.length === 4
      ? utcDay(Number(first), month, Number(second))
      : utcDay(Number(second), month, Number(first));
  }
  const [first, second, third] = parts.map(Number);
  if (parts[0]?.length === 4) return utcDay(first, second, third);
  return order === 'dmy' ? utcDay(third, second, first) : utcDay(third, first, second);
}

/** Spreadsheet days from 1954 to 2119, or seconds or milliseconds since 1970 from 1973 on. */
function parseCount(value: number): number | undefined {
  if (value >= 20_000 && value < 80_000)
    return SPREADSHEET_ORIGIN_MS + Math.round(value * 86_400) * 1000;
  if (value >= 1e8 && value < 5e9) return value * 1000;
  return value >= 1e11 && value < 5e12 ? value : undefined;
}

/** The part of a day in "13:05:30", "1:05 PM" or "13:05+02:00", and the text before it. */
function splitClock(text: string): { date: string; clockMs?: number } {
  const match = CLOCK.exec(text);
  if (!match) return { date: text.replace(/\s*(Z|UTC|GMT)$/i, ''), clockMs: 0 };
  const [, hour, minute, second = '0', half, , sign, zoneHours = '0', zoneMinutes = '0'] = match;
  if (half && Number(hour) > 12) return { date: '' };
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hour);
  const local = sinceMidnightMs(hours, Number(minute), Number(second.replace(',', '.')));
  const zoneMs =
    (sign === '-' ? -1 : 1) * (Number(zoneHours) * HOUR_MS + Number(zoneMinutes) * MINUTE_MS);
  return {
    date: text.slice(0, match.index),
    clockMs: local === undefined ? undefined : local - zoneMs,
  };
}

export function hasClock(cell: string): boolean {
  return /\d:\d[\d:]|^\d{8}[T_ ]?\d\d|^\d{5}[.,]\d|^\d{9}/.test(cell);
}

export function hasZone(cell: string): boolean {
  return /(Z|UTC?|GMT|:\d\d(\.\d+)?\s*[-+]\d\d?:?(\d\d)?)$|^\d{9,13}$/i.test(cell);
}

export function parseDateTime(cell: string, order: DateOrder): number | undefined {
  const text = cell.replace(/^'/, '').replace(WEEKDAY, '');
  const [, year, month, day, hour, minute, second] =
    COMPACT.exec(text)?.map((part) => Number(part ?? 0)) ?? [];
  const compactDay = year >= 1900 ? utcDay(year, month, day) : undefined;
  const compactClock = sinceMidnightMs(hour, minute, second);
  if (compactDay !== undefined && compactClock !== undefined) return compactDay + compactClock;
  if (/^\d+([.,]\d+)?$/.test(text)) return parseCount(Number(text.replace(',', '.')));
  const { date, clockMs } = splitClock(text);
  const dayMs = parseDay(date, order);
  return dayMs === undefined || clockMs === undefined ? undefined : dayMs + clockMs;
}

/** A time of day in a column of its own: "13:05", "1305", "130530" or a spreadsheet's 0.545. */
export function parseClock(cell: string): number | undefined {
  if (/^0[.,]\d+$/.test(cell)) return Math.round(Number(cell.replace(',', '.')) * 86_400) * 1000;
  const [, hour, minute, second = '0'] = /^(\d\d?)(\d\d)(\d\d)?Z?$/.exec(cell) ?? [];
  if (hour !== undefined) return sinceMidnightMs(Number(hour), Number(minute), Number(second));
  const { date, clockMs } = splitClock(cell);
  return date === '' && cell.includes(':') ? clockMs : undefined;
}
