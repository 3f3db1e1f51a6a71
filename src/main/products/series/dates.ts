/** Dates and times as people and spreadsheets write them. */
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../shared/model/units';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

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
const LONGEST_DATE = 80;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i;
const ISO = /^(\d{4})-(\d\d)-(\d\d)[T ](\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?(Z)?$/;
const CLOCK =
  /(?:^|[T_ ,]+|(?<=\d{4})[:-])(\d\d?)[:h](\d\d|\d(?=:| |$))(?::(\d\d?(?:[.,]\d+)?))?\s*(?:([ap])\.?(?: ?m\.?)?(?![a-z]))?\s*(\(?[a-z][\w/]*\)?|(?:UTC?|GMT)? ?[-+]\d\d?(?::?\d\d)?)?$/i;
const COMPACT = /^(\d{4})(\d\d)(\d\d)(?:[T_ ]?(\d\d)(\d\d)?(\d\d(?:\.\d+)?)?)?(Z)?$/;
const SMALL_NUMBERS = /^(\d\d?)([-/. ])\s*(\d\d?)\2\s*(\d{4}|\d\d)(?!\d)/;

/** A cell's date and time by the writer's clock. */
export interface Moment {
  /** The start of the day; undefined for a time of day alone. */
  dayMs?: number;
  /** Undefined for a date alone. */
  clockMs?: number;
  /** As written after it. */
  zone?: string;
}

/** Undefined for a day that does not exist, such as 30 February. Two-digit years run from 1970. */
export function utcDay(year: number, month: number, day: number): number | undefined {
  if (!Number.isInteger(year)) return undefined;
  const fullYear = year < 100 ? year + (year < 70 ? 2000 : 1900) : year;
  const date = new Date(Date.UTC(fullYear, month - 1, day));
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists && fullYear >= 1800 && fullYear < 2200 ? date.getTime() : undefined;
}

export function sinceMidnightMs(hour: number, minute = 0, second = 0): number | undefined {
  const total = hour * HOUR_MS + minute * MINUTE_MS + second * 1000;
  return total >= 0 && total <= DAY_MS && minute >= 0 && minute < 60 && second < 61
    ? total
    : undefined;
}

/** The orders that a date like 01/02/2024 might be in, by its form; undefined for other spellings. */
export function possibleOrders(cell: string): DateOrder[] | undefined {
  const [, first, separator, , last] =
    SMALL_NUMBERS.exec(cell.replace(/^'/, '').replace(WEEKDAY, '')) ?? [];
  if (first === undefined) return undefined;
  const yearFirst: DateOrder[] = first.length === 2 && last.length === 2 ? ['ymd'] : [];
  // Those who write dates with dots do not put the month first.
  return separator === '.' ? ['dmy', ...yearFirst] : ['dmy', 'mdy', ...yearFirst];
}

function parseDay(text: string, order: DateOrder): number | undefined {
  const digits = /^(\d{4})(\d\d)(\d\d)$/.exec(text)?.slice(1);
  const parts = digits ?? text.replace(/(?<=\d)(st|nd|rd|th)\b/i, '').match(/\d+|[a-z]+/gi) ?? [];
  if (parts.length !== 3) return undefined;
  const word = parts.findIndex((part) => /[a-z]{3}/i.test(part));
  if (word >= 0) {
    const month = MONTHS.findIndex((name) => name.startsWith(parts[word].toLowerCase())) + 1;
    const [first, second] = parts.toSpliced(word, 1);
    return first.length === 4 || (order === 'ymd' && second.length < 4)
      ? utcDay(Number(first), month, Number(second))
      : utcDay(Number(second), month, Number(first));
  }
  const [first, second, third] = parts.map(Number);
  if (parts[0]?.length === 4 || order === 'ymd') return utcDay(first, second, third);
  return order === 'dmy' ? utcDay(third, second, first) : utcDay(third, first, second);
}

/** A time on a clock of twelve hours. `half` starts with a or p. Undefined if the two cannot go together. */
export function inHalfOfDay(clockMs: number, half: string): number | undefined {
  const isAfternoon = /^p/i.test(half);
  if (clockMs >= 13 * HOUR_MS) return isAfternoon ? clockMs : undefined;
  return (clockMs % (12 * HOUR_MS)) + (isAfternoon ? 12 * HOUR_MS : 0);
}

function fromDigits([, year, month, day, hour, minute, second, zone]: string[]):
  | Moment
  | undefined {
  const dayMs = utcDay(Number(year), Number(month), Number(day));
  if (dayMs === undefined) return undefined;
  if (hour === undefined) return { dayMs, zone };
  const clockMs = sinceMidnightMs(Number(hour), Number(minute ?? 0), Number(second ?? 0));
  return clockMs === undefined ? undefined : { dayMs, clockMs, zone };
}

/** A date, a time of day like "1:05 PM", or both. Undefined for anything else, counts of days or seconds too. */
export function parseMoment(cell: string, order: DateOrder = 'dmy'): Moment | undefined {
  const usual = ISO.exec(cell);
  if (usual) return fromDigits(usual);
  if (cell.length > LONGEST_DATE) return undefined;
  const text = cell.replace(/^'/, '').replace(WEEKDAY, '');
  const compact = /^(19|20)/.test(text) && COMPACT.exec(text);
  if (compact) return fromDigits(compact);
  const match = CLOCK.exec(text);
  if (!match) {
    const zone = /(Z|UTC|GMT)$/i.exec(text);
    const dayMs = parseDay(text.slice(0, zone?.index).trim(), order);
    return dayMs === undefined ? undefined : { dayMs, zone: zone?.[0] };
  }
  const [, hour, minute, second = '0', half, zone] = match;
  const shown = sinceMidnightMs(Number(hour), Number(minute), Number(second.replace(',', '.')));
  const clockMs = half && shown !== undefined ? inHalfOfDay(shown, half) : shown;
  const date = text.slice(0, match.index);
  const dayMs = date ? parseDay(date, order) : undefined;
  if (clockMs === undefined || (date && dayMs === undefined)) return undefined;
  return { dayMs, clockMs, zone: zone?.replace(/[()]/g, '') };
}
