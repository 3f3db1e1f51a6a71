/** Outcomes are bytes, numbered as in screening/evaluate.ts. */
const PASSED: u8 = 1;
const FAILED: u8 = 3;

/** All ones in the lanes that hold a number, since only NaN differs from itself. */
function isKnown(values: v128): v128 {
  return f32x4.eq(values, values);
}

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

export function markWithin(count: i32, values: usize, mask: usize, min: f32, max: f32): void {
  for (let i = 0; i < count; i += 16)
    v128.store(
      mask + i,
      i8x16.neg(sixteenWithin(values + 4 * i, f32x4.splat(min), f32x4.splat(max))),
    );
}

/** Where the mask is 1, raises each outcome to that of its value. */
export function judge(
  count: i32,
  values: usize,
  mask: usize,
  outcomes: usize,
  min: f32,
  max: f32,
  ifMissing: u8,
): void {
  for (let i = 0; i < count; i += 16) {
    const passes = sixteenWithin(values + 4 * i, f32x4.splat(min), f32x4.splat(max));
    const ifKnown = v128.bitselect(i8x16.splat(PASSED), i8x16.splat(FAILED), passes);
    const outcome = v128.bitselect(ifKnown, i8x16.splat(ifMissing), sixteenKnown(values + 4 * i));
    const applied = v128.and(outcome, i8x16.neg(v128.load(mask + i)));
    v128.store(outcomes + i, i8x16.max_u(applied, v128.load(outcomes + i)));
  }
}

export function intersect(count: i32, mask: usize, other: usize): void {
  for (let i = 0; i < count; i += 16)
    v128.store(mask + i, v128.and(v128.load(mask + i), v128.load(other + i)));
}

/** Replaces each byte with whether it is this one. */
export function markEqual(count: i32, bytes: usize, byte: u8): void {
  for (let i = 0; i < count; i += 16)
    v128.store(bytes + i, i8x16.neg(i8x16.eq(v128.load(bytes + i), i8x16.splat(byte))));
}

const LOW_BITS: u32 = 0x03030303;

export function packOutcomes(count: i32, outcomes: usize, packed: usize): void {
  for (let i = 0; i < count; i += 4) {
    const four = load<u32>(outcomes + i) & LOW_BITS;
    store<u8>(packed + (i >> 2), four | (four >> 6) | (four >> 12) | (four >> 18));
  }
}

export function unpackOutcomes(count: i32, packed: usize, outcomes: usize): void {
  for (let i = 0; i < count; i += 4) {
    const four: u32 = load<u8>(packed + (i >> 2));
    store<u32>(outcomes + i, (four | (four << 6) | (four << 12) | (four << 18)) & LOW_BITS);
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

/** `level` where there is a value, and 0 elsewhere. */
export function startLevels(count: i32, values: usize, levels: usize, level: u8): void {
  for (let i = 0; i < count; i += 16)
    v128.store(levels + i, v128.and(sixteenKnown(values + 4 * i), i8x16.splat(level)));
}

/** Where a test failed, takes `step` from the level, but not below `floor`. One that is lower already stays. */
export function lowerLevels(count: i32, outcomes: usize, levels: usize, step: u8, floor: u8): void {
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
 * Greatest minus least in a square window, for each position of its top left corner: down the
 * columns into `work`, and then across. pmin and pmax skip a NaN in their second operand.
 */
export function windowRange(
  count: i32,
  image: usize,
  result: usize,
  work: usize,
  width: i32,
  size: i32,
  fromCentre: bool,
): void {
  const bytes = 4 * (count + size + 4);
  const lows = work;
  const highs = work + bytes + 16;
  const counts = work + 2 * (bytes + 16);
  for (let at = 0; at < bytes; at += 16) {
    let low = f32x4.splat(Infinity);
    let high = f32x4.splat(-Infinity);
    let known = i32x4.splat(0);
    for (let down = 0; down < size; down++) {
      const values = v128.load(image + at + 4 * down * width);
      low = f32x4.pmin(low, values);
      high = f32x4.pmax(high, values);
      known = i32x4.sub(known, isKnown(values));
    }
    v128.store(lows + at, low);
    v128.store(highs + at, high);
    v128.store(counts + at, known);
  }
  for (let at = 0; at < 4 * count; at += 16) {
    let low = v128.load(lows + at);
    let high = v128.load(highs + at);
    let known = v128.load(counts + at);
    for (let near = at + 4; near < at + 4 * size; near += 4) {
      low = f32x4.pmin(low, v128.load(lows + near));
      high = f32x4.pmax(high, v128.load(highs + near));
      known = i32x4.add(known, v128.load(counts + near));
    }
    const centre = v128.load(image + at + 4 * (size >> 1) * (width + 1));
    const hasNeighbour = v128.and(isKnown(centre), i32x4.gt_s(known, i32x4.splat(1)));
    v128.store(
      result + at,
      v128.bitselect(f32x4.sub(high, fromCentre ? centre : low), f32x4.splat(NaN), hasNeighbour),
    );
  }
}
