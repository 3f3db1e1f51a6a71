/** Regressions and view angles, in double precision. */
import { floatAt, storeTwo, twoDoubles } from './lanes';

const RADIANS = Math.PI / 180;
/** An angle and its result take 16 bytes. */
const REMEMBERED = 16384;

/** plus − minus + offset, from floats. `minus` may be 0. */
export function factor(result: usize, count: i32, plus: usize, minus: usize, offset: f64): void {
  const offsets = f64x2.splat(offset);
  for (let i = 0; i < count; i += 2) {
    const value = minus
      ? f64x2.sub(twoDoubles(plus, i), twoDoubles(minus, i))
      : twoDoubles(plus, i);
    v128.store(result + 8 * i, f64x2.add(value, offsets));
  }
}

/** 0 at `from`, rising in a line to 1 at `to`. */
export function ramp(result: usize, count: i32, values: usize, from: f64, to: f64): void {
  const start = f64x2.splat(from);
  const slope = f64x2.splat(1 / (to - from));
  for (let at = 0; at < 8 * count; at += 16) {
    const share = f64x2.mul(f64x2.sub(v128.load(values + at), start), slope);
    v128.store(result + at, f64x2.pmax(f64x2.pmin(share, f64x2.splat(1)), f64x2.splat(0)));
  }
}

export function step(result: usize, count: i32, values: usize, edge: f64, above: bool): void {
  for (let at = 0; at < 8 * count; at += 8) {
    const value = load<f64>(values + at);
    store<f64>(result + at, F64.isNaN(value) ? value : f64(value >= edge === above));
  }
}

/** `shares` may be 0, for none. */
export function addProduct(
  sums: usize,
  count: i32,
  coefficient: f64,
  a: usize,
  b: usize,
  shares: usize,
): void {
  const coefficients = f64x2.splat(coefficient);
  for (let at = 0; at < 8 * count; at += 16) {
    let product = f64x2.mul(f64x2.mul(v128.load(a + at), coefficients), v128.load(b + at));
    if (shares) {
      const share = v128.load(shares + at);
      product = v128.and(f64x2.mul(product, share), f64x2.ne(share, f64x2.splat(0)));
    }
    v128.store(sums + at, f64x2.add(v128.load(sums + at), product));
  }
}

/** Also sets the doubles to `next`, ready for another sum. It writes no float past the end. */
export function takeFloats(floats: usize, doubles: usize, count: i32, next: f64): void {
  for (let i = 0; i < count; i += 2) {
    storeTwo(floats, i, count, v128.load(doubles + 8 * i));
    v128.store(doubles + 8 * i, f64x2.splat(next));
  }
}

/** With a `ratio` of 0, sec θ − 1; otherwise asin(ratio × sin θ) in degrees. */
function remember(entry: usize, deg: f64, ratio: f64): void {
  store<f64>(entry, deg);
  if (ratio === 0) store<f64>(entry, deg < 90 ? 1 / Math.cos(deg * RADIANS) - 1 : NaN, 8);
  else store<f64>(entry, Math.asin(ratio * Math.sin(deg * RADIANS)) / RADIANS, 8);
}

/** Adding 2²³ leaves the hundredths, rounded, in the low bits of a float. */
function entryOf(memo: usize, deg: f32): usize {
  return memo + 16 * (reinterpret<i32>(deg * 100 + 8388608) & (REMEMBERED - 1));
}

/** `memo` must start as NaN. */
export function slants(result: usize, count: i32, zeniths: usize, memo: usize): void {
  for (let i = 0; i < count; i++) {
    const deg = floatAt(zeniths, i);
    const entry = entryOf(memo, deg);
    if (load<f64>(entry) !== f64(deg)) remember(entry, deg, 0);
    store<f64>(result + 8 * i, load<f64>(entry, 8));
  }
}

export function signedAngles(
  result: usize,
  count: i32,
  zeniths: usize,
  memo: usize,
  ratio: f64,
  cols: i32,
  negativeCols: i32,
): void {
  for (let start = 0; start < count; start += cols) {
    for (let i = start; i < start + cols; i++) {
      const deg = floatAt(zeniths, i);
      const entry = entryOf(memo, deg);
      if (load<f64>(entry) !== f64(deg)) remember(entry, deg, ratio);
      const angle = f32(load<f64>(entry, 8));
      store<f32>(result + 4 * i, i - start < negativeCols ? -angle : angle);
    }
  }
}
