/** Swath pixels paired with buoys, ships and drifters. */

import { counted, formatCount, formatNumber, formatSigned } from '../model/format';
import { formatInterval, formatPatches, intervalAside } from './interval-text';
import type { Caveats } from './session';
import type { Estimate } from './statistics';
import type { SensorKind, ThreeWay } from './three-way';

/** What is left out depends on whether the swath is infrared or microwave. */
export interface MatchupOptions {
  km?: number;
  minutes?: number;
  minQuality?: number;
  /** Added to the in situ SST before it is compared. */
  skinOffset?: number;
  sigmaFilter?: boolean;
  /** The most that are kept in each degree of latitude. */
  perDegree?: number;
}

/** `km` is null where the limit is the pixel's own size. */
export type MatchupLimits = Required<Omit<MatchupOptions, 'km'>> & { km: number | null };

/** Its other keys are the swath's fields at that pixel. */
export interface Matchup extends Record<string, string | number | null | undefined> {
  file: string;
  row: number;
  col: number;
  time: string | null;
  distance_km: number;
  /** In situ time minus pixel time. */
  minutes: number;
  platform: string | null;
  insitu_file: string;
  insitu_lat: number;
  insitu_lon: number;
  /** As reported, before any skin offset. */
  insitu_sst: number;
  insitu_quality: number | null;
  /** In metres. Results that were stored without it lack it. */
  insitu_depth?: number | null;
  /** Set where the record's flag or depth keeps its temperature from being an SST. */
  insitu_rejected?: string;
  /** Ours, or failing that the producer's. */
  satellite_sst: number | null;
  /** Satellite minus in situ, after the offset. */
  difference: number | null;
  quality: number;
  /** The ids of the screen's tests that failed, joined by spaces. */
  failed: string;
  /** Names `sst_microwave` or `sst_infrared` as the third SST. Null where that is of another time. */
  other_sensor?: SensorKind | null;
  /** The name of the first filter that removed it. */
  removed_by?: string;
}

export interface FilterStep {
  name: string;
  remaining: number;
  removed: number;
  /** One of the screen's tests, applied by itself; the step after these applies them all. */
  alone: boolean;
}

export interface MatchupResult extends Caveats {
  limits: MatchupLimits;
  overall: Estimate;
  matchups: Matchup[];
  /** Null where no matchup has both sensors' SSTs, and then the reason is given. Older merged results lack both. */
  three_way?: ThreeWay | null;
  three_way_reason?: string | null;
  removed: Matchup[];
  filters: FilterStep[];
  subsets: (Estimate & { name: string })[];
}

export function describeMatchups({ overall, limits }: MatchupResult): string {
  const rule = `${counted(overall.count, 'matchup')} within ${limits.km === null ? 'a pixel' : `${limits.km} km`} and ${limits.minutes} min`;
  if (overall.count === 0) return `${rule}.`;
  const kelvin = (value: number | null): string => `${formatNumber(value, 3)} K`;
  const truth = limits.skinOffset ? `(in situ ${formatSigned(limits.skinOffset, 2)} K)` : 'in situ';
  return `${rule}. Satellite − ${truth}: mean ${formatSigned(overall.mean, 3)} K${intervalAside(overall)}, sd ${kelvin(overall.std)}, median ${formatSigned(overall.median, 3)} K, robust sd ${kelvin(overall.rsd)}.`;
}

/** Table 2-3 of Høyer et al. 2019. */
export function filterStepsTable({ filters }: MatchupResult): string[][] {
  return [
    ['Filter', 'Left', 'Removed', 'Removed (%)'],
    ...filters.map(({ name, remaining, removed, alone }) => [
      alone ? `${name}, alone` : name,
      formatCount(remaining),
      formatCount(removed),
      formatNumber((100 * removed) / (remaining + removed), 1),
    ]),
  ];
}

/** Their Table 3-1. */
export function subsetTable({ subsets, overall }: MatchupResult): string[][] {
  return [
    ['Subset', 'Matchups', 'Share (%)', 'Mean (K)', 'sd (K)', '95 % interval', 'Patches'],
    ...subsets.map(({ name, count, mean, std, interval, patches }) => [
      name,
      formatCount(count),
      formatNumber((100 * count) / overall.count, 0),
      formatSigned(mean, 3),
      formatNumber(std, 3),
      formatInterval(interval),
      formatPatches({ interval, patches }),
    ]),
  ];
}
