/** A column of sea temperatures, in kelvin. */
import { median } from 'd3-array';
import { counted, formatNumber } from '../../../shared/model/format';
import { offer } from '../../../shared/model/read-options';
import type { TextRow } from '../../containers/text-table';
import { describeRescaling, fittingScale, mayBeFill, PLAUSIBLE_K } from '../plausible';
import { isMissingMark, parseLooseNumber } from '../series/numbers';
import { SCALE_NAMES, type Scale, TO_KELVIN, temperatureScale } from '../units';
import { gathering } from './cells';
import { type Column, unitOf } from './headings';
import type { KindOfRow } from './sensors';
import type { Collector, Table } from './table';

/** Water this warm in °C is tropical; in °F it is polar. */
const FREEZING_F = 28;
const POLEWARD_DEG = 50;

function scaleInHeading(column: Column): Scale | undefined {
  return (
    unitOf(column, temperatureScale) ?? column.words.slice(1).map(temperatureScale).find(Boolean)
  );
}

/** 10 for whole numbers under "SST (°C × 10)" or "SST (0.1 °C)", and so on. */
function partsOfDegree(table: Table, column: Column): number {
  const [, times, zeros, word] =
    /(?:[*x×/] ?|1\/)(10{1,3})(?![\d.a-z])|(?<![±\d]|[±-] )0[.,](0{0,2})1(?!\d| ?m\b)|\b(tenths|hundredths)/i.exec(
      column.text,
    ) ?? [];
  const inWords = word && (/^t/i.test(word) ? 10 : 100);
  const parts = Number(times) || inWords || (zeros === undefined ? 1 : 10 ** (zeros.length + 1));
  // With decimals, "0.1 °C" is only the thermometer's resolution.
  const hasDecimals = table.sampleOf(column).some((cell) => /[.,]\d*[1-9]/.test(cell));
  if (parts === 1 || (hasDecimals && !times)) return 1;
  table.assumptions.push(`By its heading, "${column.heading}" is divided by ${parts}.`);
  return parts;
}

function findScale(table: Table, column: Column, values: Float32Array, latDeg: number): Scale {
  const given = table.options.temperatureUnit as Scale | undefined;
  if (given) return given;
  const stated = scaleInHeading(column) ?? table.stated.scale;
  if (values.every(Number.isNaN)) return stated ?? 'C';
  // A profile's deep water is no colder than the surface can be, so the same limits serve.
  const scale = fittingScale(values, PLAUSIBLE_K.sea, stated);
  if (scale && scale === stated) return scale;
  const typical =
    median(values.subarray(0, 1e5)) ?? (values.find((value) => !Number.isNaN(value)) as number);
  const remedy = offer('temperatureUnit', ['K', 'C', 'F']);
  const size = `is typically ${formatNumber(typical)}`;
  if (!scale) {
    const scales = stated ? SCALE_NAMES[stated] : '°C or kelvin';
    throw table.columnError(column, `${size}, which is no sea temperature in ${scales}. ${remedy}`);
  }
  if (scale === 'C' && typical > FREEZING_F && Math.abs(latDeg) > POLEWARD_DEG)
    throw table.columnError(
      column,
      `${size}, which so near the pole is more likely °F than °C. ${remedy}`,
    );
  const notes = stated ? table.warnings : table.assumptions;
  notes.push(describeRescaling(column.heading, scale, stated && SCALE_NAMES[stated]));
  return scale;
}

/** `latitude` gives a typical one, once the records are read. */
export function readTemperatures(
  table: Table,
  column: Column,
  latitude: () => number,
  { unitColumn, kind }: { unitColumn?: Column; kind?: KindOfRow },
): Collector<Float32Array> {
  /** Whether the cells name their units, as the first does. */
  let areLabelled: boolean | undefined;
  const scales = new Set<Scale>();

  const parts = partsOfDegree(table, column);
  let others = 0;

  function valueIn(row: TextRow): number {
    if (kind?.isOther(row.cells[kind.column.index])) {
      others++;
      return Number.NaN;
    }
    const cell = row.cells[column.index];
    let [value, units] = [parseLooseNumber(cell), unitColumn && row.cells[unitColumn.index]];
    if (value === undefined) {
      if (isMissingMark(cell)) return Number.NaN;
      const [, number = '', rest] = /^([^a-z°]{1,30}?) ?([a-z°].{0,20})$/i.exec(cell) ?? [];
      [value, units] = [parseLooseNumber(number.trim()), rest];
    }
    const scale = units ? temperatureScale(units) : undefined;
    if (value === undefined || (units && !scale && units !== '°'))
      throw table.cellError(row, column, 'is not a temperature');
    if (mayBeFill(value) || table.stated.missing.includes(value)) return Number.NaN;
    areLabelled ??= scale !== undefined;
    if (areLabelled !== (scale !== undefined))
      throw table.cellError(row, column, `names ${scale ? 'a' : 'no'} unit, unlike the rows above`);
    if (scale) scales.add(scale);
    return scale ? TO_KELVIN[scale](value) : value / parts;
  }

  const { take, finish } = gathering(Float32Array, valueIn);
  return {
    take,
    finish() {
      const values = finish();
      if (kind && others > 0)
        table.warnings.push(
          `No SST is taken from ${counted(others, 'record')} that "${kind.column.heading}" says are not of the surface water's temperature.`,
        );
      const scale = areLabelled ? 'K' : findScale(table, column, values, latitude());
      const names = (areLabelled ? [...scales] : [scale]).map((one) => SCALE_NAMES[one]);
      const depth = column.depthM === undefined ? '' : `, at ${column.depthM} m`;
      table.claim(column, 'SST', `${names.join(' and ')}${depth}`);
      for (let at = 0; at < values.length; at++) values[at] = TO_KELVIN[scale](values[at]);
      return values;
    },
  };
}
