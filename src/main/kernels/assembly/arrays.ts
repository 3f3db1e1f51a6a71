export function floatAt(array: usize, index: i32): f32 {
  return load<f32>(array + 4 * index);
}

export function lookUp(
  count: i32,
  entries: usize,
  values: usize,
  table: usize,
  isWide: bool,
): void {
  for (let i = 0; i < count; i++) {
    const entry: i32 = isWide ? load<u16>(entries + 2 * i) : load<u8>(entries + i);
    store<f32>(values + 4 * i, floatAt(table, entry));
  }
}

export function subtract(count: i32, first: usize, second: usize, result: usize): void {
  for (let at = 0; at < 4 * count; at += 16)
    v128.store(result + at, f32x4.sub(v128.load(first + at), v128.load(second + at)));
}

/** Where coordinates lie on an even axis, in cells. `period` is 0 unless they are longitudes. */
export function axisPositions(
  count: i32,
  coordinates: usize,
  positions: usize,
  first: f64,
  step: f64,
  period: f64,
  lead: f64,
): void {
  for (let i = 0; i < count; i++) {
    let position = (f64(floatAt(coordinates, i)) - first) / step;
    if (period > 0 && (position + lead < 0 || position + lead >= period))
      position -= period * Math.floor((position + lead) / period);
    store<f32>(positions + 4 * i, f32(position));
  }
}
