/** Blocks of sea. They are cut from the globe by a lattice of cubes, which has no seam and no pole. */
import { toVector } from '../../shared/model/sphere';
import { EARTH_RADIUS_KM } from '../../shared/model/units';

/** The side of the smallest block whose errors are taken as nearly independent of its neighbours'. */
export const PATCH_KM = 200;

/** Shifts of the lattice, in sides. A mean over them does not depend on where its walls happen to fall. */
export const SHIFTS = [
  [0, 0, 0],
  [0.25, 0.5, 0.75],
  [0.5, 0.75, 0.25],
  [0.75, 0.25, 0.5],
];

/** Writes x, y and z in km. A place that is not known lies at the Earth's centre, far from all others. */
export function setPoint(pointsKm: Float64Array, at: number, latDeg: number, lonDeg: number): void {
  const vector = toVector(latDeg, lonDeg);
  if (Number.isNaN(vector[0])) return;
  for (let axis = 0; axis < 3; axis++) pointsKm[3 * at + axis] = EARTH_RADIUS_KM * vector[axis];
}

/** Numbers the block of each point, from 0. */
export function blocksOf(
  pointsKm: Float64Array,
  sideKm: number,
  shift = SHIFTS[0],
): { blocks: Uint32Array; count: number } {
  const span = 2 * Math.ceil(EARTH_RADIUS_KM / sideKm) + 3;
  const [blocks, numbers] = [new Uint32Array(pointsKm.length / 3), new Map<number, number>()];
  for (let at = 0; at < blocks.length; at++) {
    const x = Math.floor(pointsKm[3 * at] / sideKm + shift[0]);
    const y = Math.floor(pointsKm[3 * at + 1] / sideKm + shift[1]);
    const z = Math.floor(pointsKm[3 * at + 2] / sideKm + shift[2]);
    const cube = (x * span + y) * span + z;
    let block = numbers.get(cube);
    if (block === undefined) {
      block = numbers.size;
      numbers.set(cube, block);
    }
    blocks[at] = block;
  }
  return { blocks, count: numbers.size };
}
