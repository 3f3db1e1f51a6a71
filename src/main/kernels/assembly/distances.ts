/** The Euclidean distance to a marked pixel, in two steps. */

export function distancesAlongRows(
  distances: usize,
  marks: usize,
  rows: i32,
  cols: i32,
  reach: i32,
): void {
  for (let start = 0; start < rows * cols; start += cols) {
    let distance = reach;
    for (let at = start; at < start + cols; at++) {
      distance = load<u8>(marks + at) ? 0 : distance + i32(distance < reach);
      store<u8>(distances + at, distance);
    }
    for (let at = start + cols - 1; at >= start; at--) {
      const ahead = i32(load<u8>(distances + at));
      distance = ahead <= distance ? ahead : distance + 1;
      store<u8>(distances + at, distance);
    }
  }
}

/** Of the wanted pixels in a window of `rows` × `cols` whose corner is at `top` and `left`. */
export function distancesAcrossRows(
  distances: usize,
  alongRows: usize,
  allRows: i32,
  allCols: i32,
  top: i32,
  left: i32,
  rows: i32,
  cols: i32,
  wanted: usize,
  reach: i32,
): void {
  for (let at = 0; at < rows * cols; at++) {
    if (!load<u8>(wanted + at)) continue;
    const row = top + at / cols;
    const own = alongRows + row * allCols + left + (at % cols);
    let least = reach * reach;
    for (let step = 0; step * step < least; step++) {
      const above = row >= step ? i32(load<u8>(own - step * allCols)) : reach;
      const below = row + step < allRows ? i32(load<u8>(own + step * allCols)) : reach;
      const nearer = min(above, below);
      if (step * step + nearer * nearer < least) least = step * step + nearer * nearer;
    }
    store<f32>(distances + 4 * at, Mathf.sqrt(f32(least)));
  }
}
