/** MTLS and OEM over a swath, after Koner & Harris 2016. */

import { range } from 'd3-array';
import { inverse } from 'ml-matrix';
import type { RetrievalTerm } from '../../shared/api/session';
import { neutralField } from '../../shared/model/field-names';
import { floats } from '../kernels/workspace';
import { SHORT_WAVE } from '../physics/infrared/bands';
import type { ClearSky, Fields, Scene, Setting, Simulated } from '../physics/scene';
import { SUNSET_DEG } from '../physics/sun';
import { type Problem, Solution, solveMtls, solveOem } from './inversion';
import type { PixelStep, Retrieval, RetrievalResult } from './retrieval';

const MODIS_BANDS = ['bt37', 'bt40', 'bt85', 'bt12', 'bt134', 'bt136'];
const WINDOW_BANDS = ['bt37', 'bt40', 'bt85', 'bt11', 'bt12'];
/** The paper's noise for Aqua; 11 µm, which it does not use, borrows that of 12 µm. */
const NOISE_K: Record<string, number> = {
  bt37: 0.0247,
  bt40: 0.0212,
  bt85: 0.0234,
  bt11: 0.0267,
  bt12: 0.0267,
  bt134: 0.0757,
  bt136: 0.1175,
};

const GAMMA: Setting = {
  key: 'mtls.gamma',
  label: 'γ² (a guess)',
  standard: 1,
  options: { 1: '‖Δy‖', 2: '‖Δy‖²', 0: '1' },
};
const PRIOR_SST: Setting = { key: 'oem.prior_sst', label: 'Prior SST error (K)', standard: 1 };
const PRIOR_VAPOUR: Setting = {
  key: 'oem.prior_ln_tcwv',
  label: 'Prior ln(water vapour) error',
  standard: 0.15,
};

/** The paper's six for MODIS, else the window bands. In sunlight 11 µm replaces those near 4 µm. */
function bandSets({ bands }: ClearSky): { night: string[]; day: string[] } {
  const has = (band: string): boolean => bands.includes(band);
  const night = MODIS_BANDS.every(has) ? MODIS_BANDS : WINDOW_BANDS.filter(has);
  const day = [...new Set([...night, 'bt11'])].filter(
    (band) => has(band) && !SHORT_WAVE.includes(band),
  );
  return { night, day };
}

/** Solves one set of bands. With `like`, it keeps that solution's gain, to show each band's part. */
type Solver = (problem: Problem, solution: Solution, like?: Solution) => Solution;
type SolverFor = (scene: Fields, bands: string[]) => Solver;

export function oemPrecision(bands: string[], extraError: ClearSky['extraError']): Float64Array {
  const ownVariance = (band: string): number =>
    NOISE_K[band] ** 2 + (band === 'bt37' ? 0.15 : 0.1) ** 2;
  const covariance = bands.map((first) =>
    bands.map((second) => extraError(first, second) + (first === second ? ownVariance(first) : 0)),
  );
  return Float64Array.from(inverse(covariance).to1DArray());
}

const mtlsSolver: SolverFor = (scene) => {
  const gammaPower = scene.setting(GAMMA);
  return (problem, solution, like) => solveMtls(problem, gammaPower, solution, like?.lambda);
};

const oemSolver: SolverFor = (scene, bands) => {
  const { extraError, lnVapourError = 0 } = scene.clearSky as ClearSky;
  const covariances = {
    precision: oemPrecision(bands, extraError),
    priorSstK: scene.setting(PRIOR_SST),
    priorLnVapour: Math.max(scene.setting(PRIOR_VAPOUR), lnVapourError),
  };
  return (problem, solution) => solveOem(problem, covariances, solution);
};

/** Poses the problem of any pixel. It reuses its objects. */
function problemReader(
  scene: Scene,
  solverFor: SolverFor,
): (index: number) => { bands: string[]; problem: Problem; solve: Solver } {
  const clearSky = scene.clearSky as ClearSky;
  const sun = scene.values('solar_zenith');
  const sets = bandSets(clearSky);
  const shortWave = sets.night
    .filter((band) => SHORT_WAVE.includes(band))
    .map((band) => scene.values(band));
  const [night, day] = [sets.night, sets.day].map((bands) => {
    const column = (): Float64Array => new Float64Array(bands.length);
    return {
      bands,
      problem: { departures: column(), perSst: column(), perLnVapour: column() },
      solve: solverFor(scene, bands),
      observed: bands.map((band) => scene.values(band)),
      simulated: undefined as Simulated[] | undefined,
    };
  });

  return (index) => {
    let isNight = sun[index] >= SUNSET_DEG;
    for (const values of shortWave) isNight &&= !Number.isNaN(values[index]);
    const set = isNight ? night : day;
    set.simulated ??= set.bands.map((band) => clearSky.simulate(scene, band));
    const { problem, observed, simulated } = set;
    for (let at = 0; at < observed.length; at++) {
      problem.departures[at] = observed[at][index] - simulated[at].btK[index];
      problem.perSst[at] = simulated[at].perSst[index];
      problem.perLnVapour[at] = simulated[at].perLnVapour[index];
    }
    return set;
  };
}

/** The same choice of bands and the same solver, for a pixel that is given by its values. */
function pixelStep(scene: Fields, solverFor: SolverFor): PixelStep {
  const sets = bandSets(scene.clearSky as ClearSky);
  const shortWave = sets.night.filter((band) => SHORT_WAVE.includes(band));
  const night = { bands: sets.night, solve: solverFor(scene, sets.night) };
  const day = { bands: sets.day, solve: solverFor(scene, sets.day) };
  return (states, solarZenithDeg) => {
    const isNight = solarZenithDeg >= SUNSET_DEG && shortWave.every((band) => band in states);
    const { bands, solve } = isNight ? night : day;
    const [departures, perSst, perLnVapour] = (
      ['departureK', 'perSst', 'perLnVapour'] as const
    ).map((part) => new Float64Array(bands.map((band) => states[band]?.[part] ?? Number.NaN)));
    return solve({ departures, perSst, perLnVapour }, new Solution()).sstK;
  };
}

function physical(
  solverFor: SolverFor,
  hasChiSquare: boolean,
): Pick<Retrieval, 'needs' | 'compute' | 'explain' | 'stepFor' | 'citation'> {
  const guessOf = (scene: Scene): Float32Array =>
    scene.values((scene.clearSky as ClearSky).guessField);

  function compute(scene: Scene): RetrievalResult {
    const [problemAt, guess, solution] = [
      problemReader(scene, solverFor),
      guessOf(scene),
      new Solution(),
    ];
    const [sst, errors, freedom, sensitivity] = range(4).map(() => floats(guess.length));
    const chiSquares = floats(hasChiSquare ? guess.length : 0);
    for (let index = 0; index < sst.length; index++) {
      const { problem, solve } = problemAt(index);
      solve(problem, solution);
      sst[index] = guess[index] + solution.sstK;
      errors[index] = solution.error;
      freedom[index] = solution.freedom;
      sensitivity[index] = solution.sensitivity;
      if (hasChiSquare) chiSquares[index] = solution.chiSquare;
    }
    return {
      sst,
      sst_uncertainty: errors,
      degrees_of_freedom: freedom,
      sst_sensitivity: sensitivity,
      chi_square: chiSquares,
    };
  }

  function explain(scene: Scene, index: number): RetrievalTerm[] {
    const { bands, problem, solve } = problemReader(scene, solverFor)(index);
    const whole = solve(problem, new Solution());
    const parts = bands.map((band, at) => ({
      name: `${scene.label(band).replace(' temperature', '')} departure`,
      coefficient: solve(
        { ...problem, departures: problem.departures.map((_, other) => Number(other === at)) },
        new Solution(),
        whole,
      ).sstK,
      predictor: problem.departures[at],
    }));
    return [
      { name: 'first guess', coefficient: 1, predictor: guessOf(scene)[index] },
      ...parts,
    ].map((part) => ({ ...part, contribution: part.coefficient * part.predictor }));
  }

  return {
    needs: ['bt11_departure', 'bt12_departure', 'solar_zenith'],
    compute,
    explain,
    stepFor: (scene) => pixelStep(scene, solverFor),
    citation: `Koner & Harris 2016, ${hasChiSquare ? 'eqs. 3 and 4' : 'eqs. 1 and 2'}`,
  };
}

const FREEDOM = { name: 'degrees_of_freedom', label: 'Degrees of freedom', units: '' };
const SENSITIVITY = neutralField('sst_sensitivity');
const BY_DAY =
  'A departure is observed minus simulated. The paper treats MODIS at night. Other sensors use their window bands; by day, or where they are missing, those near 4 µm give way to 11 µm.';

export const mtls: Retrieval = {
  id: 'mtls',
  name: 'MTLS',
  family: 'mtls',
  notes: [
    'The paper does not define γ. Our guess is γ² = ‖Δy‖, with a natural logarithm; the recipe can change it.',
    'sst_sensitivity is the averaging kernel, with λ held. λ itself moves with the departures, so the full response to a change of SST can be very different.',
    'The analytic error mixes SST with ln(water vapour), and is a ranking more than an error bar.',
    BY_DAY,
  ],
  settings: [GAMMA],
  diagnostics: [
    { name: 'sst_uncertainty', label: 'MTLS analytic error', units: 'K' },
    FREEDOM,
    { ...SENSITIVITY, label: `${SENSITIVITY.label}, λ held` },
  ],
  ranking: {
    field: 'sst_uncertainty',
    leastShare: 0.1,
    edges: () => range(1, 10).map((tenth) => tenth / 10),
  },
  ...physical(mtlsSolver, false),
};

/** Ten bins, whose even edges run from the 20th percentile or the 100th pixel to the 95th. */
function chiSquareEdges(sorted: Float32Array): number[] {
  const at = (rank: number): number =>
    sorted[Math.max(0, Math.min(sorted.length, Math.ceil(rank)) - 1)];
  const last = at(0.95 * sorted.length);
  const first = Math.min(last, at(Math.max(0.2 * sorted.length, 100)));
  return range(9).map((step) => first + ((last - first) * step) / 8);
}

export const oem: Retrieval = {
  id: 'oem',
  name: 'Optimal estimation',
  family: 'oem',
  notes: [
    "The prior errors are our choice, and the channel errors are Aqua's with the paper's model errors.",
    'χ² uses the residual after the fit; eq. 4 prints the one before it.',
    BY_DAY,
  ],
  settings: [PRIOR_SST, PRIOR_VAPOUR],
  diagnostics: [
    { name: 'sst_uncertainty', label: 'OEM SST uncertainty', units: 'K' },
    FREEDOM,
    SENSITIVITY,
    { name: 'chi_square', label: 'Chi-square', units: '' },
  ],
  ranking: { field: 'chi_square', leastShare: 0.05, edges: chiSquareEdges },
  ...physical(oemSolver, true),
};
