/** The filters and subsets of Høyer et al. 2019, sections 2.2 and 3, over any number of granules. */
import { deviation, group, least, mean, range } from 'd3-array';
import type { FilterStep, Matchup, MatchupLimits, MatchupResult } from '../../shared/api/matchups';
import { ZERO_CELSIUS_K } from '../../shared/model/units';
import { SUNSET_DEG } from '../physics/sun';
import { certaintyOfValues } from './intervals';
import { summarise } from './statistics';

const SEA_K = [-2, 34].map((celsius) => Math.fround(ZERO_CELSIUS_K + celsius));
const LEAST_INSITU_QUALITY = 4;
/** Rounding must not make an outlier among values that are all the same. */
const LEAST_SIGMA_K = 0.01;

const numberIn = (matchup: Matchup, name: string): number =>
  (matchup[name] as number | null) ?? Number.NaN;

function isSound({ insitu_sst, insitu_quality }: Matchup): boolean {
  const kelvin = Math.fround(insitu_sst);
  return kelvin >= SEA_K[0] && kelvin <= SEA_K[1] && (insitu_quality ?? 5) >= LEAST_INSITU_QUALITY;
}

/** Records without a name are one station's if they are from one file and one place. */
function stationOf({ platform, insitu_file, insitu_lat, insitu_lon }: Matchup): string {
  return platform ?? `${insitu_file} ${insitu_lat} ${insitu_lon}`;
}

/** A moored buoy reports many times within the window, which would count one pixel as many. */
function withoutRepeats(matchups: Matchup[]): Matchup[] {
  const visits = group(matchups, (one) => `${stationOf(one)} ${one.file} ${one.row} ${one.col}`);
  return [...visits.values()].flatMap((visit) => {
    const nearest = least(visit, ({ minutes }) => Math.abs(minutes)) as Matchup;
    // Nameless records of one moment may be from different instruments.
    return nearest.platform === null
      ? visit.filter(({ minutes }) => minutes === nearest.minutes)
      : nearest;
  });
}

/** Against the reference, and not the satellite, so that the filter cannot flatter the satellite. */
function withinThreeSigma(matchups: Matchup[]): Matchup[] {
  const gapK = (one: Matchup): number => numberIn(one, 'sst_reference') - one.insitu_sst;
  const [centreK = 0, sigmaK = Number.POSITIVE_INFINITY] = [
    mean(matchups, gapK),
    deviation(matchups, gapK),
  ];
  return matchups.filter(
    (one) => !(Math.abs(gapK(one) - centreK) > 3 * Math.max(sigmaK, LEAST_SIGMA_K)),
  );
}

/** Evenly through time, so that the order of the files does not matter. */
function evenedByLatitude(matchups: Matchup[], most: number): Matchup[] {
  const order = ({ time, row, col, minutes }: Matchup): string =>
    `${time} ${row} ${col} ${minutes}`;
  return [...group(matchups, ({ insitu_lat }) => Math.floor(insitu_lat)).values()].flatMap(
    (belt) => {
      if (belt.length <= most) return belt;
      belt.sort((a, b) => (order(a) < order(b) ? -1 : 1));
      return range(most).map((at) => belt[Math.floor(((at + 0.5) * belt.length) / most)]);
    },
  );
}

const SUBSETS: [name: string, field: string, holds: (value: number) => boolean][] = [
  ['Day', 'solar_zenith', (deg) => deg < SUNSET_DEG],
  ['Night', 'solar_zenith', (deg) => deg >= SUNSET_DEG],
  ['Under the lidar', 'footprint_cloud_records', (count) => count >= 0],
  ['With MODIS clouds', 'footprint_cloud_fraction', (share) => share >= 0],
  ['Ice water path > 0', 'footprint_ice_water_path', (path) => path > 0],
  ['Opaque top > 0', 'footprint_opaque_top_count', (count) => count > 0],
  ['Deep convection = 0', 'footprint_deep_convection', (count) => count === 0],
  ['Deep convection < 4', 'footprint_deep_convection', (count) => count < 4],
  ['Deep convection < 8', 'footprint_deep_convection', (count) => count < 8],
  ['Deep convection < 12', 'footprint_deep_convection', (count) => count < 12],
  ['Aerosol = 0', 'footprint_aerosol_records', (count) => count === 0],
  ['Aerosol = 15', 'footprint_aerosol_records', (count) => count === 15],
];

export const SUBSET_FIELDS = SUBSETS.map(([, field]) => field);

export function filterMatchups(
  all: Matchup[],
  { minQuality, sigmaFilter, perDegree }: MatchupLimits,
  testNames: Record<string, string>,
): Pick<MatchupResult, 'overall' | 'matchups' | 'removed' | 'filters' | 'subsets'> {
  const filters: FilterStep[] = [];
  const removed: Matchup[] = [];
  let kept = all;

  function apply(name: string, survivors: Matchup[], alone = false): void {
    filters.push({
      name,
      remaining: survivors.length,
      removed: kept.length - survivors.length,
      alone,
    });
    if (alone) return;
    const stays = new Set(survivors);
    for (const one of kept) if (!stays.has(one)) removed.push({ ...one, removed_by: name });
    kept = kept.filter((one) => stays.has(one));
  }

  apply('None', kept);
  const causes = new Set(all.flatMap(({ insitu_rejected }) => insitu_rejected ?? []));
  for (const cause of [...causes].sort())
    apply(
      `In situ ${cause}`,
      kept.filter(({ insitu_rejected }) => insitu_rejected !== cause),
    );
  apply('In situ gross error', kept.filter(isSound));
  apply('Repeat at one pixel', withoutRepeats(kept));
  apply(
    'No satellite SST',
    kept.filter(({ difference }) => difference !== null),
  );
  for (const [id, name] of Object.entries(testNames))
    apply(
      name,
      kept.filter(({ failed }) => !failed.split(' ').includes(id)),
      true,
    );
  apply(
    `Quality under ${minQuality}`,
    kept.filter(({ quality }) => quality >= minQuality),
  );
  if (sigmaFilter) apply('3σ of reference − in situ', withinThreeSigma(kept));
  apply(`Over ${perDegree} a degree of latitude`, evenedByLatitude(kept, perDegree));

  const statistics = (some: Matchup[]): MatchupResult['overall'] => ({
    ...summarise(Float32Array.from(some, (one) => numberIn(one, 'difference'))),
    ...certaintyOfValues(
      some.map((one) => ({
        lat: one.insitu_lat,
        lon: one.insitu_lon,
        platform: one.platform,
        value: Math.fround(numberIn(one, 'difference')),
      })),
    ),
  });
  const subsets = SUBSETS.filter(([, field]) =>
    kept.some((one) => !Number.isNaN(numberIn(one, field))),
  ).map(([name, field, holds]) => ({
    name,
    ...statistics(kept.filter((one) => holds(numberIn(one, field)))),
  }));
  const overall = statistics(kept);
  return {
    overall,
    matchups: kept,
    removed,
    filters,
    subsets: [{ name: 'All', ...overall }, ...subsets],
  };
}
