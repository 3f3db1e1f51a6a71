export function floatAt(array: usize, index: i32): f32 {
  return load<f32>(array + 4 * index);
}

export function twoDoubles(floats: usize, index: i32): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(floats + 4 * index));
}

export function lookUp(
  count: i32,
  entries: usize,
  values: usize,
  table: usize,
  isWide: bool,
): void {
  let i = 0;
  for (; isWide && i + 4 <= count; i += 4) {
    const at = entries + 2 * i;
    let four = v128.load32_zero(table + 4 * <usize>load<u16>(at));
    four = v128.load32_lane(table + 4 * <usize>load<u16>(at, 2), four, 1);
    four = v128.load32_lane(table + 4 * <usize>load<u16>(at, 4), four, 2);
    four = v128.load32_lane(table + 4 * <usize>load<u16>(at, 6), four, 3);
    v128.store(values + 4 * i, four);
  }
  for (; i < count; i++) {
    const entry: i32 = isWide ? load<u16>(entries + 2 * i) : load<u8>(entries + i);
    store<f32>(values + 4 * i, floatAt(table, entry));
  }
}

export function subtract(count: i32, first: usize, second: usize, result: usize): void {
  for (let at = 0; at < 4 * count; at += 16)
    v128.store(result + at, f32x4.sub(v128.load(first + at), v128.load(second + at)));
}

export function markUsed(count: i32, entries: usize, used: usize): void {
  for (let i = 0; i < count; i++) store<u8>(used + load<u16>(entries + 2 * i), 1);
}

export function anyHasBits(count: i32, bytes: usize, bits: u8): bool {
  const wanted = i8x16.splat(bits);
  let found = i8x16.splat(0);
  v128.store(bytes + count, found);
  for (let i = 0; i < count; i += 16)
    found = v128.or(found, i8x16.eq(v128.and(v128.load(bytes + i), wanted), wanted));
  return v128.any_true(found);
}
