/** The latitude and longitude of each record, with their minutes, seconds and hemispheres. */
import { FileError } from '../../../shared/model/errors';
import { counted, formatPosition } from '../../../shared/model/format';
import { offer } from '../../../shared/model/read-options';
import { RADIANS_PER_DEGREE } from '../../../shared/model/units';
import type { TextRow } from '../../containers/text-table';
import { mayBeFill } from '../plausible';
import { type Coordinate, isMissingMark, parseCoordinate } from '../series/numbers';
import { statedPosition } from '../series/series';
import { gathering, numberIn } from './cells';
import { anyOf, type Column, hasWord } from './headings';
import { mentions, strangeWords } from './subjects';
import type { Collector, Table } from './table';

const AXES = {
  lat: {
    word: 'latitude',
    sides: ['north', 'south'],
    limit: 90,
    column: 'latColumn',
    positive: 'latPositive',
  },
  lon: {
    word: 'longitude',
    sides: ['east', 'west'],
    limit: 360,
    column: 'lonColumn',
    positive: 'lonPositive',
  },
} as const;

type Axis = keyof typeof AXES;

const MINUTES = anyOf('min mins minute minutes m mm');
const SECONDS = anyOf('sec secs second seconds ss');
const HEMISPHERE = anyOf('hemisphere hem hemi ns ew dir direction ref sign');

/** 0 for north or east, 1 for south or west, and -1 for anything else. */
function sideOf(axis: Axis, text: string): number {
  const word = text.toLowerCase();
  return AXES[axis].sides.findIndex((side) => word === side || word === side[0]);
}

function holdsSides(table: Table, axis: Axis, column: Column): boolean {
  const cells = table.sampleOf(column);
  return cells.length > 0 && cells.every((cell) => sideOf(axis, cell) >= 0);
}

/** The sign of the side that a heading calls positive: "+E/-W" and "west positive" say it outright; "°W" only suggests it. */
function signInHeading(
  axis: Axis,
  { text, words }: Column,
): { sign: number; isSure: boolean } | undefined {
  const sides = new Set(words.map((word) => sideOf(axis, word)).filter((side) => side >= 0));
  const marks =
    text
      .toLowerCase()
      .match(/[a-z]+|\+|(?<![\p{L}\d])[-−](?=[a-z=]| ?=)|(?<=\b[nsew]|th|st)[-−](?![a-z\d])/gu) ??
    [];
  const named = marks.map((mark) => sideOf(axis, mark)).find((side) => side >= 0);
  const sign = marks.find((mark) => /^([-+−]|pos(itive)?|neg(ative)?)$/.test(mark));
  if (sign && named !== undefined)
    return { sign: /^[+p]/.test(sign) === (named === 0) ? 1 : -1, isSure: true };
  return sides.size === 1 ? { sign: sides.has(0) ? 1 : -1, isSure: sides.has(0) } : undefined;
}

function signInTitles(table: Table, axis: Axis): ReturnType<typeof signInHeading> {
  const side = table.stated[AXES[axis].positive];
  if (!side) return undefined;
  return sideOf(axis, side) === 0 ? { sign: 1, isSure: true } : { sign: -1, isSure: false };
}

interface Parts {
  degrees: Column;
  minutes?: Column;
  seconds?: Column;
  side?: Column;
}

/** A part is named for its axis, or follows the part before it. */
function findParts(table: Table, axis: Axis, degrees: Column): Parts {
  const ofAxis = table.free().filter((column) => column !== degrees && mentions(column, axis));
  const isBound = ofAxis.some((column) => column.name.includes('max'));
  function part(words: RegExp, before?: Column): Column | undefined {
    const next = table.free().find(({ index }) => before && index === before.index + 1);
    const isWhole = before && table.sampleOf(before).every((cell) => !/[.,]\d*[1-9]/.test(cell));
    const follows = isWhole && next?.name.length === 1 && words.test(next.name[0]);
    return (
      ofAxis.find((column) => !isBound && hasWord(column, words)) ?? (follows ? next : undefined)
    );
  }
  const minutes = part(MINUTES, degrees);
  const seconds = minutes && part(SECONDS, minutes);
  const last = seconds ?? minutes ?? degrees;
  const isNamedSide = (column: Column): boolean =>
    hasWord(column, HEMISPHERE) ||
    (column.name.length > 0 && column.name.every((word) => sideOf(axis, word) >= 0));
  const side = table
    .free()
    .filter((column) => holdsSides(table, axis, column) && !column.name.includes('wind'))
    .find(
      (column) => ofAxis.includes(column) || isNamedSide(column) || column.index === last.index + 1,
    );
  return { degrees, minutes, seconds, side };
}

function findDegrees(table: Table, axis: Axis): Column | undefined {
  const { word, column } = AXES[axis];
  const named = table.freeOf(axis).filter((one) => !holdsSides(table, axis, one));
  const whole = named.filter(
    (one) => !hasWord(one, MINUTES) || hasWord(one, anyOf('dd ddmm dddmm deg')),
  );
  // Decimal degrees may stand beside their own parts.
  const decimal = whole.filter((one) =>
    table.sampleOf(one).some((cell) => /^[-+−]?\d{1,3}[.,]\d*[1-9]\d*$/.test(cell)),
  );
  return (
    table.chosen(column) ?? table.only(decimal.length ? decimal : whole, column, `the ${word}`)
  );
}

/** GPS receivers write 34° 43.9′ as 3443.9. Without letters or a word it could as well be hundredths of a degree. */
function isPacked(table: Table, parts: Parts[]): boolean {
  const { positionFormat } = table.options;
  const pointed = parts.find(({ degrees }) => /(?<![a-z])d{2,3}[.,]mm/i.test(degrees.text));
  if (pointed && !positionFormat)
    throw table.columnError(
      pointed.degrees,
      `may have minutes after its point, or a fraction of a degree. ${offer('positionFormat', ['dd.mm', 'degrees'])}`,
    );
  if (positionFormat) return positionFormat !== 'degrees';
  const cells = parts.flatMap(({ degrees }) => table.sampleOf(degrees));
  const located = cells.filter((cell) => !mayBeFill(parseCoordinate(cell)?.degrees ?? 0));
  const isNamed = parts.some(({ degrees }) => hasWord(degrees, anyOf('ddmm dddmm nmea')));
  const hasForm =
    located.length > 0 && located.every((cell) => /^-?\d{3,5}([.,]\d+)? ?[NSEW]?$/.test(cell));
  if (isNamed || !hasForm) return isNamed;
  if (parts.every(({ side }) => side) || located.every((cell) => /[NSEW]$/.test(cell))) return true;
  throw table.cellError(
    table.sample[0],
    parts[0].degrees,
    `is not a latitude in degrees, but may be degrees and minutes. ${offer('positionFormat', ['ddmm'])}`,
  );
}

function readAxis(
  table: Table,
  axis: Axis,
  parts: Parts,
  packed: boolean,
): Collector<Float64Array> {
  const { word, sides, limit, positive } = AXES[axis];
  const { degrees: column, minutes, seconds, side } = parts;
  const given = table.options[positive];
  const stated = signInHeading(axis, column) ?? signInTitles(table, axis);
  const sign = given ? 1 - 2 * sideOf(axis, given) : (stated?.sign ?? 1);
  const isDoubtful = !given && stated?.isSure === false;
  const factor = hasWord(column, anyOf('rad radians')) ? 1 / RADIANS_PER_DEGREE : 1;
  const isPointed = table.options.positionFormat === 'dd.mm';
  let usesLetters = side !== undefined;

  function withParts(row: TextRow, { degrees, isSexagesimal }: Coordinate): number {
    const isRunTogether = packed && !isSexagesimal;
    const size = Math.abs(degrees) * (isRunTogether && isPointed ? 100 : factor);
    const whole = isRunTogether ? Math.floor(size / 100) : size;
    const minute = minutes
      ? Math.abs(numberIn(table, row, minutes))
      : isRunTogether
        ? size % 100
        : 0;
    const second = seconds ? numberIn(table, row, seconds) : 0;
    if (minute >= 60 || second >= 60)
      throw table.cellError(row, minutes ?? column, 'has minutes or seconds that are not under 60');
    const isNegative =
      degrees < 0 || Object.is(degrees, -0) || (minutes && /^[-−]/.test(row.cells[minutes.index]));
    return (isNegative ? -1 : 1) * (whole + minute / 60 + second / 3600);
  }

  /** "O" is east in German, and west in French and Spanish. */
  function withSideO(row: TextRow): string {
    const cell = row.cells[column.index];
    if (axis !== 'lon' || !cell.endsWith('O')) return cell;
    if (given) return cell.slice(0, -1) + given[0].toUpperCase();
    throw table.cellError(
      row,
      column,
      `has "O", which may be east or west. ${offer(positive, [...sides])}`,
    );
  }

  function degreesIn(row: TextRow): number {
    const cell = withSideO(row);
    const coordinate = parseCoordinate(cell);
    if (!coordinate && isMissingMark(cell)) return Number.NaN;
    const number = coordinate?.degrees ?? 0;
    // -99 is a real longitude.
    if (table.stated.missing.includes(number) || (Math.abs(number) > limit && mayBeFill(number)))
      return Number.NaN;
    const value = coordinate && withParts(row, coordinate);
    const letter = coordinate?.side ?? (side && row.cells[side.index]);
    if (side && isMissingMark(letter ?? '')) return Number.NaN;
    if (value === undefined || Math.abs(value) > limit || (letter && sideOf(axis, letter) < 0))
      throw table.cellError(
        row,
        column,
        `is not a ${word} in degrees${side ? `, with "${letter}" as its side` : ''}`,
      );
    if (letter) {
      usesLetters = true;
      if (value < 0 && sideOf(axis, letter) === 0)
        throw table.cellError(row, column, `is negative, but its side is ${letter}`);
      return sideOf(axis, letter) === 0 ? value : -Math.abs(value);
    }
    if (value < 0 && isDoubtful)
      throw table.cellError(
        row,
        column,
        `is negative under a heading or title that says ${sides[1]}, so either side may be the positive one. ${offer(positive, [...sides])}`,
      );
    return sign * value;
  }

  const { take, finish } = gathering(Float64Array, degreesIn);
  return {
    take,
    finish() {
      const form = packed
        ? 'degrees and minutes run together'
        : factor === 1
          ? 'degrees'
          : 'radians';
      const convention = usesLetters ? 'side by letter' : `${sides[Number(sign < 0)]} positive`;
      table.claim(column, word, `${form}, ${convention}`);
      return finish();
    },
  };
}

function claimParts(table: Table, axis: Axis, { degrees, minutes, seconds, side }: Parts): void {
  const { word } = AXES[axis];
  table.claim(degrees, word);
  if (minutes) table.claim(minutes, `minutes of ${word}`);
  if (seconds) table.claim(seconds, `seconds of ${word}`);
  if (side) table.claim(side, `side of ${word}`);
  table.noteStrangeWords(
    degrees,
    strangeWords(
      degrees.words.filter((one) => !degrees.name.includes(one)),
      axis,
    ),
  );
}

/** Minutes beside decimal degrees, or beside "34° 43.9′", only repeat them. */
function withoutRepeats(table: Table, parts: Parts): Parts {
  const isComplete = table
    .sampleOf(parts.degrees)
    .some(
      (cell) => !Number.isInteger(parseCoordinate(cell)?.degrees ?? 0) && !mayBeFill(Number(cell)),
    );
  return isComplete ? { ...parts, minutes: undefined, seconds: undefined } : parts;
}

function refuseStraySides(table: Table): void {
  const stray = table.free().find((column) => {
    const isOfPlace = mentions(column, 'lat') || mentions(column, 'lon');
    const saysSide = /^(n\W?s|e\W?w|hemi?(sphere)?)$/i.test(column.heading);
    return (
      table.sampleOf(column).length > 0 && (saysSide || (isOfPlace && hasWord(column, HEMISPHERE)))
    );
  });
  if (stray)
    throw table.unheeded(stray, `may give the hemisphere, but holds "${table.sampleOf(stray)[0]}"`);
}

export interface Positions {
  lat: Float64Array;
  lon: Float64Array;
}

function fixedPosition(table: Table, lacking: Axis): Collector<Positions> {
  const { lat, lon } = table.stated;
  const given = statedPosition(table.path, table.options);
  const place = given ?? (lat !== undefined && lon !== undefined ? [lat, lon] : undefined);
  if (!place) {
    const { word, column } = AXES[lacking];
    const unknown = table
      .free()
      .filter((one) => !mentions(one, 'time') && !mentions(one, 'temperature'));
    const choice = unknown.length > 0 ? `. ${table.offerAll(column, unknown)}` : '';
    throw new FileError(
      table.path,
      `no column is named as the ${word}; for a fixed station, give --position LAT,LON${choice}`,
    );
  }
  if (!given)
    table.assumptions.push(
      `Every record is placed at ${formatPosition(place[0], place[1])}, as the lines above the table say. --position sets another.`,
    );
  let records = 0;
  return {
    take: () => void records++,
    finish: () => ({
      lat: new Float64Array(records).fill(place[0]),
      lon: new Float64Array(records).fill(place[1]),
    }),
  };
}

/** Where the latitude is a code for "missing", a longitude of 99.9 is one too. */
function dropHalfPositions(table: Table, { lat, lon }: Positions): void {
  let count = 0;
  for (let record = 0; record < lat.length; record++) {
    if (!Number.isNaN(lat[record] + lon[record])) continue;
    [lat[record], lon[record]] = [Number.NaN, Number.NaN];
    count++;
  }
  if (count > 0) table.assumptions.push(`There is no position in ${counted(count, 'record')}.`);
}

export function readPositions(table: Table): Collector<Positions> {
  const axes: Axis[] = ['lat', 'lon'];
  const columns = axes.map((axis) => findDegrees(table, axis));
  if (!columns[0] || !columns[1]) return fixedPosition(table, columns[0] ? 'lon' : 'lat');
  const parts = axes.map((axis, at) => {
    const found = withoutRepeats(table, findParts(table, axis, columns[at] as Column));
    claimParts(table, axis, found);
    return found;
  });
  refuseStraySides(table);
  const packed = isPacked(table, parts);
  const [lat, lon] = axes.map((axis, at) => readAxis(table, axis, parts[at], packed));
  return {
    take(row) {
      lat.take(row);
      lon.take(row);
    },
    finish() {
      const positions = { lat: lat.finish(), lon: lon.finish() };
      dropHalfPositions(table, positions);
      return positions;
    },
  };
}
