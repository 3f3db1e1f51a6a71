/** Time zones as people name them. */
import { offer } from '../../../shared/model/read-options';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../shared/model/units';

export interface Zone {
  /** Such as "UTC", "PST (UTC−08:00)" or "Europe/Berlin". */
  name: string;
  /** NaN for a time that the clocks showed twice, or skipped. */
  toUtc(localMs: number): number;
  /** It is known only by an abbreviation, which another zone may share. */
  isAbbreviated?: boolean;
}

export const UTC: Zone = { name: 'UTC', toUtc: (localMs) => localMs };

/** Hours east of Greenwich. */
const ABBREVIATIONS: Record<string, number> = {
  ...{ hst: -10, akst: -9, akdt: -8, pst: -8, pdt: -7, mst: -7, mdt: -6, cdt: -5, est: -5 },
  ...{ edt: -4, adt: -3, ndt: -2.5, brt: -3, wet: 0, cet: 1, mez: 1, cest: 2, mesz: 2, eet: 2 },
  ...{ sast: 2, eest: 3, msk: 3, sgt: 8, hkt: 8, awst: 8, jst: 9, kst: 9, acst: 9.5, aest: 10 },
  ...{ chst: 10, acdt: 10.5, aedt: 11, nzst: 12, nzdt: 13 },
};

/** Each of these stands for several zones. */
const SHARED_ABBREVIATIONS: Record<string, string[]> = {
  cst: ['UTC-06:00', 'UTC+08:00'],
  ist: ['UTC+05:30', 'UTC+01:00', 'UTC+02:00'],
  bst: ['UTC+01:00', 'UTC+06:00'],
  ast: ['UTC-04:00', 'UTC+03:00'],
};

const UTC_NAMES = /^(z|ut|utc|gmt|zulu|tu)$/i;
const OFFSET = /^(?:utc?|gmt)?\s*([-+−]?)\s*(\d\d?)(?::?(\d\d)(?::00)?|[.,](\d+))?\s*h?$/i;
const FURTHEST_HOURS = 14;

export const REGION_NAME =
  /\b(Africa|America|Antarctica|Arctic|Asia|Atlantic|Australia|Europe|Indian|Pacific|Etc|US|Canada)\/[\w/+-]+/i;

export function isZoneWord(word: string): boolean {
  const known = Object.hasOwn(ABBREVIATIONS, word) || Object.hasOwn(SHARED_ABBREVIATIONS, word);
  return known || UTC_NAMES.test(word);
}

/** What to ask for after a name that settles nothing. */
export function zoneRemedy(name: string): string {
  const word = name.toLowerCase();
  const advice = 'Give --time-zone an offset such as UTC-08:00, or a region such as Europe/Berlin';
  if (!Object.hasOwn(SHARED_ABBREVIATIONS, word)) return advice;
  return `${advice}. ${offer('timeZone', SHARED_ABBREVIATIONS[word])}`;
}

export function fixedZone(hours: number): Zone | undefined {
  if (!(Math.abs(hours) <= FURTHEST_HOURS)) return undefined;
  if (hours === 0) return UTC;
  const offsetMs = Math.round(hours * 60) * MINUTE_MS;
  const clock = new Date(Math.abs(offsetMs)).toISOString().slice(11, 16);
  return { name: `UTC${hours < 0 ? '−' : '+'}${clock}`, toUtc: (localMs) => localMs - offsetMs };
}

function offsetZone(text: string): Zone | undefined {
  const [, sign, hours, minutes = '0', fraction = '0'] = OFFSET.exec(text) ?? [];
  if (hours === undefined || Number(minutes) >= 60) return undefined;
  const size = Number(`${hours}.${fraction}`) + Number(minutes) / 60;
  return fixedZone(sign && sign !== '+' ? -size : size);
}

/** By the time zone database, with its summer time. */
function regionZone(name: string): Zone | undefined {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' });
  } catch {
    return undefined;
  }

  function offsetMsAt(utcMs: number): number {
    const [, sign, hours = 0, minutes = 0] =
      /GMT([-+−])(\d+):(\d+)/.exec(format.format(utcMs)) ?? [];
    return (sign === '+' ? 1 : -1) * (Number(hours) * HOUR_MS + Number(minutes) * MINUTE_MS);
  }

  /** The offsets just before and after each day; they differ only where the clocks change. */
  const byDay = new Map<number, number[]>();
  function toUtc(localMs: number): number {
    if (Number.isNaN(localMs)) return localMs;
    const day = Math.floor(localMs / DAY_MS);
    if (!byDay.has(day))
      byDay.set(day, [offsetMsAt((day - 1) * DAY_MS), offsetMsAt((day + 2) * DAY_MS)]);
    const offsets = byDay.get(day) as number[];
    if (offsets[0] === offsets[1]) return localMs - offsets[0];
    const valid = offsets.filter((offset) => offsetMsAt(localMs - offset) === offset);
    return valid.length === 1 ? localMs - valid[0] : Number.NaN;
  }
  return { name: format.resolvedOptions().timeZone, toUtc };
}

/** From "UTC", "GMT-08:00", "+10", "PST" or "Europe/Berlin". Undefined for "local", "CST" and the like. */
export function parseZone(text: string): Zone | undefined {
  const word = text.trim().toLowerCase();
  if (UTC_NAMES.test(word)) return UTC;
  if (!Object.hasOwn(ABBREVIATIONS, word))
    return word.includes('/') ? regionZone(text.trim()) : offsetZone(word);
  const zone = fixedZone(ABBREVIATIONS[word]) as Zone;
  return { ...zone, name: `${word.toUpperCase()} (${zone.name})`, isAbbreviated: true };
}
