/** Which of a table's columns is the depth of its temperature, and that depth in metres. */
import { FileError } from '../../../shared/model/errors';
import { offer } from '../../../shared/model/read-options';
import { isSureFill, isWithin, type Limits, mayBeFill } from '../plausible';
import { parseLooseNumber } from '../series/numbers';
import { factorOf, metresOfWaterPer } from '../units';
import { gathering, numberIn } from './cells';
import { anyOf, type Column, hasWord, unitOf } from './headings';
import { pairVersions, type Versions } from './sensors';
import { isFlag, WATER } from './subjects';
import { type Collector, nameOf, type Table } from './table';
import { ABOVE_FLOOR } from './titles';

/** In hPa at sea level, and so also where Argo floats drift, in dbar. */
const AIR_HPA: Limits = [850, 1100];
const AIR_INCHES_OF_MERCURY: Limits = [28, 31.5];
const ATMOSPHERE_M = 10.13;
const FLOOR = anyOf('bottom bot floor seafloor bed seabed bathymetry total max');
const OTHER_DEPTHS = anyOf('secchi mixed layer optical wave chl error std');
const HEIGHT = anyOf('altitude alt elevation');

export function isFromArgo({ columns }: Table): boolean {
  const has = (pattern: RegExp): boolean => columns.some(({ heading }) => pattern.test(heading));
  return has(/^(platform.?(number|code)|cycle.?number|data.?mode)/i) && has(/^(pres|deph)/i);
}

function numbersOf(table: Table, column: Column): number[] {
  return table
    .sampleOf(column)
    .map((cell) => parseLooseNumber(cell) ?? 0)
    .filter((value) => !mayBeFill(value));
}

function askWhether(table: Table, column: Column, otherwise: string): Error {
  return table.columnError(
    column,
    `may be the depth of the temperature, or ${otherwise}. ${offer('depthColumn', [column.heading, 'none'])}`,
  );
}

function isWaterPressure(table: Table, column: Column): boolean {
  const hpa = unitOf(column, (units) => factorOf('pressure', units));
  const values = numbersOf(table, column);
  if (hpa === 100) return true;
  if (hpa !== undefined) return hpa > 1 && values.some((value) => value * hpa > AIR_HPA[1]);
  if (hasWord(column, WATER) || isFromArgo(table)) return true;
  if (column.units || values.some((value) => value > 50_000)) return false;
  if (
    values.length > 0 &&
    values.every((value) => isWithin(value, AIR_INCHES_OF_MERCURY)) &&
    column.name.length === 1
  )
    throw askWhether(table, column, "the air's pressure in inches of mercury");
  if (
    !values.some((value) => isWithin(value, AIR_HPA)) ||
    values.some((value) => value >= 0 && value < 800)
  )
    return true;
  table.assumptions.push(
    `"${column.heading}" names no unit; by its values it is the air's pressure, and no depth.`,
  );
  return false;
}

/** ERDDAP gives a depth as a negative altitude. */
function isUnderWater(table: Table, column: Column): boolean {
  const values = column.name.every((word) => HEIGHT.test(word) || word === 'm')
    ? numbersOf(table, column)
    : [];
  return values.some((value) => value < 0) && values.every((value) => value <= 0);
}

/** Beside a CTD's pressure, "depth" is often the sea floor's. */
function disagree(table: Table, depth: Column, pressure: Column): boolean {
  const isInDecibars = unitOf(pressure, metresOfWaterPer) === 1;
  const metres = unitOf(depth, metresOfWaterPer) ?? 1;
  return (
    isInDecibars &&
    table.sample.some(({ cells }) => {
      const [own, other] = [depth, pressure].map(({ index }) =>
        Math.abs(parseLooseNumber(cells[index]) ?? Number.NaN),
      );
      return !mayBeFill(own) && !mayBeFill(other) && own * metres > 1.2 * other + 15;
    })
  );
}

function refuseHeightAboveFloor(table: Table): void {
  const texts = [...table.layout.titles, ...table.free().map(({ words }) => words.join(' '))];
  const height = texts.find((text) => ABOVE_FLOOR.test(text.slice(0, 300)));
  if (height)
    throw new FileError(
      table.path,
      `"${height.slice(0, 80)}" places a sensor above the sea floor, and nothing says how far under the surface that is. If it is near the surface: ${offer('depthColumn', ['none'])}`,
    );
}

export function findDepth(table: Table): Versions | undefined {
  const chosen = table.chosen('depthColumn');
  if (chosen || table.options.depthColumn) return chosen && { raw: chosen };
  const filled = (columns: Column[]): Column[] =>
    columns.filter((column) => table.sampleOf(column).length > 0 && !hasWord(column, FLOOR));
  const [depths, pressures] = [filled(table.freeOf('depth')), filled(table.freeOf('pressure'))];
  const others = depths.length
    ? pressures.filter((column) => disagree(table, depths[0], column))
    : pressures.filter((column) => isWaterPressure(table, column));
  const found = pairVersions([...others, ...depths]);
  table.only(
    found.map(({ raw }) => raw),
    'depthColumn',
    'the depth of the temperature',
  );
  if (found.length > 0) return found[0];
  const vague = table
    .free()
    .find(
      (column) =>
        column.name.includes('depth') &&
        !hasWord(column, FLOOR) &&
        !isFlag(column) &&
        !hasWord(column, OTHER_DEPTHS),
    );
  if (!vague && table.stated.depthM === undefined) refuseHeightAboveFloor(table);
  if (vague) throw askWhether(table, vague, 'something else');
  const height = table.free().find((column) => isUnderWater(table, column));
  if (height?.name[0] === 'elevation') throw askWhether(table, height, "the sea floor's");
  return height && { raw: height };
}

export function readDepths(table: Table, column: Column): Collector<Float32Array> {
  const stated = unitOf(column, metresOfWaterPer);
  if (stated === undefined && column.units && !/^(positive )?(down|up)$/.test(column.units))
    throw table.unheeded(
      column,
      `may be the depth of the temperature, but "${column.units}" is no known unit of depth`,
    );
  const airM = hasWord(column, anyOf('abs absolute')) ? ATMOSPHERE_M : 0;
  if (airM)
    table.assumptions.push(
      `One standard atmosphere is taken from "${nameOf(column)}" to give the depth.`,
    );
  table.claim(column, 'depth', stated && stated !== 1 ? `${stated} m each` : 'metres or decibars');
  // Some count depths upwards from the surface.
  return gathering(Float32Array, (row) => {
    const value = numberIn(table, row, column, 'a depth');
    const isFill = isSureFill(value) || (mayBeFill(value) && (value < 0 || value > 9000));
    return isFill ? Number.NaN : Math.max(0, Math.abs(value) * (stated ?? 1) - airM);
  });
}
