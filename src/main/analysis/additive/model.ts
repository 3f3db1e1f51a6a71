/** A difference as a constant plus one curve for each field, by penalised least squares, for any choice of the fields. */
import { deviation, range, sum } from 'd3-array';
import { type Basis, type Curve, positionAmong } from './basis';
import { solveSymmetric } from './cholesky';
import type { Folds } from './folds';

/** Penalties, where the weights sum to 1. The first only settles what the data leave open. */
const RIDGE = 1e-7;
const BENDING = { straight: 1, supple: 1e-4 };
const TIE = 10;

export interface Variable {
  basis: Basis;
  values: Float32Array;
}

export interface Term {
  /** Its place among the variables. */
  variable: number;
  shape: keyof typeof BENDING;
}

/** For each fold, by a fit to the others. */
interface HeldOut {
  /** The factors of the columns that give the prediction minus the difference. */
  residuals: Float64Array[];
  errors: number[];
}

/** The sums of products of all the columns, with the difference as the last. */
function productsOf(
  variables: Variable[],
  starts: number[],
  differences: Float32Array,
  weights: Float32Array,
  { folds, count }: Folds,
): Float64Array[] {
  const size = starts[variables.length] + 1;
  const total = sum(weights);
  const mean = sum(differences, (value, at) => value * weights[at]) / total;
  const products = range(count).map(() => new Float64Array(size * size));
  const [columns, factors] = [
    new Uint32Array(2 * variables.length + 2),
    new Float64Array(2 * variables.length + 2),
  ];
  for (let sample = 0; sample < weights.length; sample++) {
    factors[0] = 1;
    let used = 1;
    for (let at = 0; at < variables.length; at++) {
      const { knots } = variables[at].basis;
      const found = positionAmong(knots, variables[at].values[sample]);
      // The column after the knots' is for a missing value.
      const position = Number.isNaN(found) ? knots.length : found;
      columns[used] = starts[at] + Math.floor(position);
      factors[used++] = 1 - (position % 1);
      if (position % 1 === 0) continue;
      columns[used] = columns[used - 1] + 1;
      factors[used++] = position % 1;
    }
    columns[used] = size - 1;
    factors[used++] = differences[sample] - mean;
    const own = products[folds[sample]];
    for (let row = 0; row < used; row++) {
      const weighted = (factors[row] * weights[sample]) / total;
      const start = columns[row] * size;
      for (let col = 0; col <= row; col++) own[start + columns[col]] += weighted * factors[col];
    }
  }
  return products;
}

/** Only the lower triangle of each matrix is kept, so columns are always taken in rising order. */
export class AdditiveModel {
  /** The first column of each variable, after the constant's; and last, the difference's. */
  private readonly starts = [1];
  private readonly size: number;
  private readonly byFold: Float64Array[];
  private readonly whole: Float64Array;
  private readonly known = new Map<string, HeldOut>();

  constructor(
    readonly variables: Variable[],
    differences: Float32Array,
    weights: Float32Array,
    readonly folds: Folds,
  ) {
    for (const [at, { basis }] of variables.entries())
      this.starts.push(this.starts[at] + basis.knots.length + 1);
    this.size = this.starts[variables.length] + 1;
    this.byFold = productsOf(variables, this.starts, differences, weights, folds);
    this.whole = this.byFold.reduce((total, fold) => total.map((value, at) => value + fold[at]));
  }

  /** The share of all the weight that falls on each knot. */
  private knotWeights(variable: number): number[] {
    return this.variables[variable].basis.knots.map(
      (_, knot) => this.whole[(this.starts[variable] + knot) * this.size],
    );
  }

  /** The share of the samples that have a value. */
  coverage(variable: number): number {
    return sum(this.knotWeights(variable));
  }

  /** Each is a weight, and the factors of the term's columns whose sum is held towards 0. */
  private restraints({ variable, shape }: Term): [number, number[]][] {
    const { knots, hasLevels } = this.variables[variable].basis;
    const [weights, coverage] = [this.knotWeights(variable), this.coverage(variable)];
    // Where the field is missing, its effect is the mean one.
    const tie: [number, number[]] = [TIE, [...weights.map((weight) => weight / coverage), -1]];
    if (hasLevels) return [tie];
    const scale = deviation(knots) as number;
    const bends = range(knots.length - 2).map((at): [number, number[]] => {
      const [left, right] = [at, at + 1].map((from) => scale / (knots[from + 1] - knots[from]));
      return [BENDING[shape] * coverage, [...new Array(at).fill(0), left, -left - right, right]];
    });
    return [tie, ...bends];
  }

  /** Returns the model's columns, and a function that fits it without one fold, or else to all. */
  private fitter(terms: Term[]): { columns: number[]; solve(fold?: Float64Array): Float64Array } {
    const { size, starts, whole } = this;
    const columns = [
      0,
      ...terms.flatMap(({ variable }) => range(starts[variable], starts[variable + 1])),
    ];
    const count = columns.length;
    const penalty = new Float64Array(count * count);
    for (let at = 1; at < count; at++) penalty[at * count + at] = RIDGE;
    for (const term of terms) {
      const first = columns.indexOf(starts[term.variable]);
      for (const [weight, factors] of this.restraints(term)) {
        for (let row = 0; row < factors.length; row++) {
          for (let col = 0; col <= row; col++)
            penalty[(first + row) * count + first + col] += weight * factors[row] * factors[col];
        }
      }
    }

    function solve(fold?: Float64Array): Float64Array {
      const [matrix, right] = [penalty.slice(), new Float64Array(count)];
      for (let row = 0; row < count; row++) {
        for (let col = 0; col <= row; col++) {
          const at = columns[row] * size + columns[col];
          matrix[row * count + col] += fold ? whole[at] - fold[at] : whole[at];
        }
        const at = (size - 1) * size + columns[row];
        right[row] = fold ? whole[at] - fold[at] : whole[at];
      }
      return solveSymmetric(matrix, right);
    }
    return { columns, solve };
  }

  /** The weighted sum of squares, over a fold, of a combination of the columns. */
  private squares(fold: Float64Array, factors: Float64Array): number {
    const used = range(this.size).filter((column) => factors[column] !== 0);
    let total = 0;
    for (let row = 0; row < used.length; row++) {
      const start = used[row] * this.size;
      let across = fold[start + used[row]] * factors[used[row]];
      for (let col = 0; col < row; col++)
        across += 2 * fold[start + used[col]] * factors[used[col]];
      total += factors[used[row]] * across;
    }
    return total;
  }

  private heldOut(unordered: Term[]): HeldOut {
    const terms = inOrder(unordered);
    const key = JSON.stringify(terms);
    const known = this.known.get(key);
    if (known) return known;
    const { columns, solve } = this.fitter(terms);
    const residuals = this.byFold.map((fold) => {
      const factors = new Float64Array(this.size).fill(-1, -1);
      for (const [at, value] of solve(fold).entries()) factors[columns[at]] = value;
      return factors;
    });
    const errors = this.byFold.map((fold, at) => this.squares(fold, residuals[at]));
    this.known.set(key, { residuals, errors });
    return { residuals, errors };
  }

  /** What each fold adds to the mean squared error, by a fit to the other folds. */
  heldOutErrors(terms: Term[]): number[] {
    return this.heldOut(terms).errors;
  }

  /** The same of the change in the prediction, from one model to another. */
  heldOutChanges(before: Term[], after: Term[]): number[] {
    const [was, is] = [this.heldOut(before).residuals, this.heldOut(after).residuals];
    return this.byFold.map((fold, at) =>
      this.squares(
        fold,
        is[at].map((factor, column) => factor - was[at][column]),
      ),
    );
  }

  /** One variable's curve in a model of these terms: by all the samples, and then without each fold in turn. */
  curves(terms: Term[], variable: number): Curve[] {
    const { columns, solve } = this.fitter(inOrder(terms));
    const { knots } = this.variables[variable].basis;
    const [first, weights] = [columns.indexOf(this.starts[variable]), this.knotWeights(variable)];
    return [undefined, ...this.byFold].map((fold) => {
      const effects = [...solve(fold).subarray(first, first + knots.length)];
      const mean = sum(effects, (effect, at) => effect * weights[at]) / sum(weights);
      return { knots, effects: effects.map((effect) => effect - mean) };
    });
  }
}

function inOrder(terms: Term[]): Term[] {
  return terms.toSorted((a, b) => a.variable - b.variable);
}
