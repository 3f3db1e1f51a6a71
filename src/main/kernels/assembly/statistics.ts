import { floatAt, greatestLane, isKnown, leastLane, twoDoubles, upperDoubles } from './lanes';

function squaresOf(doubles: v128, about: v128): v128 {
  const offsets = f64x2.sub(doubles, about);
  return f64x2.mul(offsets, offsets);
}

export function squaresAbout(count: i32, values: usize, about: f64): f64 {
  const abouts = f64x2.splat(about);
  let first = f64x2.splat(0);
  let second = first;
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    first = f64x2.add(first, squaresOf(twoDoubles(values, i), abouts));
    second = f64x2.add(second, squaresOf(twoDoubles(values, i + 2), abouts));
  }
  const totals = f64x2.add(first, second);
  let total = f64x2.extract_lane(totals, 0) + f64x2.extract_lane(totals, 1);
  for (; i < count; i++) total += f64x2.extract_lane(squaresOf(twoDoubles(values, i), abouts), 0);
  return total;
}

/** Writes the count, least, greatest and sum of the values that are not missing, as doubles. */
export function tally(state: usize, count: i32, values: usize): void {
  let low = f32x4.splat(Infinity);
  let high = f32x4.splat(-Infinity);
  let known = i32x4.splat(0);
  let first = f64x2.splat(0);
  let second = first;
  const end = values + 4 * (count & ~3);
  for (let at = values; at < end; at += 16) {
    const four = v128.load(at);
    const areKnown = isKnown(four);
    const numbers = v128.and(four, areKnown);
    low = f32x4.pmin(low, four);
    high = f32x4.pmax(high, four);
    known = i32x4.sub(known, areKnown);
    first = f64x2.add(first, f64x2.promote_low_f32x4(numbers));
    second = f64x2.add(second, upperDoubles(numbers));
  }
  const sums = f64x2.add(first, second);
  let sum = f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  let valid = i32x4.extract_lane(known, 0) + i32x4.extract_lane(known, 1);
  valid += i32x4.extract_lane(known, 2) + i32x4.extract_lane(known, 3);
  for (let i = count & ~3; i < count; i++) {
    const value = floatAt(values, i);
    if (F32.isNaN(value)) continue;
    low = f32x4.pmin(low, f32x4.splat(value));
    high = f32x4.pmax(high, f32x4.splat(value));
    sum += f64(value);
    valid++;
  }
  store<f64>(state, f64(valid));
  store<f64>(state, f64(leastLane(low)), 8);
  store<f64>(state, f64(greatestLane(high)), 16);
  store<f64>(state, sum, 24);
}

/** Adding 2²³ leaves the nearest whole number in the low bits of a float. */
function bucketsOf(four: v128, least: v128, scale: v128, rounder: v128): v128 {
  return f32x4.add(f32x4.mul(f32x4.sub(four, least), scale), rounder);
}

/** Numbers each value's bucket, as a short. With a `scale` of 0, all are in the first. */
export function findBuckets(
  buckets: usize,
  count: i32,
  values: usize,
  least: f32,
  scale: f32,
): void {
  if (scale === 0) {
    memory.fill(buckets, 0, 2 * count);
    return;
  }
  const origin = f32x4.splat(least);
  const scales = f32x4.splat(scale);
  const rounder = f32x4.splat(8388608);
  for (let i = 0; i < count; i += 8) {
    const first = bucketsOf(v128.load(values + 4 * i), origin, scales, rounder);
    const second = bucketsOf(v128.load(values + 4 * i, 16), origin, scales, rounder);
    const shorts = i16x8.narrow_i32x4_u(i32x4.sub(first, rounder), i32x4.sub(second, rounder));
    v128.store(buckets + 2 * i, shorts);
  }
}

export function countBuckets(counts: usize, count: i32, buckets: usize): void {
  for (let at = buckets; at < buckets + 2 * count; at += 2) {
    const entry = counts + 4 * <usize>load<u16>(at);
    store<u32>(entry, load<u32>(entry) + 1);
  }
}

/** Copies the values of one bucket, and returns how many. */
export function gatherBucket(
  found: usize,
  count: i32,
  values: usize,
  buckets: usize,
  bucket: u16,
): i32 {
  const wanted = i16x8.splat(bucket);
  let total = 0;
  for (let i = 0; i < count; i += 8) {
    const same = i16x8.eq(v128.load(buckets + 2 * i), wanted);
    if (!v128.any_true(same)) continue;
    for (let marked = i16x8.bitmask(same); marked; marked &= marked - 1) {
      const at = i + ctz(marked);
      if (at < count) store<f32>(found + 4 * total++, floatAt(values, at));
    }
  }
  return total;
}

/** Returns how many. */
export function listMarked(indices: usize, count: i32, mask: usize): i32 {
  let total = 0;
  for (let i = 0; i < count; i += 16) {
    let marked = i8x16.bitmask(i8x16.neg(v128.load(mask + i)));
    if (count - i < 16) marked &= (1 << (count - i)) - 1;
    for (; marked; marked &= marked - 1) store<u32>(indices + 4 * total++, i + ctz(marked));
  }
  return total;
}

export function gather(result: usize, count: i32, values: usize, indices: usize): void {
  for (let at = 0; at < 4 * count; at += 4)
    store<f32>(result + at, floatAt(values, load<i32>(indices + at)));
}

/** Numbers each key's bin from `first`, as `binOf` in analysis/statistics.ts does, and counts them. */
export function findBins(
  bins: usize,
  counts: usize,
  count: i32,
  keys: usize,
  first: f64,
  binCount: i32,
  width: f64,
): void {
  for (let i = 0; i < count; ) {
    const key = floatAt(keys, i);
    let whole = Math.floor(f64(key) / width);
    if (f32((whole + 1) * width) === key) whole++;
    const bin = F32.isNaN(key) ? binCount : i32(whole - first);
    // Neighbours mostly lie well inside the same bin.
    const margin = 1e-6 * width * (Math.abs(whole) + 1);
    const low = f32(whole * width + margin);
    const high = f32((whole + 1) * width - margin);
    const from = i;
    do store<i32>(bins + 4 * i++, bin);
    while (i < count && floatAt(keys, i) > low && floatAt(keys, i) < high);
    store<i32>(counts + 4 * bin, load<i32>(counts + 4 * bin) + i - from);
  }
}

/** A counting sort. `ends` start as the counts of the bins. */
export function sortIntoBins(
  sorted: usize,
  ends: usize,
  count: i32,
  values: usize,
  bins: usize,
  binCount: i32,
): void {
  for (let bin = 0, start = 0; bin <= binCount; bin++) {
    const size = load<i32>(ends + 4 * bin);
    store<i32>(ends + 4 * bin, start);
    start += size;
  }
  for (let i = 0; i < count; ) {
    const bin = load<i32>(bins + 4 * i);
    let next = load<i32>(ends + 4 * bin);
    do store<f32>(sorted + 4 * next++, floatAt(values, i++));
    while (i < count && load<i32>(bins + 4 * i) === bin);
    store<i32>(ends + 4 * bin, next);
  }
}

/** It may run one column past the end of the sums and counts. */
export function addToColumns(
  sums: usize,
  counts: usize,
  count: i32,
  values: usize,
  cols: i32,
): void {
  const ones = f64x2.splat(1);
  for (let start = 0; start < count; start += cols) {
    for (let col = 0; col < cols; col += 2) {
      const two = twoDoubles(values, start + col);
      const isKnown = f64x2.eq(two, two);
      const at = 8 * col;
      v128.store(sums + at, f64x2.add(v128.load(sums + at), v128.and(two, isKnown)));
      v128.store(counts + at, f64x2.add(v128.load(counts + at), v128.and(ones, isKnown)));
    }
  }
}
