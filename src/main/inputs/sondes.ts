/** Dropsondes as profiles. */
import { basename } from 'node:path';
import { groups, least, max, mean, min, range } from 'd3-array';
import type { SondeProfile } from '../../shared/api/campaign';
import { condensationLevel } from '../../shared/model/broken-cloud';
import { isoTime, jsonNumber } from '../../shared/model/format';
import type { Field, Series } from '../../shared/model/products';
import { type LatLon, toVector, type Vector } from '../../shared/model/sphere';
import {
  dewPointK,
  type Level,
  mixingRatioGPerKg,
  STANDARD_SURFACE_HPA,
} from '../physics/infrared/profile';

const LAYER_HPA = 4;
const NEAR_SEA_HPA = 990;
/** cp / R of dry air. */
const ADIABATIC_POWER = 3.5;

export interface Sonde {
  series: Series;
  /** At its first record that has one. */
  place: Vector;
  timeMs: number;
  /** Humidity may be NaN. */
  levels: Level[];
  surfaceHpa: number;
}

/** A raw file starts in the aircraft and goes on in the sea; only the fall is kept. */
function falling(levels: Level[]): Level[] {
  const pressures = levels.map(({ pressureHpa }) => pressureHpa);
  const end = pressures.indexOf(max(pressures) as number);
  let lowestHpa = Number.POSITIVE_INFINITY;
  return levels
    .slice(0, end + 1)
    .reverse()
    .filter(({ pressureHpa }) => {
      const continues =
        pressureHpa < lowestHpa && !(lowestHpa - pressureHpa > 50 && Number.isFinite(lowestHpa));
      if (continues) lowestHpa = pressureHpa;
      return continues;
    });
}

export function isRaw({ product }: Series): boolean {
  return product.includes('raw');
}

export function readSonde(series: Series): Sonde[] {
  const [pres, air, humidity, lat, lon] = ['pres', 'tdry', 'rh', 'lat', 'lon'].map((name) =>
    series.fields.get(name)?.values(),
  );
  if (series.kind !== 'sounding' || !pres || !air || !humidity || !lat || !lon) return [];
  const all = Array.from(pres, (pressureHpa, at) => ({
    pressureHpa,
    temperatureK: air[at],
    vapourGPerKg: mixingRatioGPerKg(humidity[at], air[at], pressureHpa),
  })).filter(({ pressureHpa, temperatureK }) => pressureHpa > 0 && temperatureK > 0);
  const levels = isRaw(series) ? falling(all) : all;
  const located = lat.findIndex((deg, at) => !Number.isNaN(deg + lon[at]));
  const lowestHpa =
    max(levels, ({ pressureHpa, vapourGPerKg }) => (vapourGPerKg >= 0 ? pressureHpa : undefined)) ??
    0;
  const timeMs = series.times().find(Number.isFinite) ?? Number.NaN;
  const surfaceHpa = lowestHpa > NEAR_SEA_HPA ? lowestHpa : STANDARD_SURFACE_HPA;
  return levels.length
    ? [{ series, place: toVector(lat[located], lon[located]), timeMs, levels, surfaceHpa }]
    : [];
}

/** Means over a few hectopascals, from the top down. */
export function thinned(levels: Level[]): Level[] {
  return groups(levels, ({ pressureHpa }) => Math.round(pressureHpa / LAYER_HPA))
    .sort(([a], [b]) => a - b)
    .map(([, some]) => {
      const of = (name: keyof Level): number => mean(some, (level) => level[name]) ?? Number.NaN;
      return {
        pressureHpa: of('pressureHpa'),
        temperatureK: of('temperatureK'),
        vapourGPerKg: of('vapourGPerKg'),
      };
    });
}

/** ASPEN's files start at the sea, so the launch is the earliest record and not the first. */
function launchOf({ times, fields, records }: Series): { timeMs: number } & LatLon {
  const all = times();
  const [lat, lon] = ['lat', 'lon'].map((name) => (fields.get(name) as Field).values());
  const located = range(records).filter((at) => !Number.isNaN(lat[at] + lon[at]));
  const first = least(located, (at) => all[at]) ?? located[0];
  return { timeMs: min(all) ?? Number.NaN, lat: lat[first], lon: lon[first] };
}

export function describeSonde({ series, levels }: Sonde): SondeProfile {
  const rising = thinned(levels)
    .reverse()
    .map(({ pressureHpa, temperatureK, vapourGPerKg }) => ({
      hpa: pressureHpa,
      temperature: temperatureK,
      dew_point: jsonNumber(dewPointK(vapourGPerKg, pressureHpa)),
    }));
  const lowest = rising.find(({ hpa, dew_point }) => hpa > NEAR_SEA_HPA && dew_point !== null);
  const level = lowest && condensationLevel(lowest.temperature, lowest.dew_point as number);
  const { timeMs, lat, lon } = launchOf(series);
  return {
    name: basename(series.path),
    time: isoTime(timeMs),
    lat: jsonNumber(lat),
    lon: jsonNumber(lon),
    levels: rising,
    condensation: level
      ? { ...level, hpa: lowest.hpa * (level.temperature / lowest.temperature) ** ADIABATIC_POWER }
      : null,
  };
}
