/** The Jacobian and departures are invented; the expected values are numpy's and ml-matrix's. */
import { inverse, Matrix, SingularValueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { coverageCurve } from '../../src/main/analysis/coverage';
import { Solution, solveMtls, solveOem } from '../../src/main/retrieval/inversion';
import { oem, oemPrecision } from '../../src/main/retrieval/physical';
import { near } from '../support/products';

const PROBLEM = {
  perSst: Float64Array.of(0.9, 0.78, 0.55, 0.45, 0.12, 0.03),
  perLnVapour: Float64Array.of(-0.35, -0.15, -1.6, -2.2, -0.8, -0.25),
  departures: Float64Array.of(0.62, 0.41, 0.05, 0.08, -0.07, 0.03),
};
const K = new Matrix([PROBLEM.perSst, PROBLEM.perLnVapour]).transpose();
const Y = Matrix.columnVector(PROBLEM.departures);
const singularValues = (matrix) =>
  new SingularValueDecomposition(matrix, { autoTranspose: true }).diagonal;

test.each([
  [1, 0.060699, 0.6087, 0.11774, 1.9422],
  [2, 0.080596, 0.59904, 0.11467, 1.92439],
  [0, 0.045714, 0.61618, 0.12013, 1.95597],
])('the worked MTLS case with γ² = ‖Δy‖^%d', (power, lambda, sstK, lnVapour, freedom) => {
  expect(solveMtls(PROBLEM, power, new Solution())).toMatchObject(
    near({ lambda, sstK, lnVapour, freedom }, 5),
  );
});

test('the analytic error is eq. 2, written out in matrices', () => {
  const gain = inverse(K.transpose().mmul(K).add(Matrix.eye(2).mul(0.060699))).mmul(K.transpose());
  const step = gain.mmul(Y);
  const smoothing = gain.mmul(K).sub(Matrix.eye(2)).mmul(step).norm();
  const noise = singularValues(gain)[0] * Y.clone().sub(K.mmul(step)).norm();
  expect(solveMtls(PROBLEM, 1, new Solution()).error).toBeCloseTo(smoothing + noise, 5);
});

test('MTLS makes no step without a departure, and is still damped with two channels', () => {
  expect(
    solveMtls({ ...PROBLEM, departures: new Float64Array(6) }, 1, new Solution()),
  ).toMatchObject(near({ sstK: 0, error: 0 }));
  const pair = { perSst: [0.55, 0.45], perLnVapour: [-1.6, -2.2], departures: [0.3, -0.4] };
  const [great, small] = singularValues(new Matrix([pair.perSst, pair.perLnVapour]));
  const [, end] = singularValues(new Matrix(Object.values(pair)));
  expect(solveMtls(pair, 1, new Solution()).lambda).toBeCloseTo(
    (2 * Math.log(great / small) * end ** 2) / 0.5,
    8,
  );
});

test('OEM is eq. 3, and its χ² is eq. 4 with the residual after the fit', () => {
  const variances = [
    [0.0247, 0.15],
    [0.0212, 0.1],
    [0.0234, 0.1],
    [0.0267, 0.1],
    [0.0757, 0.1],
    [0.1175, 0.1],
  ].map(([noise, model]) => noise ** 2 + model ** 2);
  const errors = Matrix.diag(variances).add(0.01);
  const prior = Matrix.diag([1, 0.15 ** 2]);
  const weighted = K.transpose().mmul(inverse(errors));
  const posterior = inverse(weighted.mmul(K).add(inverse(prior)));
  const step = posterior.mmul(weighted).mmul(Y);
  const residual = Y.clone().sub(K.mmul(step));
  const spread = errors.mmul(inverse(K.mmul(prior).mmul(K.transpose()).add(errors))).mmul(errors);

  const precision = oemPrecision(['bt37', 'bt40', 'bt85', 'bt12', 'bt134', 'bt136'], () => 0.01);
  expect(
    solveOem(PROBLEM, { precision, priorSstK: 1, priorLnVapour: 0.15 }, new Solution()),
  ).toMatchObject(
    near(
      {
        sstK: step.get(0, 0),
        lnVapour: step.get(1, 0),
        error: Math.sqrt(posterior.get(0, 0)),
        freedom: posterior.mmul(weighted).mmul(K).trace(),
        chiSquare: residual.transpose().mmul(inverse(spread)).mmul(residual).get(0, 0),
      },
      8,
    ),
  );
});

test('χ² is binned from its 20th percentile, or its 100th value, to its 95th', () => {
  const edgesOf = (count) =>
    oem.ranking.edges(Float32Array.from({ length: count }, (_, at) => at + 1));
  expect([edgesOf(1000).at(0), edgesOf(1000).at(-1), edgesOf(200).at(0)]).toEqual([200, 950, 100]);
});

test('a coverage curve is cumulative, and a thin bin joins the next', () => {
  const errors = [1, -1, 3, 3, 3, Number.NaN];
  const ranks = [0.05, 0.05, 0.15, 0.25, 7, 0.05];
  expect(coverageCurve(errors, ranks, [0.1, 0.2, 0.3], 0.3, 10)).toEqual([
    { coverage: 20, count: 2, rms: 1, std: 1 },
    { coverage: 40, count: 4, ...near({ rms: Math.sqrt(5), std: Math.sqrt(2.75) }) },
    { coverage: 50, count: 5, ...near({ rms: Math.sqrt(5.8), std: 1.6 }) },
  ]);
});
