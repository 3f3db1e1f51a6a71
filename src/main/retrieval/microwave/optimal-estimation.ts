/** Optimal estimation of wind, vapour, cloud water and SST (Nielsen-Englyst et al. 2018). */
import { sum } from 'd3-array';
import { inverse } from 'ml-matrix';
import {
  type MicrowaveState,
  microwaveTemperatures,
  USUAL_SALINITY,
} from '../../physics/microwave/forward';

/** Places in a state vector. */
export const WIND = 0;
export const VAPOUR = 1;
export const CLOUD = 2;
export const SST = 3;
const STATES = 4;
const CHANNELS = 10;

/** The settings of the DMI processor of May 2018. */
export const PRIOR_ERRORS = [2, 0.9, 1, 0.5];
const JACOBIAN_STEPS = [0.2, 0.1, 0.02, 0.25];
const MOST_STEPS = 10;
const CONVERGED_COST = 0.1;

// biome-ignore format: the upper triangle of a matrix, in K²
const COVARIANCE = [
  [0.1162, 0.1268, 0.0412, -0.0286, 0.0082, -0.1338, 0.0843, -0.0531, 0.1071, -0.0015],
  [0.3069, -0.034, -0.0689, -0.0689, -0.2258, 0.0927, -0.0562, 0.159, 0.0238],
  [0.1181, 0.0389, 0.0982, -0.0243, 0.0736, -0.0818, 0.0788, -0.0389],
  [0.0903, 0.0007, 0.0336, -0.0187, -0.0411, -0.0146, -0.0007],
  [0.2283, 0.0695, 0.101, -0.1069, 0.1127, -0.1001],
  [0.2816, -0.1257, 0.0015, -0.1481, -0.0215],
  [0.2706, -0.0278, 0.2024, -0.1039],
  [0.2591, -0.1137, -0.0009],
  [0.2771, -0.0935],
  [0.0902],
];

/** Of the observations' errors, the forward model's among them. */
export const CHANNEL_COVARIANCE = COVARIANCE.map((_, row) =>
  COVARIANCE.map((_, col) => COVARIANCE[Math.min(row, col)][Math.abs(row - col)]),
);
const PRECISION = Float64Array.from(inverse(CHANNEL_COVARIANCE).to1DArray());

const vector = (size: number): Float64Array => new Float64Array(size);

/**
 * Multiplies a matrix of `CHANNELS` columns by the vector that starts at `from`, and writes the
 * result from `to`. It is written out, because it runs about 45 times for each pixel.
 */
// biome-ignore format: five channels a line
function multiply(m: Float64Array, v: Float64Array, from: number, result: Float64Array, to: number): void {
  const v0 = v[from], v1 = v[from + 1], v2 = v[from + 2], v3 = v[from + 3], v4 = v[from + 4];
  const v5 = v[from + 5], v6 = v[from + 6], v7 = v[from + 7], v8 = v[from + 8], v9 = v[from + 9];
  for (let at = 0, row = to; at < m.length; at += CHANNELS, row++) {
    const low = m[at] * v0 + m[at + 1] * v1 + m[at + 2] * v2 + m[at + 3] * v3 + m[at + 4] * v4;
    const high = m[at + 5] * v5 + m[at + 6] * v6 + m[at + 7] * v7 + m[at + 8] * v8 + m[at + 9] * v9;
    result[row] = low + high;
  }
}

/** Gauss-Jordan in place. The matrix is positive definite, so it needs no pivoting. */
function invert(matrix: Float64Array): void {
  for (let pivot = 0; pivot < STATES; pivot++) {
    const scale = 1 / matrix[pivot * STATES + pivot];
    matrix[pivot * STATES + pivot] = 1;
    for (let col = 0; col < STATES; col++) matrix[pivot * STATES + col] *= scale;
    for (let row = 0; row < STATES; row++) {
      if (row === pivot) continue;
      const factor = matrix[row * STATES + pivot];
      matrix[row * STATES + pivot] = 0;
      for (let col = 0; col < STATES; col++)
        matrix[row * STATES + col] -= factor * matrix[pivot * STATES + col];
    }
  }
}

/** Set the inputs, call `solve`, and read the results. It is reused from pixel to pixel. */
export class Estimator {
  readonly observedK = vector(CHANNELS);
  readonly prior = vector(STATES);
  readonly priorErrors = Float64Array.from(PRIOR_ERRORS);
  incidenceDeg = 55;

  readonly state = vector(STATES);
  /** The last step's: the SST is the prior plus the sum of `sstGain` × this. */
  readonly innovationK = vector(CHANNELS);
  /** The SST element of the averaging kernel. */
  sensitivity = Number.NaN;
  rmseK = Number.NaN;
  steps = 0;
  converged = false;

  private readonly simulatedK = vector(CHANNELS);
  private readonly scratchK = vector(CHANNELS);
  private readonly weightedResidual = vector(CHANNELS);
  /** Kᵀ and Kᵀ Se⁻¹, a row for each state. */
  private readonly jacobian = vector(STATES * CHANNELS);
  private readonly weighted = vector(STATES * CHANNELS);
  private readonly posterior = vector(STATES * STATES);
  private readonly pull = vector(STATES);
  private readonly trial: MicrowaveState = {
    windMs: 0.5,
    vapourMm: 0.5,
    cloudMm: 0.5,
    sstK: 0.5,
    incidenceDeg: 0.5,
    salinity: USUAL_SALINITY,
  };

  private simulate(result: Float64Array): void {
    const { trial, state } = this;
    trial.windMs = state[WIND];
    trial.vapourMm = state[VAPOUR];
    trial.cloudMm = state[CLOUD];
    trial.sstK = state[SST];
    trial.incidenceDeg = this.incidenceDeg;
    microwaveTemperatures(trial, result);
  }

  /** Simulates the current state, and returns its cost. */
  private evaluate(): number {
    const { scratchK: residualK } = this;
    this.simulate(this.simulatedK);
    for (let at = 0; at < CHANNELS; at++) residualK[at] = this.observedK[at] - this.simulatedK[at];
    multiply(PRECISION, residualK, 0, this.weightedResidual, 0);
    let cost = 0;
    let squares = 0;
    for (let at = 0; at < CHANNELS; at++) {
      cost += residualK[at] * this.weightedResidual[at];
      squares += residualK[at] * residualK[at];
    }
    this.rmseK = Math.sqrt(squares / CHANNELS);
    for (let at = 0; at < STATES; at++) {
      const sigmas = (this.state[at] - this.prior[at]) / this.priorErrors[at];
      cost += sigmas * sigmas;
    }
    return cost;
  }

  private linearise(): void {
    const { state, jacobian, weighted, innovationK, simulatedK, scratchK } = this;
    for (let at = 0; at < CHANNELS; at++) innovationK[at] = this.observedK[at] - simulatedK[at];
    for (let element = 0; element < STATES; element++) {
      const value = state[element];
      const start = element * CHANNELS;
      state[element] += JACOBIAN_STEPS[element];
      this.simulate(scratchK);
      state[element] = value;
      const perUnit = 1 / JACOBIAN_STEPS[element];
      const moved = value - this.prior[element];
      for (let at = 0; at < CHANNELS; at++) {
        const slope = (scratchK[at] - simulatedK[at]) * perUnit;
        jacobian[start + at] = slope;
        innovationK[at] += slope * moved;
      }
      multiply(PRECISION, jacobian, start, weighted, start);
    }
  }

  /** x = xa + S Kᵀ Se⁻¹ [y − F(x) + K (x − xa)], with S = (Sa⁻¹ + Kᵀ Se⁻¹ K)⁻¹. */
  private step(): void {
    const { posterior, weighted, pull } = this;
    for (let row = 0; row < STATES; row++) {
      multiply(weighted, this.jacobian, row * CHANNELS, posterior, row * STATES);
      posterior[row * STATES + row] += 1 / (this.priorErrors[row] * this.priorErrors[row]);
    }
    multiply(weighted, this.innovationK, 0, pull, 0);
    invert(posterior);
    for (let row = 0; row < STATES; row++) {
      let value = this.prior[row];
      for (let col = 0; col < STATES; col++) value += posterior[row * STATES + col] * pull[col];
      this.state[row] = value;
    }
  }

  sstGain(channel: number): number {
    return sum(
      [WIND, VAPOUR, CLOUD, SST],
      (element) =>
        this.posterior[SST * STATES + element] * this.weighted[element * CHANNELS + channel],
    );
  }

  solve(): void {
    this.state.set(this.prior);
    this.converged = false;
    let cost = this.evaluate();
    for (this.steps = 0; this.steps < MOST_STEPS && !this.converged; this.steps++) {
      this.linearise();
      this.step();
      const previous = cost;
      cost = this.evaluate();
      // The processor also asks for a fall, which an exact first guess can never give.
      this.converged = Math.abs(previous - cost) < CONVERGED_COST;
    }
    // A = I − S Sa⁻¹
    this.sensitivity = 1 - this.posterior[SST * STATES + SST] / this.priorErrors[SST] ** 2;
  }
}
