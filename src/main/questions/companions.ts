/** What grids and in situ files bring to a swath, and whether they belong with it. */

import { basename } from 'node:path';
import { cross, least, median, range } from 'd3-array';
import type { PointsSummary } from '../../shared/api/session';
import { spanOf, validRange } from '../../shared/model/fields';
import { formatOffset, formatPosition, jsonNumber } from '../../shared/model/format';
import {
  type Field,
  type Grid,
  type Series,
  type Swath,
  timeAt,
} from '../../shared/model/products';
import { wrapLongitude } from '../../shared/model/sphere';
import { DAY_MS, HOUR_MS } from '../../shared/model/units';
import type { PixelWindow } from '../../shared/model/windows';
import { axesOf } from '../collocation/grid-axis';
import { fileNames, type GridSource, timeOutside } from '../collocation/grid-source';
import type { Granule } from '../fields/granule';
import { isCampaignFile } from './campaign';

/** How far from a swath's time a record is still shown beside it. */
const NEAR_MS = 12 * HOUR_MS;
const SAME_PASS_MS = 3 * HOUR_MS;
const SCATTER = 12;
const MOST_POINTS_SHOWN = 20_000;

/** A day, or half of the time that one step of the product stands for. */
function toleranceMs([{ grid }]: GridSource): number {
  const weekMs = /weekly/.test(grid.product) ? 7 * DAY_MS : 0;
  const stepMs = grid.times.length > 1 ? Math.abs(grid.times[1] - grid.times[0]) : weekMs;
  return Math.max(DAY_MS, Math.min(stepMs, 31 * DAY_MS) / 2);
}

export function timeWarnings(swath: Swath, source: GridSource): string[] {
  const names = fileNames(source);
  const offsetMs = least(
    source.map(({ timeMs }) => timeOutside(swath, timeMs)),
    Math.abs,
  );
  if (offsetMs === undefined)
    return [`${names} cannot be matched in time: it or the swath gives none.`];
  if (Math.abs(offsetMs) <= toleranceMs(source)) return [];
  return [`${names} is from another day: it is ${formatOffset(offsetMs)} the swath.`];
}

/** The cells of a grid under an even scatter of the swath's pixels, each with that pixel. */
function cellsUnder({ swath, scene }: Granule, grid: Grid): { cell: PixelWindow; pixel: number }[] {
  const [down, across] = axesOf(grid);
  const along = (count: number): number[] =>
    range(SCATTER + 1).map((at) => Math.round((at * (count - 1)) / SCATTER));
  return cross(along(swath.rows), along(swath.cols), (row, col) => row * swath.cols + col).flatMap(
    (pixel) => {
      const row = Math.round(down.position(scene.valueAt('lat', pixel)));
      const col = Math.round(across.position(scene.valueAt('lon', pixel))) % across.count;
      return Number.isNaN(row + col) ? [] : { cell: { row, col, rows: 1, cols: 1 }, pixel };
    },
  );
}

function whyNoValue(granule: Granule, source: GridSource): string {
  const [{ grid, field, step }] = source;
  const reasons = cellsUnder(granule, grid).flatMap(
    ({ cell }) => field.window(cell, step).pixel(0).missing ?? [],
  );
  if (reasons.length > 0)
    return `${fileNames(source)} reaches the swath, but its "${field.nativeName ?? field.name}" has no value there: ${[...new Set(reasons)].join(', ')}.`;
  const [south, north] = validRange(grid.lat);
  const [west, east] = validRange(grid.lon).map((deg) => wrapLongitude(deg));
  return `${fileNames(source)} is from another place: its cells, from ${formatPosition(south, west)} to ${formatPosition(north, east)}, leave out the swath.`;
}

/** A map of observations is timed cell by cell. */
function cellTimeWarnings(granule: Granule, source: GridSource): string[] {
  const [{ grid, step }] = source;
  const { offsets, decode } = grid.cellTimes as NonNullable<Grid['cellTimes']>;
  const gapsMs = cellsUnder(granule, grid).map(
    ({ cell, pixel }) =>
      decode(offsets.window(cell, step).pixel(0).value, step) - timeAt(granule.swath, pixel),
  );
  const typicalMs = median(gapsMs);
  if (typicalMs === undefined) return timeWarnings(granule.swath, source);
  if (Math.abs(typicalMs) <= SAME_PASS_MS) return [];
  const verdict = Math.abs(typicalMs) > DAY_MS ? 'is from another day' : 'is from another pass';
  return [
    `${fileNames(source)} ${verdict}: by its sst_dtime, it is typically ${formatOffset(typicalMs)} the swath.`,
  ];
}

export function sourceWarnings(
  granule: Granule,
  name: string,
  source: GridSource,
  near?: PixelWindow,
): string[] {
  const { swath, scene } = granule;
  const warnings = source[0].grid.cellTimes
    ? cellTimeWarnings(granule, source)
    : timeWarnings(swath, source);
  // Some analyses leave the ice out wherever there is none.
  if (name === 'sea_ice' || scene.hasAnyValue(name, near) || !scene.hasAnyValue('lat', near))
    return warnings;
  return [...warnings, whyNoValue(granule, source)];
}

export function sourceAssumptions(name: string, source: GridSource): string[] {
  const [{ grid }] = source;
  if (name !== 'sst_reference' || grid.nature === 'analysis') return [];
  return [
    `The reference is the SST of ${fileNames(source)}, which is not an SST analysis; none of its own flags is applied.`,
  ];
}

/** The located records, at most `MOST_POINTS_SHOWN` of them evenly spread, that pass a test. */
function someRecords({ fields, records }: Series, isWanted: (record: number) => boolean): number[] {
  const [lat, lon] = ['lat', 'lon'].map((name) => (fields.get(name) as Field).values());
  const wanted: number[] = [];
  for (let record = 0; record < records; record++) {
    if (!Number.isNaN(lat[record] + lon[record]) && isWanted(record)) wanted.push(record);
  }
  const stride = Math.ceil(wanted.length / MOST_POINTS_SHOWN);
  return wanted.filter((_, at) => at % stride === 0);
}

/** Those near the swath's time if there are any, else all. */
export function summarisePoints(series: Series, swath?: Swath): PointsSummary {
  const near = swath ? nearInTime(series, swath) : [];
  const shown = near.length ? near : someRecords(series, () => true);
  const [lat, lon] = ['lat', 'lon'].map((name) => {
    const values = (series.fields.get(name) as Field).values();
    return shown.map((record) => jsonNumber(values[record]) as number);
  });
  return {
    name: basename(series.path),
    product: series.product,
    records: series.records,
    near_swath: near.length > 0,
    campaign: isCampaignFile(series),
    lat,
    lon,
  };
}

function nearInTime(series: Series, swath: Swath): number[] {
  const [start, end] = spanOf(swath);
  const times = series.times();
  return someRecords(
    series,
    (record) => times[record] >= start - NEAR_MS && times[record] <= end + NEAR_MS,
  );
}

function whyNotNear(series: Series, swath: Swath): string {
  const name = basename(series.path);
  const timeless = [spanOf(swath), validRange(series.times())].findIndex(([start]) =>
    Number.isNaN(start),
  );
  if (timeless >= 0)
    return `${name} cannot be matched in time: ${timeless ? 'it' : 'the swath'} gives none.`;
  return `${name} is from another day: it has no record with a position within 12 hours of the swath.`;
}

export function seriesWarnings(granule: Granule, series: Series): string[] {
  const { name, lat, lon, near_swath } = summarisePoints(series, granule.swath);
  if (lat.length === 0) return [];
  const index = granule.index();
  const onSwath = lat.some((latDeg, at) => index.pixelUnder(latDeg, lon[at]));
  return [
    ...(near_swath ? [] : [whyNotNear(series, granule.swath)]),
    ...(onSwath || lat.length > MOST_POINTS_SHOWN / 2
      ? []
      : [
          `${name} is from another place: none of its records${near_swath ? ' near that time' : ''} lies on the swath.`,
        ]),
  ];
}
