/** A workbook stores a date as a number of days. Only the cell's format says that it is one. */
import { DAY_MS, HOUR_MS } from '../../../shared/model/units';

export interface CellFormat {
  hasDate: boolean;
  hasTime: boolean;
  /** Hours go on past 24, as in [h]:mm. */
  isElapsed: boolean;
  /** What it shows beside a number, such as a unit or a hemisphere, or beside a date, such as a zone. */
  label?: string;
}

/** The formats that have a number and no code (ECMA-376, 18.8.30). Those of 27 to 58 are East Asian. */
const BUILT_IN: [code: string, ids: number[]][] = [
  ['yyyy-mm-dd', [14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58]],
  ['hh:mm:ss', [18, 19, 20, 21, 32, 33, 34, 35, 45, 47, 55, 56]],
  ['yyyy-mm-dd hh:mm', [22]],
  ['[h]:mm:ss', [46]],
];

/** Quoted text, an escaped character, and padding with the character that follows. */
const LITERAL = /"([^"]*)"|\\(.)|[_*]./g;
const ZONE = /\b(UTC|GMT|[A-Z]{1,3}[SD]?T|local)\b\S*|[+-]\d\d:?\d\d/;

const EPOCH_1900_MS = Date.UTC(1899, 11, 30);
const EPOCH_1904_MS = Date.UTC(1904, 0, 1);
/** Excel counts a 29 February 1900, so the days before it are one out. */
const FALSE_LEAP_DAY = 60;
/** The year 10000, where Excel's dates end. */
const MOST_DAYS = 2_958_466;

export function cellFormat(id: number, stated?: string): CellFormat {
  const code = stated ?? BUILT_IN.find(([, ids]) => ids.includes(id))?.[0] ?? '';
  const literals = [...code.matchAll(LITERAL)]
    .map(([, quoted, escaped]) => quoted ?? escaped)
    .join('');
  const bare = code.replace(LITERAL, '');
  const isElapsed = /\[(h+|m+|s+)\]/i.test(bare);
  const letters = bare.replace(/\[[^\]]*\]|General|AM\/PM|A\/P/gi, '');
  const hasTime = isElapsed || /[hs]/i.test(letters);
  // An m is a month unless hours or seconds are with it.
  const hasDate = /[dy]/i.test(letters) || (!hasTime && /m/i.test(letters));
  const label = hasDate || hasTime ? ZONE.exec(literals)?.[0] : /\p{L}/u.test(literals) && literals;
  return { hasDate, hasTime, isElapsed, label: label ? label.trim() : undefined };
}

const withoutZeroMs = (text: string): string => text.replace(/\.000$/, '');

function clockText(elapsedMs: number): string {
  const hours = String(Math.floor(elapsedMs / HOUR_MS)).padStart(2, '0');
  return withoutZeroMs(hours + new Date(elapsedMs).toISOString().slice(13, 23));
}

/** A part that the format hides, such as the time of a cell that shows a date, is still given. No zone is. */
export function numberText(value: number, format?: CellFormat, countsFrom1904 = false): string {
  if (!(format?.hasDate || format?.hasTime) || value < 0 || value >= MOST_DAYS)
    return String(value);
  const elapsedMs = Math.round(value * DAY_MS);
  const isClock = format.hasDate ? value < 1 && !countsFrom1904 : value < FALSE_LEAP_DAY;
  if (isClock || format.isElapsed) return clockText(elapsedMs);
  const epochMs = countsFrom1904
    ? EPOCH_1904_MS
    : EPOCH_1900_MS + (value < FALSE_LEAP_DAY ? DAY_MS : 0);
  const [date, time] = new Date(epochMs + elapsedMs).toISOString().slice(0, -1).split('T');
  return format.hasTime || elapsedMs % DAY_MS !== 0 ? `${date} ${withoutZeroMs(time)}` : date;
}
