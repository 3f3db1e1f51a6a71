/** The one parser of units, whether they stand in an attribute, a heading or a cell. */
import {
  DAY_MS,
  HOUR_MS,
  MINUTE_MS,
  RADIANS_PER_DEGREE,
  ZERO_CELSIUS_K,
} from '../../shared/model/units';

export type Scale = 'K' | 'C' | 'F';

export const SCALE_NAMES = { K: 'kelvin', C: '°C', F: '°F' };

export const TO_KELVIN = {
  K: (value: number): number => value,
  C: (value: number): number => value + ZERO_CELSIUS_K,
  F: (value: number): number => (value - 32) / 1.8 + ZERO_CELSIUS_K,
};

const DEGREE = '(?:deg(?:ree)?s?|grad|[°o˚?\ufffd]|â°|ï¿1⁄2)';

const SCALES: [Scale, RegExp][] = [
  ['K', new RegExp(`^${DEGREE}?(k|kelvins?)$`)],
  ['C', new RegExp(`^${DEGREE}?(c|cel|cel[sc]ius|centigrade)${DEGREE}?$`)],
  ['F', new RegExp(`^${DEGREE}?(f|fah?renheit)${DEGREE}?$`)],
];

const ANGLE = '(?:decimal|dec|angular|arc)?(?:deg(?:ree)?s?|°|o)';

/** How much one of each is in ms, degrees north or east, m, hPa, m/s, kg/m² and, as a difference, K. */
const MEASURES = {
  duration: [
    [/^(ns|nanosec(ond)?s?)$/, 1e-6],
    [/^(us|μs|microsec(ond)?s?)$/, 1e-3],
    [/^(ms|msecs?|millisec(ond)?s?)$/, 1],
    [/^(s|sec(ond)?s?)$/, 1000],
    [/^min(ute)?s?$/, MINUTE_MS],
    [/^(h|hrs?|hours?)$/, HOUR_MS],
    [/^(d|days?)$/, DAY_MS],
    [/^weeks?$/, 7 * DAY_MS],
  ],
  angle: [
    [new RegExp(`^${ANGLE}(n|north|e|east)?$`), 1],
    [new RegExp(`^${ANGLE}(s|south|w|west)$`), -1],
    [/^rad(ian)?s?$/, 1 / RADIANS_PER_DEGREE],
  ],
  length: [
    [/^(m|met(er|re)s?)$/, 1],
    [/^(km|kilomet(er|re)s?)$/, 1000],
    [/^(cm|centimet(er|re)s?)$/, 0.01],
    [/^(mm|millimet(er|re)s?)$/, 0.001],
    [/^(ft|feet|foot)$/, 0.3048],
    [/^(fm|fathoms?)$/, 1.8288],
  ],
  pressure: [
    [/^(hpa|hectopascals?|mb|mbars?|millibars?)$/, 1],
    [/^(pa|pascals?)$/, 0.01],
    [/^kpa$/, 10],
    [/^(db|dbars?|decibars?)$/, 100],
    [/^bars?$/, 1000],
  ],
  speed: [
    [/^(m|met(er|re)s?)((\/|per)(s|sec|second)|(s|sec|second)-1)$/, 1],
    [/^(kn|kts?|knots?)$/, 1852 / 3600],
    [/^(km\/h|kmh-1|kph)$/, 1 / 3.6],
    [/^mph$/, 0.44704],
    [/^cm(\/s|s-1)$/, 0.01],
  ],
  vapour: [
    [/^(kg\/m2|kgm-2|mm|millimet(er|re)s?)$/, 1],
    [/^(g\/cm2|gcm-2|cm|centimet(er|re)s?)$/, 10],
  ],
  difference: [
    [/^(mk|millikelvins?)$/, 0.001],
    [new RegExp(`^${DEGREE}?(f|fah?renheit)$`), 1 / 1.8],
  ],
} satisfies Record<string, [RegExp, number][]>;

export type Measure = keyof typeof MEASURES;

const LONGEST_UNIT = 60;

/** Without case, spaces, powers' marks and the words that change nothing. */
function plain(units: string): string {
  return units
    .slice(0, LONGEST_UNIT)
    .normalize('NFKC')
    .toLowerCase()
    .replaceAll('−', '-')
    .replace(/ip?ts-?(90|68)|scale|[\s_.,*^()[\]]/g, '');
}

/** Undefined for any unit that is no temperature. */
export function temperatureScale(units: string): Scale | undefined {
  const text = plain(units).replaceAll('-', '');
  return SCALES.find(([, pattern]) => pattern.test(text))?.[0];
}

/** What a value in `units` is multiplied by to be in the measure's own; undefined if they are not of it. */
export function factorOf(measure: Measure, units: string): number | undefined {
  const text = plain(units);
  return MEASURES[measure].find(([pattern]) => pattern.test(text))?.[1];
}

const HPA_PER_DBAR = 100;

/** A decibar is taken as a metre, which is right to 1 %. */
export function metresOfWaterPer(units: string): number | undefined {
  const hpa = factorOf('pressure', units);
  return hpa === undefined ? factorOf('length', units) : hpa / HPA_PER_DBAR;
}
