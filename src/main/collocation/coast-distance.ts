/** The distance to Natural Earth's 1:10 million coastline. */
import { landPolygons } from '../../shared/model/land';
import { lazy } from '../../shared/model/lazy';
import {
  addScaled,
  distanceKm,
  normalise,
  subtract,
  toVector,
  type Vector,
  vectorAt,
} from '../../shared/model/sphere';
import { readLand } from './coast-lines';
import { PointTree } from './point-tree';

/** The coast is a row of points at most this far apart, so a distance is at most half of it too long. */
export const POINT_STEP_KM = 3;
const LATTICE_STEP = 8;
/** Within so many lattice steps of the coast, each pixel has a search of its own. */
const NEAR_STEPS = 3;

const coast = lazy((): PointTree => {
  const points: number[] = [];
  for (const polygon of landPolygons(readLand())) {
    for (const ring of polygon) {
      const places = ring.map(([lon, lat]) => toVector(lat, lon));
      for (let at = 1; at < places.length; at++) {
        const [from, step] = [places[at - 1], subtract(places[at], places[at - 1])];
        const parts = Math.ceil(distanceKm(from, places[at]) / POINT_STEP_KM);
        for (let part = 0; part < parts; part++)
          points.push(...normalise(addScaled(from, step, part / parts)));
      }
    }
  }
  return new PointTree(Float32Array.from(points));
});

export function coastDistanceKm(place: Vector): number {
  return distanceKm(place, coast().nearest(place));
}

/**
 * Returns a function of a swath's pixel. Out at sea it only chooses among the shores nearest to the
 * four lattice pixels around it, which is many times faster.
 */
export function coastDistances(
  vectors: Float32Array,
  rows: number,
  cols: number,
): (index: number) => number {
  const shores = new Map<number, Vector>();
  const shoreOf = (index: number): Vector => {
    const shore = shores.get(index) ?? coast().nearest(vectorAt(vectors, index));
    shores.set(index, shore);
    return shore;
  };
  let cell = { first: -1, shores: [] as Vector[], nearKm: 0 };

  return (index) => {
    const [row, col] = [Math.floor(index / cols), index % cols];
    const [top, left] = [row - (row % LATTICE_STEP), col - (col % LATTICE_STEP)];
    if (cell.first !== top * cols + left) {
      const [bottom, right] = [
        Math.min(rows - 1, top + LATTICE_STEP),
        Math.min(cols - 1, left + LATTICE_STEP),
      ];
      const corners = [
        top * cols + left,
        top * cols + right,
        bottom * cols + left,
        bottom * cols + right,
      ];
      const sideKm =
        distanceKm(vectorAt(vectors, corners[0]), vectorAt(vectors, corners[3])) / Math.SQRT2;
      const around = corners.map(shoreOf);
      // Between two shores, a third may be nearer than either.
      const isOneShore = around.every(
        (shore) => distanceKm(shore, around[0]) < NEAR_STEPS * sideKm,
      );
      cell = {
        first: corners[0],
        shores: around,
        nearKm: isOneShore ? NEAR_STEPS * sideKm : Number.POSITIVE_INFINITY,
      };
    }
    const place = vectorAt(vectors, index);
    let km = Number.POSITIVE_INFINITY;
    for (const shore of cell.shores) km = Math.min(km, distanceKm(place, shore));
    return km > cell.nearKm ? km : coastDistanceKm(place);
  };
}
