/** What grids and in situ files bring to a swath, and whether they belong with it. */

import { basename } from 'node:path';
import { least } from 'd3-array';
import type { PointsSummary } from '../../shared/api/session';
import { validRange } from '../../shared/model/fields';
import { formatOffset, jsonNumber } from '../../shared/model/format';
import type { Field, Series, Swath } from '../../shared/model/products';
import { DAY_MS, HOUR_MS } from '../../shared/model/units';
import type { PixelWindow } from '../../shared/model/windows';
import { fileNames, type GridSource, timeOutside } from '../collocation/grid-source';
import type { Granule } from '../fields/granule';
import { isCampaignFile } from './campaign';

/** How far from a swath's time a record is still shown beside it. */
const NEAR_MS = 12 * HOUR_MS;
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

export function sourceWarnings(
  { swath, scene }: Granule,
  name: string,
  source: GridSource,
  near?: PixelWindow,
): string[] {
  const warnings = timeWarnings(swath, source);
  // Some analyses leave the ice out wherever there is none.
  if (name !== 'sea_ice' && !scene.hasAnyValue(name, near)) {
    warnings.push(`${fileNames(source)} is from another place: it has no value under the swath.`);
  }
  return warnings;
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
  const [start, end] = validRange(swath.rowTimes);
  const times = series.times();
  return someRecords(
    series,
    (record) => times[record] >= start - NEAR_MS && times[record] <= end + NEAR_MS,
  );
}

export function seriesWarnings(granule: Granule, series: Series): string[] {
  const { name, lat, lon, near_swath } = summarisePoints(series, granule.swath);
  if (lat.length === 0) return [];
  const index = granule.index();
  const onSwath = lat.some((latDeg, at) => index.pixelUnder(latDeg, lon[at]));
  return [
    ...(near_swath
      ? []
      : [`${name} is from another day: it has no record within 12 hours of the swath.`]),
    ...(onSwath || lat.length > MOST_POINTS_SHOWN / 2
      ? []
      : [`${name} is from another place: none of its records lies on the swath.`]),
  ];
}
