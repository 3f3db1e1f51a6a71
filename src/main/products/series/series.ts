/** What the readers of buoys, flights and soundings share. */
import { FileError } from '../../../shared/model/errors';
import { neutralField } from '../../../shared/model/field-names';
import { computedField, fieldMap } from '../../../shared/model/fields';
import type { Field, FieldInfo, Series } from '../../../shared/model/products';
import type { ReadOptions } from '../../../shared/model/read-options';
import { wrapLongitude } from '../../../shared/model/sphere';
import type { Container } from '../../containers/container';
import type { TextRow } from '../../containers/text-table';
import { TO_KELVIN, temperatureScale } from '../packing';
import { productBase } from '../reader';
import { parseNumber } from './numbers';

/** A column of a text file; NaN where it is missing. */
export function columnField(info: FieldInfo | string, values: ArrayLike<number>): Field {
  const described = typeof info === 'string' ? neutralField(info) : info;
  return computedField(
    described,
    () => Float32Array.from(values),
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
  { path }: Container,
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
      `line ${odd.line} has ${odd.cells.length} values, not ${count}. Is the file cut short?`,
    );
  if (rows.length === 0) throw new FileError(path, 'it has a header but no data');
}

export interface TextSeries {
  product: string;
  kind?: Series['kind'];
  times: number[];
  lat: number[];
  lon: number[];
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
      lat.map((deg) => (Math.abs(deg) <= 90 ? deg : Number.NaN)),
    ),
    columnField(
      'lon',
      lon.map((deg) => (Math.abs(deg) <= 360 ? wrapLongitude(deg) : Number.NaN)),
    ),
  ];
  return {
    ...productBase(container, product),
    kind,
    records: times.length,
    times: () => Float64Array.from(times),
    platforms: platforms && (() => platforms),
    fields: fieldMap([
      ...positions,
      ...fields.filter((field) => field?.name !== 'lat' && field?.name !== 'lon'),
    ]),
  };
}

/** The SST of a buoy or ship, as reported. */
export const IN_SITU_SST: FieldInfo = { ...neutralField('sst'), label: 'In situ SST' };
