/** The flights and dropsondes among the open files, thinned for drawing. */
import { basename } from 'node:path';
import { least, range } from 'd3-array';
import type { AlongFlight, Campaign, Flight, FlightSpectrum } from '../../shared/api/campaign';
import { InputError } from '../../shared/model/errors';
import { isoTime, jsonNumber } from '../../shared/model/format';
import { type Field, type Series, type Swath, timeAt } from '../../shared/model/products';
import type { Run } from '../fields/run';
import { isNavigation } from '../inputs/navigation';
import type { Inputs } from '../inputs/roles';
import { describeSonde, readSonde } from '../inputs/sondes';
import { readSpectrum } from './probe';
import { fieldInfo } from './result-summary';

const MOST_POINTS = 1500;

function flightOf(
  path: string,
  candidates: number[],
  timeOf: (at: number) => number,
  [lat, lon]: Field[],
  fields: Field[],
  hasSpectra = false,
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
      has_spectra: hasSpectra,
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
    true,
  );
}

function spectraOf({ swath, spectra }: Inputs): Swath[] {
  return swath?.spectrum ? [swath] : spectra;
}

export function campaignOf(inputs: Inputs): Campaign {
  const { swath, series } = inputs;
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
    flights: [...navigated, ...spectraOf(inputs).flatMap(swathFlight)],
    sondes: series
      .flatMap(readSonde)
      .sort((a, b) => a.timeMs - b.timeMs)
      .map(describeSonde),
    row_times: swath?.spectrum
      ? Array.from(swath.rowTimes, (timeMs) => (Number.isNaN(timeMs) ? null : timeMs))
      : null,
  };
}

export function flightNamed(inputs: Inputs, name: string): Flight {
  const flight = campaignOf(inputs).flights.find((one) => one.name === name);
  if (!flight) throw new InputError(`no flight "${name}" is open`);
  return flight;
}

export function spectrumAt(inputs: Inputs, name: string, timeMs: number): FlightSpectrum {
  const swath = spectraOf(inputs).find(({ path }) => basename(path) === name);
  if (!swath) throw new InputError(`no spectra "${name}" are open`);
  const middles = range(swath.rows).map((row) => row * swath.cols + (swath.cols >> 1));
  const index = least(middles, (at) => Math.abs(timeAt(swath, at) - timeMs)) ?? middles[0];
  return {
    time: isoTime(timeAt(swath, index)),
    ...readSpectrum(swath, [...swath.fields.values()], index),
  };
}

/** The swath's pixels under a flight's points, however far apart they are in time. */
export function alongFlight(run: Run, flight: Flight, name: string): AlongFlight {
  const { swath } = run.granule;
  const [field, index] = [run.field(name), run.granule.index()];
  const pixels = flight.times.flatMap((timeMs, point) => {
    const under = index.pixelUnder(flight.lat[point], flight.lon[point])?.index;
    if (under === undefined) return [];
    return {
      point,
      row: Math.floor(under / swath.cols),
      col: under % swath.cols,
      value: jsonNumber(field.pixel(under).value),
      quality: run.scene.valueAt('quality', under),
      offset_s: jsonNumber((timeMs - timeAt(swath, under)) / 1000),
    };
  });
  return { field: fieldInfo(field), pixels };
}

/** The map draws these as a flight or a sonde, and not as dots. */
export function isCampaignFile(series: Series): boolean {
  return isNavigation(series) || readSonde(series).length > 0;
}
