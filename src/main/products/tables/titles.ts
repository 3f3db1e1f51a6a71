/** What the lines above a table's header say of its records. */
import { parseCoordinate, parseLooseNumber } from '../series/numbers';
import { isZoneWord, REGION_NAME } from '../series/zones';
import { factorOf, type Scale, temperatureScale } from '../units';

/** What holds for every record, unless a column says otherwise. */
export interface Stated {
  /** As written; it may be "local". */
  zone?: string;
  lat?: number;
  lon?: number;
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
const DEPTH =
  /(?:^\W*|[,;] *|\b(?:sensor|instrument|intake|measurement|logger|temperature) )depth\W{1,4}?(?:\((\w+)\)\W{1,3}?)?-?(\d+(?:[.,]\d+)?) ?([a-z]*)/i;
const MISSING =
  /\b(?:missing|fill|no ?data|bad)(?: ?(?:data|values?|code|flag))* ?(?:[:=,]|is|are) *(-?\d+(?:\.\d+)?)/i;
const SCALE =
  /\b(?:units?|temp\w*|sst)\b.{0,20}?(° ?[CF]\b|\bdeg(?:rees?)? ?[CFK]\b|fahrenheit|celsius|kelvin)/i;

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
    phrase(ZONE_IN_WORDS) ??
    ZONE_FIELD.exec(title)?.[1].trim()
  );
}

/** As in "Latitude: 34.7 N". A title of a region's bounds has other words before it. */
function coordinateIn(title: string, name: string, negative: string): number | undefined {
  const pattern = `(?:^\\W*|[,;\\t] *|station |site |\\d[ NS°]+)(?:${name})[ :=,;\\t"]+([-+−]?\\d[\\d.°'′ ]*[NSEW]?)(?![\\w.]|,\\d)`;
  const { degrees, side } =
    parseCoordinate(new RegExp(pattern, 'i').exec(title)?.[1].trim() ?? '') ?? {};
  return side === negative && degrees !== undefined ? -Math.abs(degrees) : degrees;
}

function depthIn(title: string): number | undefined {
  const [, before, number, after] = DEPTH.exec(title) ?? [];
  const factor = factorOf('length', before ?? after ?? '');
  return factor && factor * (parseLooseNumber(number) as number);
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
    lat: sole(distinct((title) => coordinateIn(title, 'latitude|lat', 'S'))),
    lon: sole(distinct((title) => coordinateIn(title, 'longitude|long?', 'W'))),
    depthM: sole(distinct(depthIn)),
    scale: sole(distinct((title) => temperatureScale(SCALE.exec(title)?.[1] ?? ''))),
    missing: distinct((title) => parseLooseNumber(MISSING.exec(title)?.[1] ?? '')),
  };
}
