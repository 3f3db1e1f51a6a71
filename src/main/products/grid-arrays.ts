import { FileError } from '../../shared/errors';
import type { FieldInfo, GridAxis, GridField } from '../../shared/model';
import type { Container, Dataset } from '../containers/container';
import { readNumbers, requireDataset } from '../containers/lookup';
import { readDoubles } from './cf-time';
import { type Packing, unpack } from './packing';

/** Coordinates are floats, so they stray a little from an exact step. */
const MAX_STRAY_CELLS = 0.02;

export function readAxis(container: Container, name: string): GridAxis {
  const centres = readDoubles(requireDataset(container, name));
  const count = centres.length;
  const first = centres[0];
  const step = (centres[count - 1] - first) / (count - 1);
  const even = centres.every(
    (centre, index) => Math.abs((centre - first) / step - index) <= MAX_STRAY_CELLS,
  );
  if (count < 2 || !even) {
    throw new FileError(
      container.path,
      `"${name}" is not an evenly spaced axis of two or more cells`,
    );
  }
  return { first, step, count };
}

/** True for a single map on these axes, with latitude varying slowest. */
export function fitsGrid({ shape, type }: Dataset, lat: GridAxis, lon: GridAxis): boolean {
  const single = shape.slice(0, -2).every((size) => size === 1);
  return single && shape.at(-2) === lat.count && shape.at(-1) === lon.count && type !== 'other';
}

export function gridField(info: FieldInfo, dataset: Dataset, packing: Packing): GridField {
  const leading = dataset.shape.slice(0, -2);
  return {
    ...info,
    nativeName: dataset.name,
    read({ row, col, rows, cols }) {
      const slab = { start: [...leading.map(() => 0), row, col], count: [...leading, rows, cols] };
      return unpack(readNumbers(dataset, slab), packing);
    },
  };
}
