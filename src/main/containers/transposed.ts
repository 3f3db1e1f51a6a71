import type { Dataset, NumberArray } from './container';
import { wholeSlab } from './slab';

/** `values` are `cols` × `rows`; the result is `rows` × `cols`. */
export function transposed(values: NumberArray, rows: number, cols: number): NumberArray {
  return values.map(
    (_: number, index: number) => values[(index % cols) * rows + Math.floor(index / cols)],
  );
}

/** The same image with the given order of axes. Any axis before the last two must have a length of one. */
export function withAxesIn(dataset: Dataset, order: string[]): Dataset {
  const from = order.map((name) => dataset.dimensions?.indexOf(name) ?? -1);
  const reordered = (sizes: number[]): number[] => from.map((axis) => sizes[axis]);
  const stored = (sizes: number[]): number[] => from.map((_, axis) => sizes[from.indexOf(axis)]);
  const shape = reordered(dataset.shape);
  const isSwapped = from[from.length - 2] > from[from.length - 1];
  return {
    ...dataset,
    shape,
    dimensions: order,
    chunks: dataset.chunks && reordered(dataset.chunks),
    readAhead: undefined,
    read({ start, count } = wholeSlab(shape), allocate) {
      const values = dataset.read({ start: stored(start), count: stored(count) }, allocate);
      const [rows, cols] = count.slice(-2);
      return isSwapped ? transposed(values as NumberArray, rows, cols) : values;
    },
  };
}
