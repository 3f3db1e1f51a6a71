import type { Compact } from '../../shared/model/products';
import { floatsIn } from './coded';
import { copyOut, kernels, slot, strips, viewAt } from './workspace';

/** Few enough that all of a regression's factors stay in the CPU's cache. */
const RUN_PIXELS = 8192;
const MEMO_DOUBLES = 2 * 16_384;

function freshMemo(address: number): number {
  viewAt(Float64Array, address, MEMO_DOUBLES).fill(Number.NaN);
  return address;
}

/** asin(ratio × sin θ) in degrees, negative in the first `negativeCols` of each row. */
export function signedAngles(
  zenithDeg: Compact,
  ratio: number,
  cols: number,
  negativeCols: number,
): Float32Array {
  const [angles, memo] = [new Float32Array(zenithDeg.length), freshMemo(slot(2))];
  for (const [from, count] of strips(angles.length)) {
    kernels().ofZenith(count, floatsIn(slot(0), zenithDeg, from, count), slot(1), memo, ratio);
    kernels().negateColumns(count, slot(1), from % cols, cols, negativeCols);
    kernels().takeFloats(count, slot(1), slot(0), 0);
    copyOut(slot(0), angles, from, count);
  }
  return angles;
}

/** Something known at each pixel, that terms are made of. */
export type Column =
  | { plus: Compact; minus?: Compact; offset: number }
  | { slantOf: Compact }
  | { rampOf: Column; from: number; to: number };

export interface Term {
  coefficient: number;
  /** At most three. One object stands for one column, and is worked out once. */
  columns: Column[];
}

export function sumOfProducts(terms: Term[], constant: number, pixels: number): Float32Array {
  const used = terms.flatMap(({ columns }) =>
    columns.flatMap((column) => ('rampOf' in column ? [column.rampOf, column] : column)),
  );
  const addresses = new Map(
    [...new Set(used)].map((column, at) => [column, slot(5) + 8 * RUN_PIXELS * at]),
  );
  const addressOf = (column: Column): number => addresses.get(column) as number;
  const [sums, ones, memo] = [slot(2), slot(3), freshMemo(slot(4))];
  viewAt(Float64Array, sums, RUN_PIXELS).fill(constant);
  viewAt(Float64Array, ones, RUN_PIXELS).fill(1);
  const products = terms.map(({ coefficient, columns }) => [
    coefficient,
    ...columns.map(addressOf),
    ones,
    ones,
    ones,
  ]);
  const { factor, ofZenith, ramp, addProduct, takeFloats } = kernels();
  const result = new Float32Array(pixels);
  for (let from = 0; from < pixels; from += RUN_PIXELS) {
    const count = Math.min(RUN_PIXELS, pixels - from);
    const input = (number: number, values?: Compact): number =>
      values ? floatsIn(slot(number), values, from, count) : 0;
    for (const [column, address] of addresses) {
      if ('plus' in column)
        factor(count, input(0, column.plus), input(1, column.minus), column.offset, address);
      else if ('slantOf' in column) ofZenith(count, input(0, column.slantOf), address, memo, 0);
      else ramp(count, addressOf(column.rampOf), column.from, column.to, address);
    }
    for (const [coefficient, a, b, c] of products) addProduct(count, sums, coefficient, a, b, c);
    takeFloats(count, sums, slot(0), constant);
    copyOut(slot(0), result, from, count);
  }
  return result;
}
