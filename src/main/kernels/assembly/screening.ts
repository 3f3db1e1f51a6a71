/** Outcomes are bytes, numbered as in screening/evaluate.ts. */
import { isKnown } from './lanes';

const PASSED: u8 = 1;
const NOT_RUN: u8 = 2;
const FAILED: u8 = 3;

function isWithin(values: v128, min: v128, max: v128): v128 {
  return v128.and(f32x4.ge(values, min), f32x4.le(values, max));
}

/** Four vectors of yes or no, as one with a byte for each. */
function asBytes(a: v128, b: v128, c: v128, d: v128): v128 {
  return i8x16.narrow_i16x8_s(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d));
}

function sixteenWithin(values: usize, min: v128, max: v128): v128 {
  return asBytes(
    isWithin(v128.load(values), min, max),
    isWithin(v128.load(values, 16), min, max),
    isWithin(v128.load(values, 32), min, max),
    isWithin(v128.load(values, 48), min, max),
  );
}

function sixteenKnown(values: usize): v128 {
  return asBytes(
    isKnown(v128.load(values)),
    isKnown(v128.load(values, 16)),
    isKnown(v128.load(values, 32)),
    isKnown(v128.load(values, 48)),
  );
}

export function markWithin(
  mask: usize,
  count: i32,
  values: usize,
  min: f32,
  max: f32,
  ifMissing: bool,
): void {
  const low = f32x4.splat(min);
  const high = f32x4.splat(max);
  for (let i = 0; i < count; i += 16) {
    let holds = sixteenWithin(values + 4 * i, low, high);
    if (ifMissing) holds = v128.or(holds, v128.not(sixteenKnown(values + 4 * i)));
    v128.store(mask + i, i8x16.neg(holds));
  }
}

/** `mask` may be 0, for everywhere. */
export function judge(
  outcomes: usize,
  count: i32,
  values: usize,
  mask: usize,
  min: f32,
  max: f32,
  ifMissing: u8,
): void {
  const low = f32x4.splat(min);
  const high = f32x4.splat(max);
  const passed = i8x16.splat(PASSED);
  const failed = i8x16.splat(FAILED);
  const missing = i8x16.splat(ifMissing);
  for (let i = 0; i < count; i += 16) {
    const passes = sixteenWithin(values + 4 * i, low, high);
    let outcome = passed;
    if (!i8x16.all_true(passes)) {
      const ifKnown = v128.bitselect(passed, failed, passes);
      outcome = v128.bitselect(ifKnown, missing, sixteenKnown(values + 4 * i));
    }
    if (mask) outcome = v128.and(outcome, i8x16.neg(v128.load(mask + i)));
    v128.store(outcomes + i, i8x16.max_u(outcome, v128.load(outcomes + i)));
  }
}

export function intersect(mask: usize, count: i32, first: usize, second: usize): void {
  for (let i = 0; i < count; i += 16)
    v128.store(mask + i, v128.and(v128.load(first + i), v128.load(second + i)));
}

export function markEqual(mask: usize, count: i32, bytes: usize, byte: u8): void {
  for (let i = 0; i < count; i += 16)
    v128.store(mask + i, i8x16.neg(i8x16.eq(v128.load(bytes + i), i8x16.splat(byte))));
}

/** Each byte holds the outcomes of four pixels that lie 16 apart. */
export function packOutcomes(packed: usize, count: i32, outcomes: usize): void {
  const lowBits = i8x16.splat(3);
  for (let i = 0; i < count; i += 64) {
    let bits = i8x16.splat(0);
    for (let part = 0; part < 4; part++) {
      const sixteen = v128.and(v128.load(outcomes + i + 16 * part), lowBits);
      bits = v128.or(bits, i16x8.shl(sixteen, 2 * part));
    }
    v128.store(packed + (i >> 2), bits);
  }
}

/** It may run up to 64 pixels past the end. */
export function unpackOutcomes(outcomes: usize, count: i32, packed: usize): void {
  const lowBits = i8x16.splat(3);
  for (let i = 0; i < count; i += 64) {
    const bits = v128.load(packed + (i >> 2));
    for (let part = 0; part < 4; part++)
      v128.store(outcomes + i + 16 * part, v128.and(i16x8.shr_u(bits, 2 * part), lowBits));
  }
}

export function countBytes(count: i32, bytes: usize, byte: u8): i32 {
  let total = 0;
  let i = 0;
  for (; i + 16 <= count; i += 16)
    total += popcnt(i8x16.bitmask(i8x16.eq(v128.load(bytes + i), i8x16.splat(byte))));
  for (; i < count; i++) total += i32(load<u8>(bytes + i) === byte);
  return total;
}

/** Writes how many passed, were not run and failed. They differ in their two lowest bits. */
export function countOutcomes(counts: usize, count: i32, outcomes: usize): void {
  let odd = 0;
  let high = 0;
  let failed = 0;
  let i = 0;
  for (; i + 16 <= count; i += 16) {
    const sixteen = v128.load(outcomes + i);
    const isOdd = i8x16.bitmask(i16x8.shl(sixteen, 7));
    const isHigh = i8x16.bitmask(i16x8.shl(sixteen, 6));
    odd += popcnt(isOdd);
    high += popcnt(isHigh);
    failed += popcnt(isOdd & isHigh);
  }
  for (; i < count; i++) {
    const outcome = load<u8>(outcomes + i);
    odd += outcome & 1;
    high += i32(outcome >= NOT_RUN);
    failed += i32(outcome === FAILED);
  }
  store<u32>(counts, odd - failed);
  store<u32>(counts, high - failed, 4);
  store<u32>(counts, failed, 8);
}

/** `level` where there is a value, and 0 elsewhere. */
export function startLevels(levels: usize, count: i32, values: usize, level: u8): void {
  for (let i = 0; i < count; i += 16)
    v128.store(levels + i, v128.and(sixteenKnown(values + 4 * i), i8x16.splat(level)));
}

/** Where a test failed, takes `step` from the level, but not below `floor`. One that is lower already stays. */
export function lowerLevels(levels: usize, count: i32, outcomes: usize, step: u8, floor: u8): void {
  for (let i = 0; i < count; i += 16) {
    const level = v128.load(levels + i);
    const lowered = i8x16.min_u(
      level,
      i8x16.max_u(i8x16.splat(floor), i8x16.sub_sat_u(level, i8x16.splat(step))),
    );
    v128.store(
      levels + i,
      v128.bitselect(lowered, level, i8x16.eq(v128.load(outcomes + i), i8x16.splat(FAILED))),
    );
  }
}

/**
 * Greatest minus least in a square, a row at a time: down the columns into `work`, and then across.
 * pmin and pmax skip a NaN in their second operand.
 */
export function squareRange(
  result: usize,
  image: usize,
  work: usize,
  rows: i32,
  cols: i32,
  size: i32,
  fromCentre: bool,
): void {
  const rowBytes = 4 * (cols + size - 1);
  const lows = work;
  const highs = lows + rowBytes + 32;
  const counts = highs + rowBytes + 32;
  const highest = f32x4.splat(Infinity);
  const lowest = f32x4.splat(-Infinity);
  const missing = f32x4.splat(NaN);
  const one = i32x4.splat(1);
  for (let row = 0; row < rows; row++) {
    const top = image + row * rowBytes;
    for (let at = 0; at < rowBytes; at += 16) {
      let low = highest;
      let high = lowest;
      let known = i32x4.splat(0);
      for (let near = top + at; near < top + size * rowBytes; near += rowBytes) {
        const values = v128.load(near);
        low = f32x4.pmin(low, values);
        high = f32x4.pmax(high, values);
        known = i32x4.sub(known, isKnown(values));
      }
      v128.store(lows + at, low);
      v128.store(highs + at, high);
      v128.store(counts + at, known);
    }
    for (let at = 0; at < 4 * cols; at += 16) {
      let low = v128.load(lows + at);
      let high = v128.load(highs + at);
      let known = v128.load(counts + at);
      for (let near = at + 4; near < at + 4 * size; near += 4) {
        low = f32x4.pmin(low, v128.load(lows + near));
        high = f32x4.pmax(high, v128.load(highs + near));
        known = i32x4.add(known, v128.load(counts + near));
      }
      const centre = v128.load(top + at + (size >> 1) * (rowBytes + 4));
      const hasNeighbour = v128.and(isKnown(centre), i32x4.gt_s(known, one));
      const range = f32x4.sub(high, fromCentre ? centre : low);
      v128.store(result + 4 * row * cols + at, v128.bitselect(range, missing, hasNeighbour));
    }
  }
}

/** Where a test failed, no level is above its limit. */
export function limitLevels(levels: usize, count: i32, outcomes: usize, limits: usize): void {
  for (let i = 0; i < count; i += 16) {
    const passes = i8x16.ne(v128.load(outcomes + i), i8x16.splat(FAILED));
    const limit = v128.or(v128.load(limits + i), passes);
    v128.store(levels + i, i8x16.min_u(v128.load(levels + i), limit));
  }
}

export function unite(mask: usize, count: i32, first: usize, second: usize): void {
  for (let i = 0; i < count; i += 16)
    v128.store(mask + i, v128.or(v128.load(first + i), v128.load(second + i)));
}

/** Sets each byte to 0 where the mask is. */
export function keepMarked(bytes: usize, count: i32, mask: usize): void {
  for (let i = 0; i < count; i += 16)
    v128.store(bytes + i, v128.and(v128.load(bytes + i), i8x16.neg(v128.load(mask + i))));
}
