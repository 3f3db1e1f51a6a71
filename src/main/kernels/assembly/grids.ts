import {
  floatAt,
  greatestLane,
  isKnown,
  leastLane,
  storeTwo,
  twoDoubles,
  upperDoubles,
} from './lanes';

/** Where `gate` is missing, the result may be too. */
export function axisPositions(
  result: usize,
  count: i32,
  coordinates: usize,
  gate: usize,
  first: f64,
  step: f64,
  cells: f64,
  period: f64,
  wraps: bool,
): void {
  const origin = f64x2.splat(first);
  const perStep = f64x2.splat(1 / step);
  const lead = f64x2.splat(wraps ? 0 : 0.5);
  const turn = f64x2.splat(period);
  const perTurn = f64x2.splat(1 / period);
  const last = f64x2.splat(cells - 1);
  const missing = f64x2.splat(NaN);
  for (let start = 0; start < count; start += 8) {
    if (areMissing(gate + 4 * start)) {
      const gates = v128.load(gate + 4 * start);
      v128.store(result + 4 * start, gates);
      v128.store(result + 4 * start, gates, 16);
      continue;
    }
    for (let i = start; i < start + 8; i += 2) {
      let at = f64x2.mul(f64x2.sub(twoDoubles(coordinates, i), origin), perStep);
      if (period > 0)
        at = f64x2.sub(at, f64x2.mul(f64x2.floor(f64x2.mul(f64x2.add(at, lead), perTurn)), turn));
      // Rounding may leave a position just under 0.
      let kept = f64x2.pmax(at, f64x2.splat(0));
      if (!wraps) {
        kept = f64x2.pmin(kept, last);
        kept = v128.bitselect(kept, missing, f64x2.le(f64x2.abs(f64x2.sub(at, kept)), lead));
      }
      v128.store64_lane(result + 4 * i, f32x4.demote_f64x2_zero(kept), 0);
    }
  }
}

/** Whether eight floats in a row are all missing. */
function areMissing(floats: usize): bool {
  return !v128.any_true(v128.or(isKnown(v128.load(floats)), isKnown(v128.load(floats, 16))));
}

/** Writes the least and greatest cell before a point: of rows, then of columns. */
export function reach(
  state: usize,
  y: usize,
  x: usize,
  first: i32,
  rows: i32,
  cols: i32,
  stride: i32,
  turn: f32,
): void {
  let top = f32x4.splat(Infinity);
  let bottom = f32x4.splat(-Infinity);
  let left = top;
  let right = bottom;
  const turns = f32x4.splat(turn);
  const halfTurn = f32x4.splat(turn / 2);
  for (let start = first; start < first + rows * stride; start += stride) {
    for (let i = start; i < start + cols; ) {
      if (areMissing(y + 4 * i)) {
        i += 8;
        continue;
      }
      const isFour = i + 4 <= start + cols;
      const down = isFour ? v128.load(y + 4 * i) : v128.load32_splat(y + 4 * i);
      const across = isFour ? v128.load(x + 4 * i) : v128.load32_splat(x + 4 * i);
      // All ones are a NaN, which pmin and pmax skip.
      const isOff = v128.or(f32x4.ne(down, down), f32x4.ne(across, across));
      const cell = f32x4.floor(across);
      const col = v128.or(f32x4.add(cell, v128.and(turns, f32x4.lt(cell, halfTurn))), isOff);
      const row = v128.or(down, isOff);
      top = f32x4.pmin(top, row);
      bottom = f32x4.pmax(bottom, row);
      left = f32x4.pmin(left, col);
      right = f32x4.pmax(right, col);
      i += isFour ? 4 : 1;
    }
  }
  store<f32>(state, Mathf.floor(leastLane(top)));
  store<f32>(state, Mathf.floor(greatestLane(bottom)), 4);
  store<f32>(state, leastLane(left), 8);
  store<f32>(state, greatestLane(right), 12);
}

/** The corners that have a value share the whole weight. */
function besideCoast(corner: usize, width: i32, down: f64, across: f64): f64 {
  let sum: f64 = 0;
  let weights: f64 = 0;
  for (let at = 0; at < 4; at++) {
    const value = f64(floatAt(corner, (at >> 1) * width + (at & 1)));
    if (F64.isNaN(value)) continue;
    const weight = (at & 2 ? down : 1 - down) * (at & 1 ? across : 1 - across);
    sum += weight * value;
    weights += weight;
  }
  return sum / weights;
}

/** Two neighbouring cells for each of two points: the left ones, then the right ones. */
function pairs(first: usize, second: usize): v128 {
  return v128.shuffle<f32>(v128.load64_zero(first), v128.load64_zero(second), 0, 4, 1, 5);
}

function between(from: v128, to: v128, share: v128): v128 {
  return f64x2.add(from, f64x2.mul(share, f64x2.sub(to, from)));
}

/** Bilinear, two points at a time. It writes nothing outside the rectangle. */
export function blend(
  result: usize,
  y: usize,
  x: usize,
  first: i32,
  rows: i32,
  cols: i32,
  stride: i32,
  cells: usize,
  top: i32,
  left: i32,
  width: i32,
  turn: i32,
): void {
  const origin = i32x4(top, top, left, left);
  const turns = i32x4(0, 0, turn, turn);
  for (let start = first; start < first + rows * stride; start += stride) {
    const end = start + cols;
    for (let i = start; i < end; i += 2) {
      // The two rows, then the two columns.
      let places = v128.load64_lane(x + 4 * i, v128.load64_zero(y + 4 * i), 1);
      if (i + 1 === end) places = v128.shuffle<f32>(places, places, 0, 0, 2, 2);
      const gaps = i32x4.bitmask(f32x4.ne(places, places));
      const isOff = (gaps | (gaps >> 2)) & 3;
      if (isOff === 3) {
        while (i + 2 < end && areMissing(y + 4 * (i + 2))) i += 8;
        continue;
      }
      const before = f32x4.floor(places);
      const shares = f32x4.sub(places, before);
      let offsets = i32x4.sub(i32x4.trunc_sat_f32x4_s(before), origin);
      offsets = i32x4.add(offsets, v128.and(turns, i32x4.shr_s(offsets, 31)));
      const atFirst = i32x4.extract_lane(offsets, 0) * width + i32x4.extract_lane(offsets, 2);
      const atSecond = i32x4.extract_lane(offsets, 1) * width + i32x4.extract_lane(offsets, 3);
      const one = cells + (isOff & 1 ? 0 : 4 * atFirst);
      const other = cells + (isOff & 2 ? 0 : 4 * atSecond);
      const down = f64x2.promote_low_f32x4(shares);
      const across = upperDoubles(shares);
      const above = pairs(one, other);
      const below = pairs(one + 4 * width, other + 4 * width);
      let values = between(
        between(f64x2.promote_low_f32x4(above), upperDoubles(above), across),
        between(f64x2.promote_low_f32x4(below), upperDoubles(below), across),
        down,
      );
      const isCoastal = i64x2.bitmask(f64x2.ne(values, values)) & ~isOff;
      if (isCoastal & 1) {
        const value = besideCoast(
          one,
          width,
          f64x2.extract_lane(down, 0),
          f64x2.extract_lane(across, 0),
        );
        values = f64x2.replace_lane(values, 0, value);
      }
      if (isCoastal & 2) {
        const value = besideCoast(
          other,
          width,
          f64x2.extract_lane(down, 1),
          f64x2.extract_lane(across, 1),
        );
        values = f64x2.replace_lane(values, 1, value);
      }
      storeTwo(result, i, end, values);
    }
  }
}
