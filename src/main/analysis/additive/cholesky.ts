/**
 * Solves A x = b for a symmetric, positive definite A, and overwrites both. A search for terms solves
 * thousands of these, which ml-matrix's checked accessors make several times slower.
 */
export function solveSymmetric(matrix: Float64Array, right: Float64Array): Float64Array {
  const size = right.length;
  for (let row = 0; row < size; row++) {
    const own = row * size;
    for (let col = 0; col <= row; col++) {
      let value = matrix[own + col];
      for (let at = 0; at < col; at++) value -= matrix[own + at] * matrix[col * size + at];
      matrix[own + col] = col === row ? Math.sqrt(value) : value / matrix[col * size + col];
    }
    for (let at = 0; at < row; at++) right[row] -= matrix[own + at] * right[at];
    right[row] /= matrix[own + row];
  }
  for (let row = size - 1; row >= 0; row--) {
    for (let at = row + 1; at < size; at++) right[row] -= matrix[at * size + row] * right[at];
    right[row] /= matrix[row * size + row];
  }
  return right;
}
