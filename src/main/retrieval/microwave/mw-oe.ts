/** Microwave optimal estimation over a swath. */
import type { RetrievalTerm } from '../../../shared/api/session';
import { neutralField } from '../../../shared/model/field-names';
import { formatCount } from '../../../shared/model/format';
import { MICROWAVE_CHANNELS } from '../../physics/microwave/frequencies';
import { optionalValues, type Scene, type Setting, type WholeScene } from '../../physics/scene';
import type { Retrieval, RetrievalResult } from '../retrieval';
import { CLOUD, Estimator, PRIOR_ERRORS, SST, VAPOUR, WIND } from './optimal-estimation';

const UNCERTAINTY_PER_RMSE = 0.55;
const AMSRE_OFFSETS_K = [
  0.3524, 0.0793, -0.1093, -0.7521, 0.6228, 0.2794, 0.02, -0.2669, -0.354, 0.1464,
];

const OFFSETS: Setting = {
  key: 'mw-oe.offsets',
  label: 'Channel offsets',
  standard: 0,
  options: { 0: 'none', 1: "DMI's for AMSR-E" },
};

/** In the order of the state. Where the field is missing, a guess stands in, loose enough not to matter. */
const PRIORS = [
  { field: 'wind_speed', guess: 7, error: 10 },
  { field: 'tcwv', guess: 25, error: 30 },
  { field: 'cloud_liquid_water', guess: 0.1, error: PRIOR_ERRORS[CLOUD] },
  { field: 'sst_reference', guess: 290, error: 20 },
];

/** Returns a function that solves one pixel, or gives undefined if an input is missing there. */
function solver(scene: Scene): (index: number) => Estimator | undefined {
  const estimator = new Estimator();
  const channels = MICROWAVE_CHANNELS.map((name) => scene.values(name));
  const priors = PRIORS.map(({ field }) => optionalValues(scene, field));
  const incidence = scene.values('sensor_zenith');
  const offsetShare = scene.setting(OFFSETS);
  return (index) => {
    estimator.incidenceDeg = incidence[index];
    let total = incidence[index];
    for (let at = 0; at < channels.length; at++) {
      estimator.observedK[at] = channels[at][index] + offsetShare * AMSRE_OFFSETS_K[at];
      total += channels[at][index];
    }
    if (Number.isNaN(total)) return undefined;
    for (let at = 0; at < priors.length; at++) {
      const known = priors[at]?.[index] ?? Number.NaN;
      estimator.prior[at] = Number.isNaN(known) ? PRIORS[at].guess : known;
      estimator.priorErrors[at] = Number.isNaN(known) ? PRIORS[at].error : PRIOR_ERRORS[at];
    }
    estimator.solve();
    return Number.isFinite(estimator.rmseK) ? estimator : undefined;
  };
}

const RESULTS: Record<string, (solved: Estimator) => number> = {
  sst: ({ state }) => state[SST],
  sst_uncertainty: ({ rmseK }) => UNCERTAINTY_PER_RMSE * rmseK,
  rmse_tb: ({ rmseK }) => rmseK,
  wind_retrieved: ({ state }) => state[WIND],
  tcwv_retrieved: ({ state }) => state[VAPOUR],
  cloud_water_retrieved: ({ state }) => state[CLOUD],
  sst_sensitivity: ({ sensitivity }) => sensitivity,
  converged: ({ converged }) => Number(converged),
};

function compute(scene: Scene): RetrievalResult {
  const solve = solver(scene);
  const pixels = scene.rows * scene.cols;
  const parts = Object.entries(RESULTS).map(([name, read]) => ({
    name,
    read,
    values: new Float32Array(pixels).fill(Number.NaN),
  }));
  for (let index = 0; index < pixels; index++) {
    const solved = solve(index);
    if (solved) for (const { read, values } of parts) values[index] = read(solved);
  }
  return Object.fromEntries(parts.map(({ name, values }) => [name, values]));
}

function explain(scene: Scene, index: number): RetrievalTerm[] {
  const solved = solver(scene)(index);
  const channels = MICROWAVE_CHANNELS.map((name, at) => ({
    name: `${scene.label(name).replace(' temperature', '')} departure`,
    coefficient: solved?.sstGain(at) ?? Number.NaN,
    predictor: solved?.innovationK[at] ?? Number.NaN,
  }));
  return [
    { name: 'prior', coefficient: 1, predictor: solved?.prior[SST] ?? Number.NaN },
    ...channels,
  ].map((term) => ({ ...term, contribution: term.coefficient * term.predictor }));
}

function assumptions(scene: WholeScene): string[] {
  return PRIORS.filter((_, at) => at !== CLOUD).flatMap(({ field, guess, error }) => {
    const gaps = optionalValues(scene, field)?.filter(Number.isNaN).length;
    if (gaps === 0) return [];
    const where = gaps ? `On ${formatCount(gaps)} pixels there` : 'There';
    return `${where} is no ${scene.label(field)} for a prior, so it is ${guess} ± ${error} ${neutralField(field).units}, which leaves the SST noisier.`;
  });
}

export const mwOe: Retrieval = {
  id: 'mw-oe',
  name: 'Microwave optimal estimation',
  citation: 'Høyer et al. 2019, section 1.2.5',
  family: 'mw-oe',
  needs: [...MICROWAVE_CHANNELS, 'sensor_zenith'],
  notes: [
    "The forward model lacks DMI's fitted correction, which moves their SST by 0.1 to 0.3 K. The channel errors are AMSR-E's, and the salinity is 35.",
  ],
  gap: 'the iteration ran away',
  settings: [OFFSETS],
  diagnostics: [
    { name: 'sst_uncertainty', label: 'SST uncertainty (0.55 × RMSE_TB)', units: 'K' },
    ...Object.keys(RESULTS).slice(2).map(neutralField),
  ],
  assumptions,
  compute,
  explain,
};
