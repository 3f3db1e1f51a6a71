/**
 * Greatest minus least value in a square window. Missing neighbours and those beyond the edge are
 * skipped. The result is NaN where the centre is missing or has no neighbour to compare with.
 * With `fromCentre`, it is the greatest value minus the centre's.
 */
export function windowRange(
  values: Float32Array,
  cols: number,
  size: number,
  fromCentre = false,
): Float32Array {
  const rows = values.length / cols;
  const reach = (size - 1) / 2;
  const range = new Float32Array(values.length);
  const least = new Float32Array(cols);
  const greatest = new Float32Array(cols);
  const counts = new Uint8Array(cols);

  for (let row = 0; row < rows; row++) {
    // Down each column of the window first, then across those results.
    least.fill(Number.POSITIVE_INFINITY);
    greatest.fill(Number.NEGATIVE_INFINITY);
    counts.fill(0);
    for (let near = Math.max(0, row - reach); near <= Math.min(rows - 1, row + reach); near++) {
      for (let col = 0; col < cols; col++) {
        const value = values[near * cols + col];
        if (Number.isNaN(value)) continue;
        if (value < least[col]) least[col] = value;
        if (value > greatest[col]) greatest[col] = value;
        counts[col]++;
      }
    }
    for (let col = 0; col < cols; col++) {
      let low = Number.POSITIVE_INFINITY;
      let high = Number.NEGATIVE_INFINITY;
      let count = 0;
      for (let near = Math.max(0, col - reach); near <= Math.min(cols - 1, col + reach); near++) {
        if (least[near] < low) low = least[near];
        if (greatest[near] > high) high = greatest[near];
        count += counts[near];
      }
      const index = row * cols + col;
      if (fromCentre) low = values[index];
      range[index] = count < 2 || Number.isNaN(values[index]) ? Number.NaN : high - low;
    }
  }
  return range;
}
