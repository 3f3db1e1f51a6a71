/** Where Natural Earth's 1:10 million coastline crosses each parallel. */

import { lazy } from '../../shared/model/lazy';
import { wrapLongitude } from '../../shared/model/sphere';
import { coastLines } from './coast-lines';

const PARALLELS_PER_DEGREE = 100;
/** A meridian on which no point of the coastline lies. Going down it from the North Pole, the first shore starts land. */
const GUIDE_LON_DEG = 0.00123;

/** From 180° W eastwards: land lies between each pair. */
type Shores = Float64Array;

const latitudeOf = (parallel: number): number => (parallel + 0.5) / PARALLELS_PER_DEGREE - 90;

export function parallelOf(latDeg: number): number {
  return Math.min(Math.floor((latDeg + 90) * PARALLELS_PER_DEGREE), 180 * PARALLELS_PER_DEGREE - 1);
}

/** The latitudes at which the coast crosses the guide. */
const guideCrossings = lazy((): number[] => {
  const found: number[] = [];
  for (const { degrees } of coastLines()) {
    for (let at = 2; at < degrees.length; at += 2) {
      const from = degrees[at - 2] - GUIDE_LON_DEG;
      const to = degrees[at] - GUIDE_LON_DEG;
      if (from > 0 === to > 0 || Math.abs(to - from) > 180) continue;
      found.push(degrees[at - 1] + ((degrees[at + 1] - degrees[at - 1]) * from) / (from - to));
    }
  }
  return found;
});

/** The longitudes at which the coast crosses each parallel of one degree, from the parallel `first`. */
function crossingsFrom(first: number): number[][] {
  const crossings: number[][] = Array.from({ length: PARALLELS_PER_DEGREE }, () => []);
  const last = first + PARALLELS_PER_DEGREE - 1;
  const [southDeg, northDeg] = [latitudeOf(first), latitudeOf(last)];
  for (const line of coastLines()) {
    if (line.northDeg < southDeg || line.southDeg > northDeg) continue;
    const { degrees } = line;
    for (let at = 2; at < degrees.length; at += 2) {
      const lat0 = degrees[at - 1];
      const lat1 = degrees[at + 1];
      if (Math.max(lat0, lat1) < southDeg || Math.min(lat0, lat1) > northDeg) continue;
      const lon0 = degrees[at - 2];
      const eastDeg = wrapLongitude(degrees[at] - lon0);
      const end = Math.min(last, parallelOf(Math.max(lat0, lat1)));
      for (let one = Math.max(first, parallelOf(Math.min(lat0, lat1))); one <= end; one++) {
        const lat = latitudeOf(one);
        if (lat0 > lat === lat1 > lat) continue;
        crossings[one - first].push(wrapLongitude(lon0 + ((lat - lat0) / (lat1 - lat0)) * eastDeg));
      }
    }
  }
  return crossings;
}

/** Crossings alone do not say on which side the land is. The guide does. */
function withLandBetweenPairs(crossings: number[], parallel: number): Shores {
  const northOfIt = guideCrossings().filter((lat) => lat > latitudeOf(parallel)).length;
  const westOfGuide = crossings.filter((lon) => lon < GUIDE_LON_DEG).length;
  const startsOnLand = northOfIt % 2 !== westOfGuide % 2;
  return Float64Array.from(startsOnLand ? [-180, ...crossings] : crossings).sort();
}

/** A degree is worked out when it is first asked for. */
const known: Shores[] = new Array(180 * PARALLELS_PER_DEGREE).fill(undefined);

export function shoresOf(parallel: number): Shores {
  if (!known[parallel]) {
    const first = parallel - (parallel % PARALLELS_PER_DEGREE);
    for (const [at, crossings] of crossingsFrom(first).entries())
      known[first + at] = withLandBetweenPairs(crossings, first + at);
  }
  return known[parallel];
}
