/** The flights and dropsondes among the open files, thinned for drawing. */
import { basename } from 'node:path';
import { range } from 'd3-array';
import type { Campaign, Flight } from '../../shared/api/campaign';
import { jsonNumber } from '../../shared/model/format';
import { type Field, type Series, type Swath, timeAt } from '../../shared/model/products';
import { isNavigation } from '../inputs/navigation';
import type { Inputs } from '../inputs/roles';
import { describeSonde, readSonde } from '../inputs/sondes';

const MOST_POINTS = 1500;

function flightOf(
  path: string,
  candidates: number[],
  timeOf: (at: number) => number,
  [lat, lon]: Field[],
  fields: Field[],
): Flight[] {
  const known = candidates.filter(
    (at) => !Number.isNaN(timeOf(at) + lat.values()[at] + lon.values()[at]),
  );
  const kept = known.filter((_, at) => at % Math.ceil(known.length / MOST_POINTS) === 0);
  const valuesOf = (field: Field): (number | null)[] =>
    kept.map((at) => jsonNumber(field.values()[at]));
  const plotted = fields
    .filter(({ name }) => name !== 'lat' && name !== 'lon')
    .map((field) => ({
      name: field.name,
      label: field.label,
      units: field.units,
      values: valuesOf(field),
    }))
    .filter(({ values }) => values.some((value) => value !== null));
  if (kept.length === 0) return [];
  return [
    {
      name: basename(path),
      times: kept.map(timeOf),
      lat: valuesOf(lat) as number[],
      lon: valuesOf(lon) as number[],
      fields: plotted,
    },
  ];
}

/** The middle view of each scan. */
function swathFlight(swath: Swath): Flight[] {
  const { rows, cols, fields } = swath;
  const position = ['lat', 'lon'].flatMap(
    (name) => fields.get(`aircraft_${name}`) ?? fields.get(name) ?? [],
  );
  if (position.length < 2) return [];
  return flightOf(
    swath.path,
    range(rows).map((row) => row * cols + (cols >> 1)),
    (index) => timeAt(swath, index),
    position,
    [...fields.values()],
  );
}

export function campaignOf({ swath, series }: Inputs): Campaign {
  const navigated = series.filter(isNavigation).flatMap(({ path, records, times, fields }) => {
    const all = times();
    return flightOf(
      path,
      range(records),
      (record) => all[record],
      ['lat', 'lon'].map((name) => fields.get(name) as Field),
      [...fields.values()],
    );
  });
  return {
    flights: [...navigated, ...(swath?.spectrum ? swathFlight(swath) : [])],
    sondes: series
      .flatMap(readSonde)
      .sort((a, b) => a.timeMs - b.timeMs)
      .map(describeSonde),
    row_times: swath?.spectrum
      ? Array.from(swath.rowTimes, (timeMs) => (Number.isNaN(timeMs) ? null : timeMs))
      : null,
  };
}

/** The map draws these as a flight or a sonde, and not as dots. */
export function isCampaignFile(series: Series): boolean {
  return isNavigation(series) || readSonde(series).length > 0;
}
