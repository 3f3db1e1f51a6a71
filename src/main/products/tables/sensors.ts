/** Which of a table's columns hold the water's temperature, and which flags belong to a column. */
import { offer } from '../../../shared/model/read-options';
import { parseLooseNumber } from '../series/numbers';
import { temperatureScale } from '../units';
import { anyOf, type Column, hasWord, unitOf } from './headings';
import {
  ADJUSTED,
  FLAG,
  flagLetter,
  isFlag,
  isOf,
  isVerdict,
  mentions,
  SST,
  SUBJECTS,
  strangeWords,
  WATER,
} from './subjects';
import { nameOf, type Table } from './table';

/** One quantity, perhaps in two versions. */
export interface Versions {
  raw: Column;
  adjusted?: Column;
}

const NOT_WATER =
  anyOf(`air luft aire atm atmos atmospheric dew wet dry bulb internal battery panel board cpu
  logger housing bottom bot sky skin land soil anomaly anom error err std sd diff satellite model climatology`);
const NEVER_SST = anyOf('air luft aire dew anomaly anom error err std sd');
const OF_FLAGS = anyOf(
  'control code status agg aggregate primary level overall data value indicator woce w sdn seadatanet odv argo imos',
);
const POSITION = anyOf('position pos location');

function mayBeWater(column: Column): boolean {
  return mentions(column, 'temperature') && !hasWord(column, NOT_WATER) && !isFlag(column);
}

/** From 3 for "SST" to 1 for a bare "temperature". */
function sureness(column: Column): number {
  if (hasWord(column, SST)) return 3;
  return hasWord(column, WATER) ? 2 : 1;
}

export function pairVersions(columns: Column[]): Versions[] {
  const [raw, adjusted] = [false, true].map((wanted) =>
    columns.filter((column) => hasWord(column, ADJUSTED) === wanted),
  );
  if (raw.length === 1 && adjusted.length === 1 && raw[0].depthM === adjusted[0].depthM)
    return [{ raw: raw[0], adjusted: adjusted[0] }];
  return columns.map((column) => ({ raw: column }));
}

/** One, or one for each depth that a heading names; none if no column is surely the water's. */
export function findThermometers(table: Table): Versions[] {
  const chosen = table.chosen('sstColumn');
  if (chosen || table.options.sstColumn) return chosen ? [{ raw: chosen }] : [];
  const possible = table.free().filter(mayBeWater);
  const named = possible.filter(
    (column) => isOf(column, 'temperature') && !isOf(column, 'depth') && !isOf(column, 'time'),
  );
  const best = Math.max(...named.map(sureness));
  const equals = named.filter((column) => sureness(column) === best);
  const atDepths = named.filter(({ depthM }) => depthM !== undefined);
  const isChain =
    equals.every((column) => atDepths.includes(column)) &&
    new Set(atDepths.map(({ depthM }) => depthM)).size === atDepths.length;
  if (isChain) return atDepths.map((raw) => ({ raw }));
  // A bare "temperature" may be the air's, if another column speaks of the water.
  const rivals = best === 1 ? possible.filter((column) => sureness(column) > 1) : [];
  const found = pairVersions([...equals, ...rivals]);
  table.only(
    found.map(({ raw }) => raw),
    'sstColumn',
    'the SST',
  );
  return found;
}

export function describeThermometer(table: Table, column: Column): void {
  if (table.options.sstColumn) return;
  if (sureness(column) === 1 && column.depthM === undefined)
    table.assumptions.push(`"${column.heading}" is taken to be the temperature of the water.`);
  const strange = strangeWords(column.words, 'temperature').filter(
    (word) => !temperatureScale(word),
  );
  table.noteStrangeWords(column, strange);
}

export function noSstWarning(table: Table): string {
  const likely = table
    .free()
    .filter(
      (column) =>
        !isFlag(column) &&
        !hasWord(column, NEVER_SST) &&
        (mentions(column, 'temperature') || unitOf(column, temperatureScale)),
    );
  return `No column is named as the SST. ${likely.length ? offer('sstColumn', likely.map(nameOf)) : '--sst-column names one'}.`;
}

/** The words that say what a flag or a correction is of. */
function ownerWords(column: Column): string[] {
  if (isVerdict(column)) return [];
  return column.name.filter(
    (word) => !FLAG.test(word) && !OF_FLAGS.test(word) && word !== flagLetter(column),
  );
}

function isFlagOf(flag: Column, owner: Column): boolean {
  const words = ownerWords(flag);
  const isSameVersion = hasWord(flag, ADJUSTED) === hasWord(owner, ADJUSTED);
  const isSameDepth = flag.depthM === undefined || flag.depthM === owner.depthM;
  return (
    words.length > 0 &&
    words.every((word) => owner.words.includes(word)) &&
    isSameVersion &&
    isSameDepth
  );
}

/** A flag that names nothing is of the column before it, or of the whole record if it is the only such one. */
export function flagsOf(table: Table, owner: Column, isTemperature: boolean): Column[] {
  const chosen = isTemperature ? table.chosen('flagColumn') : undefined;
  if (isTemperature && table.options.flagColumn) return chosen ? [chosen] : [];
  const flags = table.free().filter(isFlag);
  const bare = table.columns.filter((flag) => isFlag(flag) && ownerWords(flag).length === 0);
  // Ocean Data View's always follow their variable.
  const isSole =
    !bare.some(({ name }) => name.includes('qv')) &&
    new Set(bare.map(({ heading }) => heading)).size === bare.length;
  const isOfWater = (flag: Column): boolean =>
    ownerWords(flag).length > 0 &&
    strangeWords(ownerWords(flag), 'temperature').length === 0 &&
    mentions(flag, 'temperature') &&
    !table.columns.some((other) => !isFlag(other) && isFlagOf(flag, other)) &&
    !hasWord(flag, ADJUSTED);
  return flags.filter((flag) =>
    bare.includes(flag)
      ? (isSole && isTemperature) || (!isSole && flag.index === owner.index + 1)
      : isFlagOf(flag, owner) || (isTemperature && isOfWater(flag)),
  );
}

export function flagsOfPlace(table: Table): Column[] {
  const heads = [SUBJECTS.time.head, SUBJECTS.lat.head, SUBJECTS.lon.head, POSITION];
  return table.free().filter((flag) => {
    const words = isFlag(flag) ? ownerWords(flag) : [];
    return words.length > 0 && words.every((word) => heads.some((head) => head.test(word)));
  });
}

/** A column of °C and °F beside the values. */
export function findUnitColumn(table: Table): Column | undefined {
  return table.free().find((column) => {
    const cells = table.sampleOf(column);
    const isNamed =
      hasWord(column, anyOf('unit units uom einheit scale')) && !hasWord(column, NOT_WATER);
    return isNamed && cells.length > 0 && cells.every(temperatureScale);
  });
}

/** Whether it was added already, or is to be added or taken away, only its writer knows. */
export function refuseCorrections(table: Table): void {
  const correction = table
    .free()
    .find(
      (column) =>
        mayBeWater(column) &&
        hasWord(column, anyOf('offset correction')) &&
        table.sampleOf(column).some((cell) => parseLooseNumber(cell)),
    );
  if (correction)
    throw table.unheeded(
      correction,
      'may be a correction to the temperature, which would not be applied',
    );
}

export interface KindOfRow {
  column: Column;
  isOther(cell: string): boolean;
}

const KIND_OF_ROW = anyOf('medium matrix level layer stratum type');
const NAME_OF_VALUE = anyOf('parameter param variable characteristic quantity measurement');
const NOT_SURFACE = /(?<![a-z])(air|atm\w*|dew|bottom|bot|deep|mid|middle|sediment|soil)(?![a-z])/i;

/** A column of words that says what each row's temperature is of: the air or the water, the bottom or the surface. */
export function findKindOfRow(table: Table): KindOfRow | undefined {
  const worded = table
    .free()
    .filter((column) => table.sampleOf(column).some((cell) => /^\p{L}{3}/u.test(cell)));
  const named = worded.find(({ name }) => name.some((word) => NAME_OF_VALUE.test(word)));
  if (named && table.sampleOf(named).some((cell) => /temp|sst/i.test(cell)))
    return { column: named, isOther: (cell) => NOT_SURFACE.test(cell) || !/temp|sst/i.test(cell) };
  const kinds = worded.filter((column) => hasWord(column, KIND_OF_ROW));
  const column = kinds.find((one) =>
    table.sampleOf(one).some((cell) => NOT_SURFACE.test(cell) || /^(surface|water)$/i.test(cell)),
  );
  return column && { column, isOther: (cell) => NOT_SURFACE.test(cell) };
}
