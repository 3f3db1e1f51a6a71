/** Where the samples of a few patches lie, in words. */
import { greatest, rollups, sum } from 'd3-array';
import type { Matchup } from '../../shared/api/matchups';
import { ENOUGH_PATCHES } from '../../shared/api/statistics';
import { counted } from '../../shared/model/format';
import { addScaled, distanceKm, toLatLon, toVector, type Vector } from '../../shared/model/sphere';
import { PATCH_KM } from './blocks';
import { patchesOfSea, platformIn } from './intervals';
import { addToPlace, centreOf, noPlaces, type PlaceSums, placeKey } from './places';

const MOST_NAMED = 3;
/** A patch with less than this share of the samples is not named. */
const LEAST_SHARE = 0.1;

function describePoint(point: Vector): string {
  const { lat, lon } = toLatLon(point);
  return `${Math.abs(lat).toFixed(1)}° ${lat < 0 ? 'S' : 'N'}, ${Math.abs(lon).toFixed(1)}° ${lon < 0 ? 'W' : 'E'}`;
}

function fullestPatches({ counts }: PlaceSums): [name: string, count: number][] {
  let cells = Object.entries(counts).flatMap(([key, count]) => {
    const centre = centreOf(Number.parseInt(key, 10));
    return centre ? { point: toVector(centre.lat, centre.lon), count } : [];
  });
  const patches: [string, number][] = [];
  while (cells.length > 0 && patches.length < MOST_NAMED) {
    const fullest = greatest(cells, ({ count }) => count) as (typeof cells)[number];
    const near = cells.filter(({ point }) => distanceKm(point, fullest.point) < PATCH_KM);
    const middle = near.reduce<Vector>(
      (total, { point, count }) => addScaled(total, point, count),
      [0, 0, 0],
    );
    patches.push([`near ${describePoint(middle)}`, sum(near, ({ count }) => count)]);
    cells = cells.filter((cell) => !near.includes(cell));
  }
  return patches;
}

function fullestPlatforms({ counts }: PlaceSums): [name: string, count: number][] {
  return rollups(
    Object.keys(counts).filter(platformIn),
    (keys) => sum(keys, (key) => counts[key]),
    (key) => `from ${platformIn(key)}`,
  );
}

/** Such as "1 patch of sea: 98 % near 70.4° N, 146.2° W". */
export function describeWhereabouts(places: PlaceSums, patches: number): string {
  const total = sum(Object.values(places.counts));
  const platforms = fullestPlatforms(places);
  const named = (platforms.length > 0 ? platforms : fullestPatches(places))
    .filter(([, count]) => count >= LEAST_SHARE * total)
    .sort(([, a], [, b]) => b - a)
    .slice(0, MOST_NAMED)
    .map(([name, count]) => `${Math.round((100 * count) / total)} % ${name}`);
  const what =
    platforms.length > 0
      ? counted(patches, 'platform')
      : `${patches} ${patches === 1 ? 'patch' : 'patches'} of sea`;
  return named.length > 0 ? `${what}: ${named.join('; ')}` : what;
}

/** Platforms count as independent, but those in one place share the satellite's error there. */
export function describeCrowding(places: PlaceSums): string[] {
  const platforms = fullestPlatforms(places).length;
  const patches = platforms >= ENOUGH_PATCHES ? patchesOfSea(places) : Number.POSITIVE_INFINITY;
  if (patches >= ENOUGH_PATCHES) return [];
  const [place = ''] = fullestPatches(places).at(0) ?? [];
  return [
    `The ${platforms} platforms lie in only ${patches} ${patches === 1 ? 'patch' : 'patches'} of sea, most of them ${place}. The result holds there: an error that the satellite has in that place is part of the mean, and not of its interval.`,
  ];
}

export function crowdingOf(matchups: Matchup[]): string[] {
  const places = noPlaces();
  for (const { insitu_lat, insitu_lon, platform } of matchups)
    addToPlace(places, placeKey(insitu_lat, insitu_lon, platform), 0);
  return describeCrowding(places);
}
