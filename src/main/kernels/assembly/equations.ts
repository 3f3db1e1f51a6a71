/** Regressions and view angles, in double precision. */
import { floatAt, twoDoubles } from './arrays';

const RADIANS = Math.PI / 180;
/** An angle and its result take 16 bytes. */
const REMEMBERED = 16384;

/** plus − minus + offset, from floats. `minus` may be 0. */
export function factor(count: i32, plus: usize, minus: usize, offset: f64, result: usize): void {
  for (let i = 0; i < count; i += 2) {
    const value = minus
      ? f64x2.sub(twoDoubles(plus, i), twoDoubles(minus, i))
      : twoDoubles(plus, i);
    v128.store(result + 8 * i, f64x2.add(value, f64x2.splat(offset)));
  }
}

/** 0 at `from`, rising in a line to 1 at `to`. */
export function ramp(count: i32, values: usize, from: f64, to: f64, result: usize): void {
  for (let at = 0; at < 8 * count; at += 16) {
    const share = f64x2.mul(
      f64x2.sub(v128.load(values + at), f64x2.splat(from)),
      f64x2.splat(1 / (to - from)),
    );
    v128.store(result + at, f64x2.pmax(f64x2.pmin(share, f64x2.splat(1)), f64x2.splat(0)));
  }
}

export function addProduct(
  count: i32,
  sums: usize,
  coefficient: f64,
  a: usize,
  b: usize,
  c: usize,
): void {
  for (let at = 0; at < 8 * count; at += 16) {
    const product = f64x2.mul(
      f64x2.mul(v128.load(a + at), f64x2.splat(coefficient)),
      f64x2.mul(v128.load(b + at), v128.load(c + at)),
    );
    v128.store(sums + at, f64x2.add(v128.load(sums + at), product));
  }
}

/** Also sets the doubles to `next`, ready for another sum. */
export function takeFloats(count: i32, doubles: usize, floats: usize, next: f64): void {
  for (let i = 0; i < count; i += 2) {
    v128.store64_lane(floats + 4 * i, f32x4.demote_f64x2_zero(v128.load(doubles + 8 * i)), 0);
    v128.store(doubles + 8 * i, f64x2.splat(next));
  }
}

/**
 * With a `ratio` of 0, sec θ − 1; otherwise asin(ratio × sin θ) in degrees. A granule has few
 * distinct angles, so results are remembered in `memo`, which must start as NaN.
 */
export function ofZenith(count: i32, zeniths: usize, result: usize, memo: usize, ratio: f64): void {
  for (let i = 0; i < count; i++) {
    const deg = f64(floatAt(zeniths, i));
    const entry = memo + 16 * (i32(deg * 100 + 0.5) & (REMEMBERED - 1));
    if (load<f64>(entry) !== deg) {
      const slant = deg < 90 ? 1 / Math.cos(deg * RADIANS) - 1 : NaN;
      store<f64>(entry, deg);
      store<f64>(
        entry,
        ratio === 0 ? slant : Math.asin(ratio * Math.sin(deg * RADIANS)) / RADIANS,
        8,
      );
    }
    store<f64>(result + 8 * i, load<f64>(entry, 8));
  }
}

/** For doubles that start at column `first` of rows that are `cols` long. */
export function negateColumns(
  count: i32,
  doubles: usize,
  first: i32,
  cols: i32,
  negativeCols: i32,
): void {
  for (let start = -first; start < count; start += cols) {
    for (let i = max(0, start); i < min(count, start + negativeCols); i++)
      store<f64>(doubles + 8 * i, -load<f64>(doubles + 8 * i));
  }
}
