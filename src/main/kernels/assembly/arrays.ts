import { floatAt, fourBytes, greatestLane, isKnown, leastLane } from './lanes';

/** It writes nothing past the end. */
export function lookUpShorts(values: usize, count: i32, entries: usize, table: usize): void {
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    const at = entries + 2 * i;
    let four = v128.load32_zero(table + 4 * <usize>load<u16>(at));
    four = v128.load32_lane(table + 4 * <usize>load<u16>(at, 2), four, 1);
    four = v128.load32_lane(table + 4 * <usize>load<u16>(at, 4), four, 2);
    four = v128.load32_lane(table + 4 * <usize>load<u16>(at, 6), four, 3);
    v128.store(values + 4 * i, four);
  }
  for (; i < count; i++) store<f32>(values + 4 * i, floatAt(table, load<u16>(entries + 2 * i)));
}

/** It writes nothing past the end. */
export function lookUpBytes(values: usize, count: i32, entries: usize, table: usize): void {
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    const at = entries + i;
    let four = v128.load32_zero(table + 4 * <usize>load<u8>(at));
    four = v128.load32_lane(table + 4 * <usize>load<u8>(at, 1), four, 1);
    four = v128.load32_lane(table + 4 * <usize>load<u8>(at, 2), four, 2);
    four = v128.load32_lane(table + 4 * <usize>load<u8>(at, 3), four, 3);
    v128.store(values + 4 * i, four);
  }
  for (; i < count; i++) store<f32>(values + 4 * i, floatAt(table, load<u8>(entries + i)));
}

export function subtract(result: usize, count: i32, first: usize, second: usize): void {
  for (let at = 0; at < 4 * count; at += 16)
    v128.store(result + at, f32x4.sub(v128.load(first + at), v128.load(second + at)));
}

export function fillGaps(result: usize, count: i32, values: usize, others: usize): void {
  for (let at = 0; at < 4 * count; at += 16) {
    const four = v128.load(values + at);
    v128.store(result + at, v128.bitselect(four, v128.load(others + at), isKnown(four)));
  }
}

export function onlyWhere(result: usize, count: i32, values: usize, mask: usize): void {
  const missing = f32x4.splat(NaN);
  for (let i = 0; i < count; i += 4) {
    const wanted = i32x4.neg(fourBytes(mask + i));
    v128.store(result + 4 * i, v128.bitselect(v128.load(values + 4 * i), missing, wanted));
  }
}

export function toFloats(result: usize, count: i32, bytes: usize): void {
  for (let i = 0; i < count; i += 4)
    v128.store(result + 4 * i, f32x4.convert_i32x4_s(fourBytes(bytes + i)));
}

export function toBytes(result: usize, count: i32, values: usize): void {
  for (let i = 0; i < count; i += 8) {
    const shorts = i16x8.narrow_i32x4_s(
      i32x4.trunc_sat_f32x4_s(v128.load(values + 4 * i)),
      i32x4.trunc_sat_f32x4_s(v128.load(values + 4 * i, 16)),
    );
    v128.store64_lane(result + i, i8x16.narrow_i16x8_u(shorts, shorts), 0);
  }
}

/** Widens the least and greatest at `state`, and returns the number of NaN. pmin and pmax skip a NaN in their second operand. */
export function extent(state: usize, count: i32, values: usize): i32 {
  let low = v128.load32_splat(state);
  let high = v128.load32_splat(state, 4);
  let known = i32x4.splat(0);
  let i = 0;
  for (; i + 8 <= count; i += 8) {
    const first = v128.load(values + 4 * i);
    const second = v128.load(values + 4 * i, 16);
    low = f32x4.pmin(f32x4.pmin(low, first), second);
    high = f32x4.pmax(f32x4.pmax(high, first), second);
    known = i32x4.sub(known, i32x4.add(isKnown(first), isKnown(second)));
  }
  let gaps = i - i32x4.extract_lane(known, 0) - i32x4.extract_lane(known, 1);
  gaps -= i32x4.extract_lane(known, 2) + i32x4.extract_lane(known, 3);
  for (; i < count; i++) {
    const one = v128.load32_splat(values + 4 * i);
    low = f32x4.pmin(low, one);
    high = f32x4.pmax(high, one);
    gaps += i32(F32.isNaN(floatAt(values, i)));
  }
  store<f32>(state, leastLane(low));
  store<f32>(state, greatestLane(high), 4);
  return gaps;
}

export function anyHasBits(count: i32, bytes: usize, bits: u8): bool {
  const wanted = i8x16.splat(bits);
  let found = i8x16.splat(0);
  let i = 0;
  for (; i + 16 <= count; i += 16)
    found = v128.or(found, i8x16.eq(v128.and(v128.load(bytes + i), wanted), wanted));
  for (; i < count; i++) if ((load<u8>(bytes + i) & bits) === bits) return true;
  return v128.any_true(found);
}

export function clamp(result: usize, count: i32, values: usize, min: f32, max: f32): void {
  const low = f32x4.splat(min);
  const high = f32x4.splat(max);
  for (let at = 0; at < 4 * count; at += 16)
    v128.store(result + at, f32x4.pmin(f32x4.pmax(v128.load(values + at), low), high));
}
