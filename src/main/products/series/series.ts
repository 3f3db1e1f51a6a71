/** What the readers of buoys, flights and soundings share. */
import { FileError } from '../../../shared/model/errors';
import { neutralField } from '../../../shared/model/field-names';
import { computedField, fieldMap } from '../../../shared/model/fields';
import { isoTime, jsonNumber } from '../../../shared/model/format';
import type { Field, FieldInfo, Series } from '../../../shared/model/products';
import type { ReadOptions } from '../../../shared/model/read-options';
import type { RecordReading } from '../../../shared/model/reading';
import { wrapLongitude } from '../../../shared/model/sphere';
import type { Container } from '../../containers/container';
import type { TextRow } from '../../containers/text-table';
import { productBase } from '../reader';
import { TO_KELVIN, temperatureScale } from '../units';
import { parseNumber } from './numbers';

/** A column of a text file; NaN where it is missing. */
export function columnField(info: FieldInfo | string, values: ArrayLike<number>): Field {
  const described = typeof info === 'string' ? neutralField(info) : info;
  return computedField(
    described,
    () => (values instanceof Float32Array ? values : Float32Array.from(values)),
    () => 'missing',
  );
}

/** A column under its own name. Only for columns whose temperatures are absolute: they become kelvin. */
export function namedColumn(name: string, units: string, values: number[], label = name): Field {
  const scale = temperatureScale(units);
  if (!scale) return columnField({ name, label, units }, values);
  return columnField({ name, label, units: 'K' }, values.map(TO_KELVIN[scale]));
}

/** The position that `--position` gives, if any. */
export function statedPosition(
  path: string,
  { position }: ReadOptions,
): [number, number] | undefined {
  if (position === undefined) return undefined;
  const [lat, lon, ...rest] = position.split(',').map((part) => parseNumber(part) ?? Number.NaN);
  if (rest.length === 0 && Math.abs(lat) <= 90 && Math.abs(lon) <= 360) return [lat, lon];
  throw new FileError(path, `--position ${position} is not latitude,longitude in degrees`);
}

/** One column of a fixed layout as numbers. Anything else in it is an error that names the line. */
export function numbersIn(
  { path }: Container,
  rows: TextRow[],
  column: number,
  missing: (string | number)[] = [],
): number[] {
  return rows.map(({ line, cells }) => {
    const cell = cells[column];
    if (missing.includes(cell)) return Number.NaN;
    const value = parseNumber(cell);
    if (value === undefined)
      throw new FileError(path, `line ${line}: "${cell}" in column ${column + 1} is not a number`);
    return missing.includes(value) ? Number.NaN : value;
  });
}

export function requireCells({ path }: Container, rows: TextRow[], count: number): void {
  const odd = rows.find(({ cells }) => cells.length !== count);
  if (odd)
    throw new FileError(
      path,
      `line ${odd.line} has ${odd.cells.length} values, not ${count}.${odd === rows.at(-1) && odd.cells.length < count ? ' Is the file cut short?' : ''}`,
    );
  if (rows.length === 0) throw new FileError(path, 'it has a header but no data');
}

export interface TextSeries {
  product: string;
  kind?: Series['kind'];
  times: number[] | Float64Array;
  lat: number[] | Float64Array;
  lon: number[] | Float64Array;
  platforms?: string[];
  fields: (Field | undefined)[];
}

export function textSeries(
  container: Container,
  { product, kind = 'points', times, lat, lon, platforms, fields }: TextSeries,
): Series {
  const positions = [
    columnField(
      'lat',
      Float32Array.from(lat, (deg) => (Math.abs(deg) <= 90 ? deg : Number.NaN)),
    ),
    columnField(
      'lon',
      Float32Array.from(lon, (deg) => (Math.abs(deg) <= 360 ? wrapLongitude(deg) : Number.NaN)),
    ),
  ];
  const exactTimes = times instanceof Float64Array ? times : Float64Array.from(times);
  return {
    ...productBase(container, product),
    kind,
    records: times.length,
    times: () => exactTimes,
    platforms: platforms && (() => platforms),
    fields: withoutNamesakes([...positions, ...fields]),
  };
}

/** Of two fields with one name, the first stays. */
export function withoutNamesakes(fields: (Field | undefined)[]): Map<string, Field> {
  return fieldMap(
    fields.filter((field, at) => fields.findIndex((other) => other?.name === field?.name) === at),
  );
}

const RECORDS_SHOWN = 5;

export function firstRecords({ records, times, fields }: Series): RecordReading[] {
  return Array.from({ length: Math.min(records, RECORDS_SHOWN) }, (_, record) => {
    const [lat, lon, sst, depth] = ['lat', 'lon', 'sst', 'depth'].map((name) =>
      fields.get(name)?.pixel(record),
    );
    return {
      time: isoTime(times()[record]),
      lat: jsonNumber(lat?.value),
      lon: jsonNumber(lon?.value),
      sst: jsonNumber(sst?.value),
      depth: jsonNumber(depth?.value),
      missing: sst?.missing,
    };
  });
}
