import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { bisectRight } from 'd3-array';
import type { Topology } from 'topojson-specification';
import { validRange } from '../../shared/model/fields';
import { type LandPolygon, landPolygons } from '../../shared/model/land';
import { wrapLongitude } from '../../shared/model/sphere';

const PARALLELS_PER_DEGREE = 100;

/** Where one parallel meets the shore, from 180° W eastwards: land lies between each pair. */
type Shores = number[];

function parallelOf(latDeg: number): number {
  return Math.min(Math.floor((latDeg + 90) * PARALLELS_PER_DEGREE), 180 * PARALLELS_PER_DEGREE - 1);
}

/** The longitudes at which the polygon's edges cross each parallel from `south` to `north`. */
function crossingsOf(polygon: LandPolygon, [south, north]: number[]): Map<number, number[]> {
  const crossings = new Map<number, number[]>();
  for (const ring of polygon) {
    for (let at = 1; at < ring.length; at++) {
      const [[lon0, lat0], [lon1, lat1]] = [ring[at - 1], ring[at]];
      const first = Math.max(south, parallelOf(Math.min(lat0, lat1)));
      const last = Math.min(north, parallelOf(Math.max(lat0, lat1)));
      for (let parallel = first; parallel <= last; parallel++) {
        const lat = (parallel + 0.5) / PARALLELS_PER_DEGREE - 90;
        if (lat0 > lat === lat1 > lat) continue;
        const found = crossings.get(parallel) ?? [];
        found.push(lon0 + ((lat - lat0) / (lat1 - lat0)) * (lon1 - lon0));
        crossings.set(parallel, found);
      }
    }
  }
  return crossings;
}

export function readLand(): Topology {
  const path = createRequire(import.meta.url).resolve('world-atlas/land-10m.json');
  return JSON.parse(readFileSync(path, 'utf8'));
}

function shoresByParallel(span: number[]): Shores[] {
  const shores: Shores[] = Array.from({ length: 180 * PARALLELS_PER_DEGREE }, () => []);
  for (const polygon of landPolygons(readLand())) {
    for (const [parallel, crossings] of crossingsOf(polygon, span)) {
      crossings.sort((a, b) => a - b);
      for (let at = 0; at + 1 < crossings.length; at += 2) {
        const west = wrapLongitude(crossings[at]);
        const east = west + crossings[at + 1] - crossings[at];
        if (east <= 180) shores[parallel].push(west, east);
        else shores[parallel].push(west, 180, -180, east - 360);
      }
    }
  }
  return shores.map((list) => list.sort((a, b) => a - b));
}

/** 1 over Natural Earth's 1:10 million land, 0 over sea, NaN without a position. */
export function coastlineLandMask(lat: Float32Array, lon: Float32Array): Float32Array {
  const shores = shoresByParallel(validRange(lat).map(parallelOf));
  return lat.map((latDeg, index) => {
    if (Number.isNaN(latDeg + lon[index])) return Number.NaN;
    const lonDeg = lon[index] >= 180 ? -180 : lon[index];
    return bisectRight(shores[parallelOf(latDeg)], lonDeg) % 2;
  });
}
