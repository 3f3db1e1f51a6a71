/** Distances to the coast up to a limit, which need only the coast near the places and so cost far less. */
import { extent } from 'd3-array';
import {
  addScaled,
  distanceKm,
  normalise,
  subtract,
  toVector,
  type Vector,
} from '../../shared/model/sphere';
import { EARTH_RADIUS_KM, RADIANS_PER_DEGREE } from '../../shared/model/units';
import { POINT_STEP_KM } from './coast-distance';
import { coastLines } from './coast-lines';
import { PointTree } from './point-tree';

/** Returns whether a point lies in or beside a cube that holds one of the places. */
function neighbourhood(places: Vector[], side: number): (point: Vector) => boolean {
  const span = 2 * Math.ceil(1 / side) + 5;
  const cubeOf = ([x, y, z]: Vector): number =>
    (Math.floor(x / side) * span + Math.floor(y / side)) * span + Math.floor(z / side);
  const steps = [-1, 0, 1];
  const around = steps.flatMap((x) =>
    steps.flatMap((y) => steps.map((z) => (x * span + y) * span + z)),
  );
  const cubes = new Set(
    [...new Set(places.map(cubeOf))].flatMap((cube) => around.map((step) => cube + step)),
  );
  return (point) => cubes.has(cubeOf(point));
}

export function coastDistancesUpTo(
  latDeg: Float32Array,
  lonDeg: Float32Array,
  reachKm: number,
): Float32Array {
  const reach = reachKm / EARTH_RADIUS_KM;
  const places = Array.from(latDeg, (lat, at) => toVector(lat, lonDeg[at]));
  const isNear = neighbourhood(places, reach);
  const [south = 0, north = 0] = extent(latDeg);
  const marginDeg = reach / RADIANS_PER_DEGREE;
  const points: number[] = [];
  for (const { degrees, southDeg, northDeg } of coastLines()) {
    if (northDeg < south - marginDeg || southDeg > north + marginDeg) continue;
    let from = toVector(degrees[1], degrees[0]);
    for (let at = 2; at < degrees.length; at += 2) {
      const to = toVector(degrees[at + 1], degrees[at]);
      const parts = isNear(to) ? Math.ceil(distanceKm(from, to) / POINT_STEP_KM) : 0;
      for (let part = 0; part < parts; part++)
        points.push(...normalise(addScaled(from, subtract(to, from), part / parts)));
      from = to;
    }
  }
  const tree = new PointTree(Float32Array.from(points));
  return Float32Array.from(places, (place) => {
    const shore = tree.nearest(place, reach);
    return shore === place && !Number.isNaN(place[0])
      ? reachKm
      : Math.min(reachKm, distanceKm(place, shore));
  });
}
