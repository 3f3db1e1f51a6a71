import { CholeskyDecomposition, Matrix } from 'ml-matrix';

/** Weighted linear least squares by normal equations, for more rows than are worth keeping. */
export class LeastSquares {
  private readonly products: Float64Array;
  private readonly moments: Float64Array;

  constructor(private readonly size: number) {
    this.products = new Float64Array(size * size);
    this.moments = new Float64Array(size);
  }

  add(terms: ArrayLike<number>, target: number, weight = 1): void {
    for (let row = 0; row < this.size; row++) {
      const weighted = weight * terms[row];
      this.moments[row] += weighted * target;
      for (let col = 0; col <= row; col++)
        this.products[row * this.size + col] += weighted * terms[col];
    }
  }

  /** `ridge` is a share of each term's own sum of squares. Undefined if terms cannot be told apart. */
  solve(ridge: number): number[] | undefined {
    const { size, products } = this;
    const scales = Array.from(this.moments, (_, at) => Math.sqrt(products[at * size + at]) || 1);
    const matrix = Matrix.eye(size).mul(ridge);
    for (let row = 0; row < size; row++) {
      for (let col = 0; col <= row; col++) {
        const value =
          matrix.get(row, col) + products[row * size + col] / (scales[row] * scales[col]);
        matrix.set(row, col, value).set(col, row, value);
      }
    }
    const factors = new CholeskyDecomposition(matrix);
    if (!factors.isPositiveDefinite()) return undefined;
    const scaled = factors.solve(
      Matrix.columnVector(scales.map((scale, at) => this.moments[at] / scale)),
    );
    return scales.map((scale, at) => scaled.get(at, 0) / scale);
  }
}
