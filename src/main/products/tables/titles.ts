/** What the lines around a table say of its records. */
import { parseLooseNumber } from '../series/numbers';
import { isZoneWord, REGION_NAME } from '../series/zones';
import { factorOf, type Scale, temperatureScale } from '../units';
import { coordinateIn, positiveSideIn } from './title-positions';

/** What holds for every record, unless a column says otherwise. */
export interface Stated {
  /** As written; it may be "local". */
  zone?: string;
  lat?: number;
  lon?: number;
  /** The side that unsigned latitudes are on, such as "south". */
  latPositive?: string;
  lonPositive?: string;
  depthM?: number;
  scale?: Scale;
  missing: number[];
  /** For a table with no date of its own. */
  dayMs?: number;
  clockMs?: number;
}

const LONGEST_TITLE = 300;
const OF_TIMES = /\b(times?|timestamps?|time ?zone|tz|zeit\w*|(utc|gmt) offset)\b/i;
const OFFSET =
  /\b(UTC?|GMT) ?[-+−] ?\d\d?(:?\d\d)?|(?<=(zone|offset|tz)[^\w+-]{1,4})[-+−]\d\d?(:?\d\d)?/i;
const ZONE_FIELD = /\b(?:time ?zone|zeitzone|tz)\W{1,4}(\p{L}[\p{L} ]*)/iu;
const ZONE_IN_WORDS =
  /\b(local|ortszeit|(pacific|mountain|central|eastern|ship'?s?) ((standard|daylight) )?time)\b/i;
const SENSOR =
  'sensor|instrument|intake|measurement|logger|temperature|deployment|nominal|sampl\\w+';
const DEPTH = new RegExp(
  `(?:^\\W*|[,;] *|\\b(?:${SENSOR}) )depth(?: of| is)?\\W{1,4}?(?:\\((\\w+)\\)\\W{1,3}?)?-?(\\d+(?:[.,]\\d+)?) ?([a-z]*)`,
  'i',
);
const AT_DEPTH = new RegExp(
  `\\b(?:${SENSOR}|deployed|mounted|measured|thermistor)s? at (?:a depth of )?()(\\d+(?:[.,]\\d+)?) ?([a-z]+)`,
  'i',
);
const NOT_IN_WATER = /\b(air|wind|anemometer|barometer|height|above|mast)\b/i;
const MISSING =
  /\b(?:missing|fill|no ?data|bad)(?: ?(?:data|values?|code|flag))* ?(?:[:=,]|is|are) *(-?\d+(?:\.\d+)?)/i;
const SCALE =
  /\b(?:units?|temp\w*|sst)\b.{0,20}?(° ?[CF]\b|\bdeg(?:rees?)? ?[CFK]\b|fahrenheit|celsius|kelvin)/i;

/** "Pacific Standard Time" is PST. */
function abbreviationOf(title: string): string | undefined {
  const [, region, season] =
    /(?<!\b(?:australian?|european) )\b(pacific|mountain|central|eastern) (standard|daylight) time/i.exec(
      title,
    ) ?? [];
  return region && `${region[0]}${season[0]}T`.toUpperCase();
}

function zoneIn(title: string): string | undefined {
  // The zone of a date in a title, such as that of the export, is not the records'.
  if (!OF_TIMES.test(title) || /\d:\d\d(:\d\d)? ?[a-z]/i.test(title.replace(OFFSET, '')))
    return undefined;
  const words: string[] = title.match(/\b[A-Z]{3,4}\b/g) ?? [];
  const abbreviations = words.filter((word) => isZoneWord(word.toLowerCase()));
  if (abbreviations.length > 1 && !OFFSET.test(title)) return abbreviations.join(' or ');
  const phrase = (pattern: RegExp): string | undefined => pattern.exec(title)?.[0];
  return (
    phrase(REGION_NAME) ??
    phrase(OFFSET) ??
    abbreviations.at(0) ??
    abbreviationOf(title) ??
    phrase(ZONE_IN_WORDS) ??
    ZONE_FIELD.exec(title)?.[1].trim()
  );
}

function depthIn(title: string): number | undefined {
  if (NOT_IN_WATER.test(title)) return undefined;
  const [found, before, number, after] = DEPTH.exec(title) ?? AT_DEPTH.exec(title) ?? [];
  const factor = factorOf('length', before || after || 'm');
  return found && factor ? factor * (parseLooseNumber(number) as number) : undefined;
}

export function readTitles(lines: string[]): Stated {
  const titles = lines.map((line) =>
    line.slice(0, LONGEST_TITLE).replace(/(?<![A-Z]\w+\/\w+)_/g, ' '),
  );

  function distinct<T>(read: (title: string) => T | undefined): T[] {
    return [...new Set(titles.map(read))].filter((value) => value !== undefined);
  }
  const sole = <T>(values: T[]): T | undefined => (values.length === 1 ? values[0] : undefined);

  return {
    zone: distinct(zoneIn).join(' or ') || undefined,
    lat: sole(distinct((title) => coordinateIn(title, 'lat'))),
    lon: sole(distinct((title) => coordinateIn(title, 'lon'))),
    latPositive: sole(distinct((title) => positiveSideIn(title, 'lat'))),
    lonPositive: sole(distinct((title) => positiveSideIn(title, 'lon'))),
    depthM: sole(distinct(depthIn)),
    scale: sole(distinct((title) => temperatureScale(SCALE.exec(title)?.[1] ?? ''))),
    missing: distinct((title) => parseLooseNumber(MISSING.exec(title)?.[1] ?? '')),
  };
}
