import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { bisectRight } from 'd3-array';
import type { Topology } from 'topojson-specification';
import { type LandPolygon, landPolygons } from '../../shared/model/land';
import { wrapLongitude } from '../../shared/model/sphere';
import { extentOf } from '../kernels/arrays';
import { floats } from '../kernels/workspace';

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

/** Going over the coastline takes as long for one parallel as for a whole granule's. */
const SPARE_PARALLELS = 20 * PARALLELS_PER_DEGREE;

let known = { span: [0, -1], shores: [] as Shores[] };

function shoresBetween(south: number, north: number): Shores[] {
  if (south < known.span[0] || north > known.span[1]) {
    const span = [Math.max(0, south - SPARE_PARALLELS), north + SPARE_PARALLELS];
    if (known.shores.length > 0) {
      span[0] = Math.min(span[0], known.span[0]);
      span[1] = Math.max(span[1], known.span[1]);
    }
    known = { span, shores: shoresByParallel(span) };
  }
  return known.shores;
}

/** 1 over Natural Earth's 1:10 million land, 0 over sea, NaN without a position. */
export function coastlineLandMask(lat: Float32Array, lon: Float32Array): Float32Array {
  const { least, greatest } = extentOf(lat);
  const mask = floats(lat.length).fill(Number.NaN);
  if (Number.isNaN(least)) return mask;
  const shores = shoresBetween(parallelOf(least), parallelOf(greatest));
  for (let at = 0; at < mask.length; at++) {
    if (Number.isNaN(lat[at] + lon[at])) continue;
    mask[at] = bisectRight(shores[parallelOf(lat[at])], lon[at] >= 180 ? -180 : lon[at]) % 2;
  }
  return mask;
}
