/** Statistics of the pixels around each one. The image has a border, so that the result is smaller. */
import { isKnown } from './lanes';

/** pmin and pmax skip a NaN in their second operand. With `sign` −1 it gives the least. */
export function greatestAround(
  result: usize,
  image: usize,
  rows: i32,
  cols: i32,
  size: i32,
  sign: f32,
): void {
  const rowBytes = 4 * (cols + size - 1);
  const signs = f32x4.splat(sign);
  const lowest = f32x4.splat(-Infinity);
  for (let row = 0; row < rows; row++) {
    for (let col = 0; col < cols; col += 4) {
      const corner = image + row * rowBytes + 4 * col;
      let high = lowest;
      for (let line = corner; line < corner + size * rowBytes; line += rowBytes)
        for (let at = line; at < line + 4 * size; at += 4)
          high = f32x4.pmax(high, f32x4.mul(v128.load(at), signs));
      const orMissing = v128.or(f32x4.mul(high, signs), f32x4.eq(high, lowest));
      v128.store(result + 4 * (row * cols + col), orMissing);
    }
  }
}

/** The sample standard deviation. It is missing with under three values. */
export function deviationAround(
  result: usize,
  image: usize,
  rows: i32,
  cols: i32,
  size: i32,
): void {
  const rowBytes = 4 * (cols + size - 1);
  const one = f32x4.splat(1);
  const zero = f32x4.splat(0);
  const fewest = f32x4.splat(3);
  for (let row = 0; row < rows; row++) {
    for (let col = 0; col < cols; col += 4) {
      const corner = image + row * rowBytes + 4 * col;
      // Taken from the centre, or the first value where that is missing, the squares keep their precision.
      let origin = v128.load(corner + (size >> 1) * (rowBytes + 4));
      let count = zero;
      let sum = zero;
      let squares = zero;
      for (let line = corner; line < corner + size * rowBytes; line += rowBytes) {
        for (let at = line; at < line + 4 * size; at += 4) {
          const value = v128.load(at);
          origin = v128.bitselect(origin, value, isKnown(origin));
          const difference = f32x4.sub(value, origin);
          const known = isKnown(difference);
          const number = v128.and(difference, known);
          count = f32x4.add(count, v128.and(one, known));
          sum = f32x4.add(sum, number);
          squares = f32x4.add(squares, f32x4.mul(number, number));
        }
      }
      const aboutMean = f32x4.sub(squares, f32x4.div(f32x4.mul(sum, sum), count));
      const variance = f32x4.div(f32x4.pmax(aboutMean, zero), f32x4.sub(count, one));
      const orMissing = v128.or(f32x4.sqrt(variance), f32x4.lt(count, fewest));
      v128.store(result + 4 * (row * cols + col), orMissing);
    }
  }
}

/** Of the values that are not missing, in a rectangle. */
export function sumAround(
  result: usize,
  image: usize,
  rows: i32,
  cols: i32,
  height: i32,
  width: i32,
): void {
  const rowBytes = 4 * (cols + width - 1);
  for (let row = 0; row < rows; row++) {
    for (let col = 0; col < cols; col += 4) {
      const corner = image + row * rowBytes + 4 * col;
      let sum = f32x4.splat(0);
      for (let line = corner; line < corner + height * rowBytes; line += rowBytes) {
        for (let at = line; at < line + 4 * width; at += 4) {
          const values = v128.load(at);
          sum = f32x4.add(sum, v128.and(values, isKnown(values)));
        }
      }
      v128.store(result + 4 * (row * cols + col), sum);
    }
  }
}

function middleOf(a: v128, b: v128, c: v128): v128 {
  return f32x4.pmax(f32x4.pmin(a, b), f32x4.pmin(f32x4.pmax(a, b), c));
}

function orCentre(at: usize, centre: v128): v128 {
  const values = v128.load(at);
  return v128.bitselect(values, centre, isKnown(values));
}

/** The centre less the median of 3 × 3, in which the centre stands in for a missing neighbour. */
export function lessMedian(result: usize, image: usize, rows: i32, cols: i32): void {
  const rowBytes = 4 * (cols + 2);
  for (let row = 0; row < rows; row++) {
    for (let col = 0; col < cols; col += 4) {
      const corner = image + row * rowBytes + 4 * col;
      const centre = v128.load(corner + rowBytes + 4);
      // The median is the middle one of the greatest least, the middle middle and the least greatest of the rows.
      let least = f32x4.splat(-Infinity);
      let greatest = f32x4.splat(Infinity);
      let first = centre;
      let second = centre;
      let third = centre;
      for (let line = corner; line < corner + 3 * rowBytes; line += rowBytes) {
        const a = orCentre(line, centre);
        const b = orCentre(line + 4, centre);
        const c = orCentre(line + 8, centre);
        least = f32x4.pmax(least, f32x4.pmin(f32x4.pmin(a, b), c));
        greatest = f32x4.pmin(greatest, f32x4.pmax(f32x4.pmax(a, b), c));
        first = second;
        second = third;
        third = middleOf(a, b, c);
      }
      const median = middleOf(least, middleOf(first, second, third), greatest);
      v128.store(result + 4 * (row * cols + col), f32x4.sub(centre, median));
    }
  }
}
