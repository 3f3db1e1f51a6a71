import { range } from 'd3-array';
import { addScaled, cross, dot, length, scale, toVector, type Vector } from '../model/sphere';
import { type Footprint, footprintOf, MeshLocator } from './locate';
import { type Mesh, rowsOf } from './mesh';
import type { SwathShape } from './strips';

const STEPS_ACROSS = 8;
const STEPS_ALONG = 32;

/** Rodrigues' formula, about a unit axis. */
function rotated(point: Vector, axis: Vector, angle: number): Vector {
  const turned = addScaled(scale(point, Math.cos(angle)), cross(axis, point), Math.sin(angle));
  return addScaled(turned, axis, dot(axis, point) * (1 - Math.cos(angle)));
}

/**
 * Where a whole swath is likely to lie, from the mesh of its first strip: its first row is swept
 * along the great circle of the track. This lets the view hold still while the rest arrives.
 */
export function foreseeFootprint(start: Mesh, { rows, cols }: SwathShape): Footprint | undefined {
  const locator = new MeshLocator(start);
  function vectorsAt(row: number, col: number): Vector[] {
    const place = locator.centreOf({ row, col });
    return place ? [toVector(place.lat, place.lon)] : [];
  }
  const [from, to] = rowsOf(start);
  const [first, last] = [from, to - 1].flatMap((row) => vectorsAt(row, cols >> 1));
  const normal = last && cross(first, last);
  if (!normal || length(normal) === 0) return locator.footprint();

  const axis = scale(normal, 1 / length(normal));
  const anglePerRow = Math.atan2(length(normal), dot(first, last)) / (to - 1 - from);
  const sweep = Math.min(2 * Math.PI, anglePerRow * (rows - 1 - from));
  const edge = range(STEPS_ACROSS + 1).flatMap((step) =>
    vectorsAt(from, Math.round((step * (cols - 1)) / STEPS_ACROSS)),
  );
  return footprintOf(
    range(STEPS_ALONG + 1).flatMap((step) =>
      edge.map((point) => rotated(point, axis, (sweep * step) / STEPS_ALONG)),
    ),
  );
}
