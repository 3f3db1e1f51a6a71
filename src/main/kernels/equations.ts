import { callKernel, floats, reserve, scratch, withScratch } from './workspace';

/** Few enough that all of a regression's factors stay in the CPU's nearest caches. */
const RUN_PIXELS = 4096;
const MEMO_DOUBLES = 2 * 16_384;

/** A granule has few distinct angles, so what follows from each is remembered. */
function angleMemo(): (ratio: number) => Float64Array {
  let [memo, heldRatio]: [Float64Array | undefined, number] = [undefined, Number.NaN];
  return (ratio) => {
    memo ??= reserve(Float64Array, MEMO_DOUBLES);
    if (ratio !== heldRatio) memo.fill(Number.NaN);
    heldRatio = ratio;
    return memo;
  };
}

const [scanAngleMemo, slantMemo] = [angleMemo(), angleMemo()];

/** asin(ratio × sin θ) in degrees, negative in the first `negativeCols` of each row. */
export function signedAngles(
  zenithDeg: Float32Array,
  ratio: number,
  cols: number,
  negativeCols: number,
): Float32Array {
  const angles = floats(zenithDeg.length);
  const inputs = [angles.length, zenithDeg, scanAngleMemo(ratio), ratio, cols, negativeCols];
  callKernel('signedAngles', [angles], inputs);
  return angles;
}

/** Something known at each pixel, that terms are made of. */
export type Column =
  | { plus: Float32Array; minus?: Float32Array; offset: number }
  | { slantOf: Float32Array; offset?: number }
  /** 0 at `from`, rising in a line to 1 at `to`. */
  | { rampOf: Column; from: number; to: number }
  /** 1 from `edge` on and 0 below it, or the reverse. */
  | { stepOf: Column; edge: number; above: boolean };

export interface Term {
  coefficient: number;
  /** Where this is 0 the term is left out, even if a factor is missing. */
  share?: Column;
  /** At most two. One object stands for one column, and is worked out once. */
  factors: Column[];
}

function withSources(column: Column): Column[] {
  if ('rampOf' in column) return [column.rampOf, column];
  return 'stepOf' in column ? [column.stepOf, column] : [column];
}

type Rooms = Map<Column, Float64Array>;

function fillColumn(column: Column, rooms: Rooms, from: number, count: number): void {
  const results = [rooms.get(column) as Float64Array];
  const part = (values?: Float32Array): Float32Array | 0 =>
    values?.subarray(from, from + count) ?? 0;
  if ('plus' in column) {
    callKernel('factor', results, [count, part(column.plus), part(column.minus), column.offset]);
  } else if ('slantOf' in column) {
    callKernel('slants', results, [count, part(column.slantOf), slantMemo(0)]);
    if (column.offset) for (let at = 0; at < count; at++) results[0][at] += column.offset;
  } else if ('rampOf' in column) {
    const source = rooms.get(column.rampOf) as Float64Array;
    callKernel('ramp', results, [count, source, column.from, column.to]);
  } else {
    const source = rooms.get(column.stepOf) as Float64Array;
    callKernel('step', results, [count, source, column.edge, Number(column.above)]);
  }
}

/** In double precision, rounded at the end. */
export function sumOfProducts(terms: Term[], constant: number, pixels: number): Float32Array {
  const result = floats(pixels);
  withScratch(() => {
    const room = (): Float64Array => scratch(Float64Array, Math.min(RUN_PIXELS, pixels));
    const columns = terms.flatMap(({ share, factors }) => (share ? [share, ...factors] : factors));
    const rooms: Rooms = new Map();
    for (const column of new Set(columns.flatMap(withSources))) rooms.set(column, room());
    const [sums, ones] = [room().fill(constant), room().fill(1)];
    const roomOf = (column?: Column): Float64Array => (column && rooms.get(column)) ?? ones;
    for (let from = 0; from < pixels; from += RUN_PIXELS) {
      const count = Math.min(RUN_PIXELS, pixels - from);
      for (const column of rooms.keys()) fillColumn(column, rooms, from, count);
      for (const { coefficient, share, factors } of terms) {
        const inputs = [count, coefficient, roomOf(factors[0]), roomOf(factors[1])];
        callKernel('addProduct', [sums], [...inputs, share ? roomOf(share) : 0]);
      }
      callKernel('takeFloats', [result.subarray(from, from + count), sums], [count, constant]);
    }
  });
  return result;
}
