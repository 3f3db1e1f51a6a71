import { floatAt, twoDoubles } from './arrays';

/** Turns coordinates into positions on an even axis, in cells. `period` is 0 unless they are longitudes. */
export function axisPositions(
  count: i32,
  coordinates: usize,
  first: f64,
  step: f64,
  period: f64,
  lead: f64,
): void {
  for (let i = 0; i < count; i += 2) {
    let positions = f64x2.mul(
      f64x2.sub(twoDoubles(coordinates, i), f64x2.splat(first)),
      f64x2.splat(1 / step),
    );
    if (period > 0) {
      const turns = f64x2.floor(
        f64x2.mul(f64x2.add(positions, f64x2.splat(lead)), f64x2.splat(1 / period)),
      );
      positions = f64x2.sub(positions, f64x2.mul(turns, f64x2.splat(period)));
    }
    v128.store64_lane(coordinates + 4 * i, f32x4.demote_f64x2_zero(positions), 0);
  }
}

/** The corners that have a value share the whole weight. */
function besideCoast(cells: usize, first: i32, cols: i32, down: f64, across: f64): f64 {
  let sum: f64 = 0;
  let weights: f64 = 0;
  for (let corner = 0; corner < 4; corner++) {
    const value = f64(floatAt(cells, first + (corner >> 1) * cols + (corner & 1)));
    if (F64.isNaN(value)) continue;
    const weight = (corner & 2 ? down : 1 - down) * (corner & 1 ? across : 1 - across);
    sum += weight * value;
    weights += weight;
  }
  return sum / weights;
}

/**
 * Bilinear, in `cells` that are `cols` wide and start at `top` and `left`. They must hold all four
 * corners of every point.
 */
export function blend(
  count: i32,
  y: usize,
  x: usize,
  result: usize,
  cells: usize,
  top: i32,
  left: i32,
  cols: i32,
): void {
  let i = 0;
  while (i < count) {
    const row = Mathf.floor(floatAt(y, i));
    const col = Mathf.floor(floatAt(x, i));
    if (!F32.isFinite(row + col)) {
      store<f32>(result + 4 * i++, NaN);
      continue;
    }
    const first = (i32(row) - top) * cols + i32(col) - left;
    const corner = f64(floatAt(cells, first));
    const perAcross = floatAt(cells, first + 1) - corner;
    const perDown = floatAt(cells, first + cols) - corner;
    const twist = floatAt(cells, first + cols + 1) - corner - perAcross - perDown;
    // Neighbouring points mostly lie between the same cells.
    for (; i < count; i++) {
      const down = f64(floatAt(y, i) - row);
      const across = f64(floatAt(x, i) - col);
      if (!(down >= 0 && down < 1 && across >= 0 && across < 1)) break;
      const value = corner + across * perAcross + down * (perDown + across * twist);
      store<f32>(
        result + 4 * i,
        f32(F64.isNaN(twist) ? besideCoast(cells, first, cols, down, across) : value),
      );
    }
  }
}
