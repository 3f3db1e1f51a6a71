/** Measured profiles over a swath's tie points: from dropsondes, or else from pressure levels. */
import { basename } from 'node:path';
import { least, max, range } from 'd3-array';
import { formatOffset } from '../../shared/format';
import { lazy } from '../../shared/lazy';
import type { Grid, GridField, Series, Swath } from '../../shared/model';
import { distanceKm, toVector, type Vector } from '../../shared/sphere';
import {
  chooseSource,
  type GridSource,
  sampleSource,
  timeOutside,
} from '../collocation/grid-source';
import { type Level, mixingRatioGPerKg, STANDARD_SURFACE_HPA } from '../physics/infrared/profile';
import type { ProfileAt } from '../physics/infrared/tie-simulation';
import type { TieLayout } from '../physics/infrared/tie-states';
import type { Scene } from '../physics/scene';
import { PROFILE_FIELDS, pressuresHpa } from '../products/grids/weather-model';

/** A profile must reach from near the sea to above most of the water vapour. */
const SPAN_HPA = { bottom: 900, top: 500 };

export interface ProfileSource {
  products: (Grid | Series)[];
  description: string;
  /** Of grids: the time steps that are used. */
  steps?: GridSource;
  over(scene: Scene, layout: TieLayout): ProfileAt;
}

function spans(hpa: number[]): boolean {
  return hpa.some((one) => one >= SPAN_HPA.bottom) && hpa.some((one) => one <= SPAN_HPA.top);
}

/** The pixel under each tie point, row by row; those past the edge take the last pixel. */
function tiePixels({ rows, cols }: Scene, layout: TieLayout): number[] {
  return range(layout.rows).flatMap((down) =>
    range(layout.cols).map(
      (across) =>
        Math.min(rows - 1, down * layout.step) * cols + Math.min(cols - 1, across * layout.step),
    ),
  );
}

interface Sonde {
  series: Series;
  place: Vector;
  levels: Level[];
  surfaceHpa: number;
}

function readSonde(series: Series): Sonde[] {
  const [pres, air, humidity, lat, lon] = ['pres', 'tdry', 'rh', 'lat', 'lon'].map((name) =>
    series.fields.get(name)?.values(),
  );
  // Raw files go on recording in the sea.
  if (!pres || !air || !humidity || !lat || !lon || series.product.includes('raw')) return [];
  const levels = Array.from(pres, (pressureHpa, at) => ({
    pressureHpa,
    temperatureK: air[at],
    vapourGPerKg: mixingRatioGPerKg(humidity[at], air[at], pressureHpa),
  })).filter(({ vapourGPerKg }) => vapourGPerKg >= 0);
  const located = lat.findIndex((deg, at) => !Number.isNaN(deg + lon[at]));
  const pressures = levels.map(({ pressureHpa }) => pressureHpa);
  if (!spans(pressures) || located < 0) return [];
  const lowestHpa = max(pressures) as number;
  return [
    {
      series,
      place: toVector(lat[located], lon[located]),
      levels,
      surfaceHpa: lowestHpa > 990 ? lowestHpa : STANDARD_SURFACE_HPA,
    },
  ];
}

function fromSondes(swath: Swath, sondes: Sonde[]): ProfileSource {
  const names = sondes.map(({ series }) => {
    const offsetMs = timeOutside(swath, series.times().find(Number.isFinite) ?? Number.NaN);
    return `${basename(series.path)}${offsetMs ? `, ${formatOffset(offsetMs)} the swath` : ''}`;
  });
  return {
    products: sondes.map(({ series }) => series),
    description: `the nearest dropsonde, however far (${names.join('; ')})`,
    over(scene, layout) {
      const pixels = tiePixels(scene, layout);
      return (tieRow, tieCol) => {
        const index = pixels[tieRow * layout.cols + tieCol];
        const place = toVector(scene.values('lat')[index], scene.values('lon')[index]);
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
  const humidity = specific && !/^g/.test(specific.units) ? specific : relative;
  if (!air || !humidity || air.units !== 'K') return [];
  const shared = (pressuresHpa(air) ?? []).filter((hpa) => pressuresHpa(humidity)?.includes(hpa));
  if (!spans(shared)) return [];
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

function fromGrids(swath: Swath, grids: Grid[], originals: Grid[]): ProfileSource {
  const names = [...grids[0].fields.keys()];
  const sources = names.map((name) => chooseSource(swath, grids, name) as GridSource);
  const paths = new Set(sources[0].map(({ grid }) => grid.path));
  return {
    products: originals.filter(({ path }) => paths.has(path)),
    steps: sources[0],
    description: `the pressure levels of ${[...paths].map((path) => basename(path)).join(' and ')}, over a surface at 1013 hPa`,
    over(scene, layout) {
      const sampled = lazy(() => {
        const pixels = tiePixels(scene, layout);
        const [lat, lon] = ['lat', 'lon'].map((name) =>
          Float32Array.from(pixels, (index) => scene.values(name)[index]),
        );
        const rowTimes = new Float64Array(layout.rows).map(
          (_, down) => swath.rowTimes[Math.min(swath.rows - 1, down * layout.step)],
        );
        return sources.map((source) =>
          sampleSource(source, { ...swath, rowTimes, cols: layout.cols }, lat, lon),
        );
      });
      return (tieRow, tieCol) => {
        const levels = range(0, names.length, 2).map((at): Level => {
          const [temperatureK, humidity] = [at, at + 1].map(
            (one) => sampled()[one][tieRow * layout.cols + tieCol],
          );
          const [kind, hpa] = names[at + 1].split(' ');
          const pressureHpa = Number(hpa);
          const vapourGPerKg =
            kind === 'q'
              ? (1000 * humidity) / (1 - humidity)
              : mixingRatioGPerKg(humidity, temperatureK, pressureHpa);
          return { pressureHpa, temperatureK, vapourGPerKg: Math.max(0, vapourGPerKg) };
        });
        return {
          levels: levels.filter((level) => !Number.isNaN(level.temperatureK + level.vapourGPerKg)),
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
  const sondes = series.filter(({ kind }) => kind === 'sounding').flatMap(readSonde);
  if (sondes.length > 0) return fromSondes(swath, sondes);
  const usable = grids.flatMap(profileGrid);
  return usable.length > 0 ? fromGrids(swath, usable, grids) : undefined;
}
