/** What the lines around a table say of its records. */
import { parseLooseNumber } from '../series/numbers';
import { factorOf, type Scale, temperatureScale } from '../units';
import { coordinateIn, positiveSideIn } from './title-positions';
import { zoneIn } from './title-zones';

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
const UNDER_SURFACE =
  /()(\d+(?:[.,]\d+)?) ?([a-z]+) (?:below|beneath|under) (?:the )?(?:sea |water ?)?(?:surface|line|level)/i;
export const ABOVE_FLOOR = /\b(above|off|from) (the )?(sea ?)?(bottom|bed|floor)\b/i;
const NOT_IN_WATER = /\b(air|wind|anemometer|barometer|height|above|mast)\b/i;
const MISSING =
  /\b(?:missing|fill|no ?data|bad)(?: ?(?:data|values?|code|flag))* ?(?:[:=,]|is|are) *(-?\d+(?:\.\d+)?)/i;
const SCALE =
  /\b(?:units?|temp\w*|sst)\b.{0,20}?(° ?[CF]\b|\bdeg(?:rees?)? ?[CFK]\b|fahrenheit|celsius|kelvin)/i;

function depthIn(title: string): number | undefined {
  if (NOT_IN_WATER.test(title)) return undefined;
  const [found, before, number, after] =
    DEPTH.exec(title) ?? AT_DEPTH.exec(title) ?? UNDER_SURFACE.exec(title) ?? [];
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
