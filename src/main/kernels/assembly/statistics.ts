import { floatAt, twoDoubles } from './lanes';

/** Those of two doubles that are numbers, less `about`, and squared if need be. */
function offsetsOf(values: v128, about: v128, squared: bool): v128 {
  const offsets = v128.and(f64x2.sub(values, about), f64x2.eq(values, values));
  return squared ? f64x2.mul(offsets, offsets) : offsets;
}

export function sumAbout(count: i32, values: usize, about: f64, squared: bool): f64 {
  const abouts = f64x2.splat(about);
  let first = f64x2.splat(0);
  let second = first;
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    first = f64x2.add(first, offsetsOf(twoDoubles(values, i), abouts, squared));
    second = f64x2.add(second, offsetsOf(twoDoubles(values, i + 2), abouts, squared));
  }
  const totals = f64x2.add(first, second);
  let total = f64x2.extract_lane(totals, 0) + f64x2.extract_lane(totals, 1);
  for (; i < count; i++)
    total += f64x2.extract_lane(offsetsOf(twoDoubles(values, i), abouts, squared), 0);
  return total;
}

function bucketOf(value: f32, least: f64, scale: f64): i32 {
  return i32((f64(value) - least) * scale);
}

export function countBuckets(
  counts: usize,
  count: i32,
  values: usize,
  least: f64,
  scale: f64,
): void {
  for (let i = 0; i < count; i++) {
    const entry = counts + 4 * bucketOf(floatAt(values, i), least, scale);
    store<u32>(entry, load<u32>(entry) + 1);
  }
}

/** Copies the values whose buckets are marked, and returns how many. */
export function gatherBuckets(
  found: usize,
  count: i32,
  values: usize,
  marks: usize,
  least: f64,
  scale: f64,
): i32 {
  let total = 0;
  for (let i = 0; i < count; i++) {
    store<f32>(found + 4 * total, floatAt(values, i));
    total += load<u8>(marks + bucketOf(floatAt(values, i), least, scale));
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
