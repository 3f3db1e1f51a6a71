import { floatAt } from './lanes';

/** Numbers the cell of each listed pixel, as `cellOf` in analysis/places.ts does. */
export function findCells(
  cells: usize,
  count: i32,
  indices: usize,
  lat: usize,
  lon: usize,
  perDegree: f32,
): void {
  const rows: f32 = 180 * perDegree;
  const cols: f32 = 360 * perDegree;
  for (let at = 0; at < 4 * count; at += 4) {
    const pixel = load<i32>(indices + at);
    const row = Mathf.floor(floatAt(lat, pixel) * perDegree) + rows / 2;
    let col = Mathf.floor(floatAt(lon, pixel) * perDegree) + cols / 2;
    if (col >= cols) col -= cols;
    const isPlaced = row >= 0 && row <= rows && col >= 0 && col < cols;
    store<f32>(cells + at, isPlaced ? (row < rows ? row : rows - 1) * cols + col : rows * cols);
  }
}

/**
 * Writes the number, count and sum of each cell that has values, as three doubles, and returns how
 * many cells. `slots` has a zero for every cell, and is left so.
 */
export function sumByCell(sums: usize, slots: usize, count: i32, values: usize, cells: usize): i32 {
  let found = 0;
  for (let i = 0; i < count; ) {
    const cell = floatAt(cells, i);
    const from = i;
    let sum: f64 = 0;
    do sum += f64(floatAt(values, i++));
    while (i < count && floatAt(cells, i) === cell);
    const slot = slots + 4 * i32(cell);
    if (load<i32>(slot) === 0) {
      memory.fill(sums + 24 * found, 0, 24);
      store<f64>(sums + 24 * found, f64(cell));
      store<i32>(slot, ++found);
    }
    const entry = sums + 24 * (load<i32>(slot) - 1);
    store<f64>(entry, load<f64>(entry, 8) + f64(i - from), 8);
    store<f64>(entry, load<f64>(entry, 16) + sum, 16);
  }
  for (let at = 0; at < found; at++) store<i32>(slots + 4 * i32(load<f64>(sums + 24 * at)), 0);
  return found;
}
