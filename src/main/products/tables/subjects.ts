/** What a heading says that its column is of. */
import { isZoneWord } from '../series/zones';
import { anyOf, type Column, describeColumn, hasWord } from './headings';

export interface Subject {
  /** One of these must be in the name. */
  head: RegExp;
  /** These may be beside it. */
  others: RegExp;
}

/** Words that change nothing of what a column holds. */
const NEUTRAL = anyOf(`of the in at and de du del gps gnss nav obs observation observed measured
  measurement sample sampling record ship vessel buoy insitu situ value decimal dec x`);

function subject(head: string, others = ''): Subject {
  return { head: anyOf(head), others: anyOf(others) };
}

const ANGLE = `deg degs degree degrees dd o grad position pos ddmm dddmm mm mmm mmmm dm dms ddm ss nmea
  rad radians positive negative signed is ve platform station site`;
const DEGREES = `deg degs degree degrees grad o`;
const CLOCK_UNITS = `s sec secs second seconds ms msec milliseconds ns nanoseconds us microseconds
  min minutes h hr hrs hour hours d days`;
export const LOCAL = anyOf('local locale loc lst ldt lt ortszeit standard daylight');
export const WATER =
  anyOf(`sea water wasser surface surf sfc ocean eau mer agua mar hull intake tsg bulk
  wtmp wtemp wt tw sw w`);
export const SST = anyOf('sst tsm sstp');
export const ADJUSTED = anyOf('adjusted adj corrected calibrated');
const ZONE = 'utc gmt ut z zulu local locale lst ldt lt standard daylight';

export const SUBJECTS = {
  lat: subject('lat latitude latitud breite breitengrad', `${ANGLE} n s north south ns y`),
  lon: subject(
    'lon long lng longitude longitud länge laenge längengrad',
    `${ANGLE} e w east west ew 0 180 360`,
  ),
  time: subject(
    `date time datum zeit uhrzeit zeitstempel fecha hora heure epoch unix posix mjd juld datenum hhmm
    utc gmt`,
    `${ZONE} ${CLOCK_UNITS} stamp iso day ofday loc ortszeit julian modified matlab excel serial since
    midnight t am pm 24`,
  ),
  year: subject('year yyyy yy yr jahr année año y', ZONE),
  month: subject('month mon mo mm monat mois mes m', ZONE),
  day: subject('day dd dy tag jour día d', ZONE),
  dayOfYear: subject('doy yday jday yearday julian jd', `${ZONE} day year`),
  hour: subject('hour hours hh hr hrs stunde h', `${ZONE} day`),
  minute: subject('minute minutes min mins mn mi mm m', ZONE),
  second: subject('second seconds sec secs ss sekunde s', ZONE),
  temperature: subject(
    'sst tsm temp temperature température temperatur temperatura t tmp wtmp wtemp wt tw sstp',
    `${DEGREES} sea water wasser surface surf sfc ocean eau mer agua mar hull intake tsg bulk sw w ctd
    c k f celsius centigrade kelvin fahrenheit degc degf degk â mean avg average raw adjusted adj
    corrected calibrated depth`,
  ),
  depth: subject(
    'depth depthm deph dep depsm tiefe profondeur profundidad z',
    `m sm meter meters metre metres cm ft feet dbar db sensor instrument inst intake nominal temp
    temperature sst ctd below surface adjusted adj corrected`,
  ),
  pressure: subject(
    'pres press pressure prs pr prdm prsm ctdprs',
    'dbar db decibar decibars bar kpa k pa dm sm abs absolute sea water ctd adjusted adj corrected',
  ),
  platform: subject(
    'platform station buoy ship vessel wmo float drifter',
    'id name number code no',
  ),
  name: subject('id callsign name'),
};

export type SubjectName = keyof typeof SUBJECTS;

/** The words, anywhere in the heading or only in `name`, that say nothing known of the subject. */
export function strangeWords(words: string[], name: SubjectName): string[] {
  const { head, others } = SUBJECTS[name];
  const takesZone = SUBJECTS[name].others.test('utc');
  return words.filter(
    (word) =>
      ![head, others, NEUTRAL].some((pattern) => pattern.test(word)) &&
      !(takesZone && isZoneWord(word)) &&
      !(name === 'temperature' && /^\d+$/.test(word)),
  );
}

export function mentions(column: Column, name: SubjectName): boolean {
  return column.name.some((word) => SUBJECTS[name].head.test(word));
}

/** Its name is of the subject and of nothing else. */
export function isOf(column: Column, name: SubjectName): boolean {
  return mentions(column, name) && strangeWords(column.name, name).length === 0;
}

export const FLAG = anyOf('qc qf qv flag flags flg quality qual qartod qualität');
const VERDICT =
  anyOf(`valid validity good ok usable invalid bad reject rejected outlier spike suspect
  exclude excluded discard discarded status`);

/** "Q_SST", "sst_q" and "F_Temp"; but a lone q is a humidity, and "Temp_F" is in °F. */
export function flagLetter({ name }: Column): string | undefined {
  if (name.length < 2) return undefined;
  return name[0] === 'f' ? 'f' : [name[0], name.at(-1)].find((word) => word === 'q');
}

/** Its whole name is a verdict, such as "is_valid". */
export function isVerdict({ name }: Column): boolean {
  return (
    name.some((word) => VERDICT.test(word)) &&
    name.every((word) => word === 'is' || VERDICT.test(word))
  );
}

export function isFlag(column: Column): boolean {
  return (
    hasWord(column, FLAG) ||
    isVerdict(column) ||
    (flagLetter(column) !== undefined && mentions(column, 'temperature'))
  );
}

const TELLING: SubjectName[] = [
  'lat',
  'lon',
  'time',
  'year',
  'month',
  'day',
  'temperature',
  'depth',
  'platform',
];

/** A title may happen to use one of the words; the header uses the most. `chosen` are headings that the user named. */
export function countSubjects(cells: string[], chosen: (string | undefined)[]): number {
  const columns = cells.map((cell, at) => describeColumn(cell, at));
  const named = cells.filter((cell) =>
    chosen.some((one) => one?.toLowerCase() === cell.toLowerCase()),
  );
  return named.length + TELLING.filter((name) => columns.some((one) => isOf(one, name))).length;
}
