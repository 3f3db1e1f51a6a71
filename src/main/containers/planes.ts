import { cached } from '../../shared/model/cache';
import {
  ARRAY_TYPES,
  type Dataset,
  type StoredArray,
  type ValueType,
  valueCount,
} from './container';
import { copyOverlap, wholeSlab } from './slab';

/** Imagers have tens of bands. */
const MAX_PLANES = 1000;

function asBytes({ buffer, byteOffset, byteLength }: StoredArray): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/**
 * The arrays that one axis indexes, such as the bands of a cube, named "NAME[0]" and on. They
 * share one read of the whole, because a deflated cube cannot be read in any other way.
 */
export function planesOf(cube: Dataset, axis: number): Dataset[] {
  if (cube.shape[axis] > MAX_PLANES) {
    throw new Error(`"${cube.name}" has ${cube.shape[axis]} planes; the limit is ${MAX_PLANES}`);
  }
  const whole = cached(() => cube.read());
  const shape = cube.shape.toSpliced(axis, 1);

  function read(plane: number, slab = wholeSlab(shape)): StoredArray {
    const all = whole();
    const size = valueCount(shape);
    if (axis === 0 && valueCount(slab.count) === size)
      return all.subarray(plane * size, (plane + 1) * size);
    const values = new ARRAY_TYPES[cube.type as ValueType](valueCount(slab.count));
    if (axis === shape.length && values.length === size) {
      for (let index = 0; index < size; index++)
        values[index] = all[index * cube.shape[axis] + plane];
      return values;
    }
    const target = {
      start: slab.start.toSpliced(axis, 0, plane),
      count: slab.count.toSpliced(axis, 0, 1),
      bytes: asBytes(values),
    };
    copyOverlap(
      { ...wholeSlab(cube.shape), bytes: asBytes(all) },
      target,
      values.BYTES_PER_ELEMENT,
    );
    return values;
  }

  return Array.from({ length: cube.shape[axis] }, (_, plane) => ({
    name: `${cube.name}[${plane}]`,
    shape,
    dimensions: cube.dimensions?.toSpliced(axis, 1),
    type: cube.type,
    attributes: cube.attributes,
    read: (slab) => read(plane, slab),
  }));
}
