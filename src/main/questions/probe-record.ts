/** `probe` on a file that is no swath: one cell of a grid, or one record of a series. */
import { leastIndex } from 'd3-array';
import type { Probe } from '../../shared/api/session';
import { FileError } from '../../shared/model/errors';
import { formatPosition, isoTime, jsonNumber } from '../../shared/model/format';
import type { Field, Grid, Series } from '../../shared/model/products';
import { distanceKm, toVector, wrapLongitude } from '../../shared/model/sphere';
import { axesOf, type GridAxis } from '../collocation/grid-axis';
import { readValues } from './probe';

export type Target = { row: number; col: number } | { at: [lat: number, lon: number] };

export type RecordProbe = Pick<
  Probe,
  | 'row'
  | 'col'
  | 'time'
  | 'values'
  | 'missing'
  | 'producer_flags'
  | 'same_as'
  | 'tests'
  | 'retrieval'
  | 'lidar'
> & {
  platform?: string;
};

const NOT_SCREENED = { tests: [], retrieval: null, lidar: null };

function checkInside(path: string, what: string, index: number, count: number): void {
  if (index >= count)
    throw new FileError(
      path,
      `${what} ${index} is outside the file, whose ${what}s are 0 to ${count - 1}`,
    );
}

/** At the first time step and level. */
function probeGrid(grid: Grid, target: Target): RecordProbe {
  const cellOf = (axis: GridAxis, at: number): number => Math.round(axis.position(at)) % axis.count;
  const [down, across] = axesOf(grid);
  const { row, col } =
    'at' in target
      ? { row: cellOf(down, target.at[0]), col: cellOf(across, target.at[1]) }
      : target;
  if ('at' in target && Number.isNaN(row + col))
    throw new FileError(grid.path, `${formatPosition(...target.at)} is outside the grid`);
  checkInside(grid.path, 'row', row, grid.lat.length);
  checkInside(grid.path, 'column', col, grid.lon.length);
  const fields = [...grid.fields.values()].map((field) => ({
    ...field.window({ row, col, rows: 1, cols: 1 }),
    name: field.name,
    sameAs: field.sameAs,
  }));
  const { values, ...rest } = readValues(fields, 0);
  const place = { lat: jsonNumber(grid.lat[row]), lon: jsonNumber(wrapLongitude(grid.lon[col])) };
  return {
    row,
    col,
    time: isoTime(grid.cellTimes?.decode(values.sst_dtime ?? Number.NaN, 0) || grid.times[0]),
    values: { ...place, ...values },
    ...rest,
    ...NOT_SCREENED,
  };
}

function nearestRecord({ path, fields }: Series, place: [number, number]): number {
  const [lat, lon] = ['lat', 'lon'].map((name) => (fields.get(name) as Field).values());
  const point = toVector(...place);
  const record =
    leastIndex(lat.map((latDeg, at) => distanceKm(point, toVector(latDeg, lon[at])))) ?? -1;
  if (record < 0) throw new FileError(path, 'none of its records has a position');
  return record;
}

function probeSeries(series: Series, target: Target): RecordProbe {
  const { row, col } = 'at' in target ? { row: nearestRecord(series, target.at), col: 0 } : target;
  checkInside(series.path, 'row', row, series.records);
  checkInside(series.path, 'column', col, 1);
  const time = isoTime(series.times()[row]);
  return {
    row,
    col,
    time,
    platform: series.platforms?.()[row],
    ...readValues([...series.fields.values()], row),
    ...NOT_SCREENED,
  };
}

export function probeRecord(product: Grid | Series, target: Target): RecordProbe {
  return product.kind === 'grid' ? probeGrid(product, target) : probeSeries(product, target);
}

/** Says which of a grid's steps and levels `probeRecord` reads. */
export function describeFirstLayers(product: Grid | Series): string[] {
  if (product.kind !== 'grid') return [];
  const fields = [...product.fields.values()];
  const layers = fields.flatMap(({ levels }) =>
    levels ? `level, at ${levels.values[0]} (${levels.units}), of ${levels.values.length}` : [],
  );
  const steps = product.times.length > 1 ? [`time step of ${product.times.length}`] : [];
  return [...new Set([...steps, ...layers])].map((one) => `The values are of the first ${one}.`);
}
