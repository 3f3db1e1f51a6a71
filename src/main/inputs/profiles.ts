/** Measured profiles over a swath's tie points: from dropsondes, from pressure levels, or from both. */

import { basename } from 'node:path';
import { least, range } from 'd3-array';
import { validRange } from '../../shared/model/fields';
import { formatOffset } from '../../shared/model/format';
import { lazy } from '../../shared/model/lazy';
import {
  type Grid,
  type GridField,
  type Series,
  type Swath,
  timeAt,
} from '../../shared/model/products';
import { distanceKm, toLatLon, toVector } from '../../shared/model/sphere';
import { HOUR_MS } from '../../shared/model/units';
import {
  chooseSource,
  type GridSource,
  sampleSource,
  timeOutside,
} from '../collocation/grid-source';
import { spreadSonde } from '../collocation/spread-sonde';
import { withoutScratch } from '../kernels/workspace';
import { type Level, mixingRatioGPerKg } from '../physics/infrared/profile';
import type { ProfileAt } from '../physics/infrared/tie-simulation';
import type { TieLayout } from '../physics/infrared/tie-states';
import type { WholeScene } from '../physics/scene';
import { PROFILE_FIELDS, pressuresHpa } from '../products/grids/weather-model';
import { isRaw, readSonde, type Sonde, thinned } from './sondes';

/** A profile must reach from near the sea to above most of the water vapour. */
const SPAN_HPA = { bottom: 900, top: 500 };

const SONDE_REACH_KM = 100;

export interface ProfileSource {
  products: (Grid | Series)[];
  description: string;
  /** Of grids: the time steps that are used. */
  steps?: GridSource;
  over(scene: WholeScene, layout: TieLayout): ProfileAt;
}

function spans(hpa: number[]): boolean {
  return hpa.some((one) => one >= SPAN_HPA.bottom) && hpa.some((one) => one <= SPAN_HPA.top);
}

interface TieRow {
  lat: Float32Array;
  lon: Float32Array;
  timesMs: Float64Array;
}

/** The pixels under one row of tie points; those past the edge take the last pixel. */
function tiesAlong(swath: Swath, scene: WholeScene, layout: TieLayout, tieRow: number): TieRow {
  const row = Math.min(scene.rows - 1, tieRow * layout.step);
  const cols = range(layout.cols).map((tie) => Math.min(scene.cols - 1, tie * layout.step));
  const [lat, lon] = ['lat', 'lon'].map((name) => {
    const line = new Float32Array(scene.cols);
    const window = { row, col: 0, rows: 1, cols: scene.cols };
    scene.sweep((part) => line.set(part.values(name), part.window.col), window);
    return Float32Array.from(cols, (col) => line[col]);
  });
  const timesMs = Float64Array.from(cols, (col) => timeAt(swath, row * scene.cols + col));
  return { lat, lon, timesMs };
}

/** Ties are asked for row by row, so the last row is kept. */
function byTieRow<T>(compute: (tieRow: number) => T): (tieRow: number) => T {
  let last: { tieRow: number; result: T } | undefined;
  return (tieRow) => {
    if (last?.tieRow !== tieRow) last = { tieRow, result: compute(tieRow) };
    return last.result;
  };
}

/** Those fit to simulate with, less their levels that lack humidity. */
function usableSondes(series: Series[]): Sonde[] {
  return series
    .filter((one) => !isRaw(one))
    .flatMap(readSonde)
    .map((sonde) => ({
      ...sonde,
      levels: sonde.levels.filter(({ vapourGPerKg }) => vapourGPerKg >= 0),
    }))
    .filter(
      ({ levels, place }) =>
        spans(levels.map(({ pressureHpa }) => pressureHpa)) && !Number.isNaN(place[0]),
    );
}

function fromNearestSonde(swath: Swath, sondes: Sonde[]): ProfileSource {
  const names = sondes.map(({ series }) => {
    const offsetMs = timeOutside(swath, series.times().find(Number.isFinite) ?? Number.NaN);
    return `${basename(series.path)}${offsetMs ? `, ${formatOffset(offsetMs)} the swath` : ''}`;
  });
  return {
    products: sondes.map(({ series }) => series),
    description: `the nearest dropsonde, however far (${names.join('; ')})`,
    over(scene, layout) {
      const ties = byTieRow((tieRow) => tiesAlong(swath, scene, layout, tieRow));
      return (tieRow, tie) => {
        const { lat, lon } = ties(tieRow);
        const place = toVector(lat[tie], lon[tie]);
        return least(sondes, (sonde) => distanceKm(place, sonde.place)) ?? sondes[0];
      };
    },
  };
}

/** A grid's temperature and humidity on pressure levels, under common names and without the rest. */
function profileGrid(grid: Grid): Grid[] {
  const find = (pattern: RegExp): GridField | undefined =>
    [...grid.fields.values()].find((field) => pattern.test(field.name) && pressuresHpa(field));
  const [air, specific, relative] = [
    PROFILE_FIELDS.temperature,
    PROFILE_FIELDS.specific,
    PROFILE_FIELDS.relative,
  ].map(find);
  if (air?.units !== 'K') return [];
  const sharedWith = (field: GridField): number[] =>
    (pressuresHpa(air) ?? []).filter((hpa) => pressuresHpa(field)?.includes(hpa));
  // A GRIB file may give specific humidity on only a few of its levels.
  const humidity = [specific, relative].find(
    (field) => field && !/^g/.test(field.units) && spans(sharedWith(field)),
  );
  if (!humidity) return [];
  const shared = sharedWith(humidity);
  const atLevel = (kind: string, field: GridField, hpa: number): [string, GridField] => {
    const level = pressuresHpa(field)?.indexOf(hpa);
    return [
      `${kind} ${hpa}`,
      { ...field, levels: undefined, window: (part, step) => field.window(part, step, level) },
    ];
  };
  const fields = shared.flatMap((hpa) => [
    atLevel('t', air, hpa),
    atLevel(humidity === specific ? 'q' : 'rh', humidity, hpa),
  ]);
  return [{ ...grid, fields: new Map(fields) }];
}

interface WeatherModel extends Omit<ProfileSource, 'over'> {
  /** Returns a function that gives the levels over each place, from the top down. */
  at(lat: Float32Array, lon: Float32Array, timesMs: Float64Array): (place: number) => Level[];
}

function weatherModel(swath: Swath, grids: Grid[], originals: Grid[]): WeatherModel {
  const names = [...grids[0].fields.keys()];
  const sources = names.map((name) => chooseSource(swath, grids, name) as GridSource);
  const paths = new Set(sources[0].map(({ grid }) => grid.path));
  return {
    products: originals.filter(({ path }) => paths.has(path)),
    steps: sources[0],
    description: `the pressure levels of ${[...paths].map((path) => basename(path)).join(' and ')}`,
    at(lat, lon, timesMs) {
      const [startMs] = validRange(swath.rowTimes);
      const rowTimes = timesMs.map((timeMs) => (Number.isNaN(timeMs) ? startMs : timeMs));
      const sampled = sources.map((source) =>
        withoutScratch(() => sampleSource(source, rowTimes, lat, lon)),
      );
      return (place) =>
        range(0, names.length, 2)
          .map((at): Level => {
            const [temperatureK, humidity] = [sampled[at][place], sampled[at + 1][place]];
            const [kind, hpa] = names[at + 1].split(' ');
            const pressureHpa = Number(hpa);
            const vapourGPerKg =
              kind === 'q'
                ? (1000 * humidity) / (1 - humidity)
                : mixingRatioGPerKg(humidity, temperatureK, pressureHpa);
            return { pressureHpa, temperatureK, vapourGPerKg: Math.max(0, vapourGPerKg) };
          })
          .filter((level) => !Number.isNaN(level.temperatureK + level.vapourGPerKg))
          .sort((a, b) => a.pressureHpa - b.pressureHpa);
    },
  };
}

function describeSpread(sondes: Sonde[], isAircraft: boolean, model?: WeatherModel): string {
  if (sondes.length === 0) return `${model?.description}, over a surface at 1013 hPa`;
  const carried = model ? `, spliced with and carried there by ${model.description}` : '';
  const beyond = isAircraft
    ? 'further footprints are not simulated'
    : 'further pixels take the model alone';
  return `the nearest of ${sondes.length} dropsondes within 100 km and 1 hour${carried} (${beyond})`;
}

/** Section 3c of Nalli et al. 2016. Either the sondes or the model may be lacking. */
function fromSondesAndModel(swath: Swath, sondes: Sonde[], model?: WeatherModel): ProfileSource {
  const isAircraft = swath.spectrum !== undefined;
  const launches = sondes.map(({ place }) => toLatLon(place));
  const atSondes = lazy(() => {
    const modelAt = model?.at(
      Float32Array.from(launches, ({ lat }) => lat),
      Float32Array.from(launches, ({ lon }) => lon),
      Float64Array.from(sondes, ({ timeMs }) => timeMs),
    );
    return sondes.map((sonde, at) => ({
      ...sonde,
      levels: thinned(sonde.levels),
      model: modelAt?.(at) ?? [],
    }));
  });
  return {
    products: [...sondes.map(({ series }) => series), ...(model?.products ?? [])],
    steps: model?.steps,
    description: describeSpread(sondes, isAircraft, model),
    over(scene, layout) {
      const ties = byTieRow((tieRow) => {
        const { lat, lon, timesMs } = tiesAlong(swath, scene, layout, tieRow);
        return { lat, lon, timesMs, modelAt: model?.at(lat, lon, timesMs) };
      });
      return (tieRow, tie) => {
        const { lat, lon, timesMs, modelAt } = ties(tieRow);
        const here = modelAt?.(tie) ?? [];
        if (sondes.length === 0) return { levels: here };
        const awayKm = ({ place }: Sonde): number =>
          distanceKm(place, toVector(lat[tie], lon[tie]));
        const sonde = least(
          atSondes().filter(
            (one) =>
              Math.abs(one.timeMs - timesMs[tie]) <= HOUR_MS && awayKm(one) <= SONDE_REACH_KM,
          ),
          awayKm,
        );
        if (!sonde) return { levels: isAircraft ? [] : here };
        return {
          levels: spreadSonde(sonde.levels, sonde.model, here),
          surfaceHpa: sonde.surfaceHpa,
        };
      };
    },
  };
}

export function chooseProfiles(
  swath: Swath,
  grids: Grid[],
  series: Series[],
): ProfileSource | undefined {
  const sondes = usableSondes(series);
  const usable = grids.flatMap(profileGrid);
  if (usable.length > 0)
    return fromSondesAndModel(swath, sondes, weatherModel(swath, usable, grids));
  if (sondes.length === 0) return undefined;
  return swath.spectrum ? fromSondesAndModel(swath, sondes) : fromNearestSonde(swath, sondes);
}
