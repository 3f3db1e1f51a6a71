import type { Dataset } from './container';
import { wholeSlab } from './slab';

/** Imagers have tens of bands. */
const MAX_PLANES = 1000;

/** The arrays that one axis indexes, such as the bands of a cube, named "NAME[0]" and on. */
export function planesOf(cube: Dataset, axis: number): Dataset[] {
  if (cube.shape[axis] > MAX_PLANES) {
    throw new Error(`"${cube.name}" has ${cube.shape[axis]} planes; the limit is ${MAX_PLANES}`);
  }
  const shape = cube.shape.toSpliced(axis, 1);
  return Array.from({ length: cube.shape[axis] }, (_, plane) => ({
    name: `${cube.name}[${plane}]`,
    shape,
    dimensions: cube.dimensions?.toSpliced(axis, 1),
    type: cube.type,
    attributes: cube.attributes,
    read({ start, count } = wholeSlab(shape), allocate) {
      const slab = { start: start.toSpliced(axis, 0, plane), count: count.toSpliced(axis, 0, 1) };
      return cube.read(slab, allocate);
    },
  }));
}
