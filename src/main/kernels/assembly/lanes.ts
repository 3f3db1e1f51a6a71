export function floatAt(array: usize, index: i32): f32 {
  return load<f32>(array + 4 * index);
}

export function twoDoubles(floats: usize, index: i32): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(floats + 4 * index));
}

export function upperDoubles(four: v128): v128 {
  return f64x2.promote_low_f32x4(v128.shuffle<f64>(four, four, 1, 1));
}

/** Rounds two doubles into an array of floats, or only the first if `count` ends after it. */
export function storeTwo(floats: usize, index: i32, count: i32, doubles: v128): void {
  const rounded = f32x4.demote_f64x2_zero(doubles);
  if (index + 1 < count) v128.store64_lane(floats + 4 * index, rounded, 0);
  else v128.store32_lane(floats + 4 * index, rounded, 0);
}

/** All ones in the lanes that hold a number, since only NaN differs from itself. */
export function isKnown(values: v128): v128 {
  return f32x4.eq(values, values);
}

/** Four bytes as four 32-bit integers. */
export function fourBytes(bytes: usize): v128 {
  return i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(bytes)));
}

export function leastLane(four: v128): f32 {
  return min(
    min(f32x4.extract_lane(four, 0), f32x4.extract_lane(four, 1)),
    min(f32x4.extract_lane(four, 2), f32x4.extract_lane(four, 3)),
  );
}

export function greatestLane(four: v128): f32 {
  return -leastLane(f32x4.neg(four));
}
