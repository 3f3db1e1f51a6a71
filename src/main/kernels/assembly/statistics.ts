import { floatAt, twoDoubles } from './arrays';

/** Widens the four least and four greatest at `state`, and counts the NaN in four words after them. */
export function extent(count: i32, values: usize, state: usize): void {
  let low = v128.load(state);
  let high = v128.load(state, 16);
  let gaps = v128.load(state, 32);
  // Repeating the last value fills the last vector and changes no answer.
  v128.store(values + 4 * count, f32x4.splat(floatAt(values, count - 1)));
  for (let at = 0; at < 4 * count; at += 16) {
    const four = v128.load(values + at);
    low = f32x4.pmin(low, four);
    high = f32x4.pmax(high, four);
    gaps = i32x4.sub(gaps, f32x4.ne(four, four));
  }
  v128.store(state, low);
  v128.store(state, high, 16);
  v128.store(state, gaps, 32);
}

export function sumAbout(count: i32, values: usize, about: f64, squared: bool): f64 {
  let totals = f64x2.splat(0);
  for (let i = 0; i + 1 < count; i += 2) {
    const offsets = f64x2.sub(twoDoubles(values, i), f64x2.splat(about));
    totals = f64x2.add(totals, squared ? f64x2.mul(offsets, offsets) : offsets);
  }
  const last = count % 2 ? floatAt(values, count - 1) - about : 0;
  return (
    f64x2.extract_lane(totals, 0) + f64x2.extract_lane(totals, 1) + (squared ? last * last : last)
  );
}

function bucketOf(value: f32, least: f64, scale: f64): i32 {
  return i32((f64(value) - least) * scale);
}

export function countBuckets(
  count: i32,
  values: usize,
  counts: usize,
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
  count: i32,
  values: usize,
  marks: usize,
  least: f64,
  scale: f64,
  found: usize,
): i32 {
  let total = 0;
  for (let i = 0; i < count; i++) {
    store<f32>(found + 4 * total, floatAt(values, i));
    total += load<u8>(marks + bucketOf(floatAt(values, i), least, scale));
  }
  return total;
}

/** Lists the pixels that have a value and the quality, numbered from `first`. Returns how many. */
export function keepUsable(
  count: i32,
  values: usize,
  quality: usize,
  least: f32,
  first: i32,
  pixels: usize,
): i32 {
  let total = 0;
  for (let i = 0; i < count; i++) {
    const value = floatAt(values, i);
    store<f32>(values + 4 * total, value);
    store<u32>(pixels + 4 * total, first + i);
    total += i32(!F32.isNaN(value)) & i32(floatAt(quality, i) >= least);
  }
  return total;
}

/** Adds a row to each column's sum and count, which are doubles. */
export function addRow(count: i32, row: usize, sums: usize, counts: usize): void {
  for (let i = 0; i < count; i++) {
    const value = floatAt(row, i);
    if (F32.isNaN(value)) continue;
    store<f64>(sums + 8 * i, load<f64>(sums + 8 * i) + value);
    store<f64>(counts + 8 * i, load<f64>(counts + 8 * i) + 1);
  }
}
