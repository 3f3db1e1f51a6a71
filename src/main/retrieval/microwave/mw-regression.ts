/** The two-step microwave regression over a swath. */

import { InputError } from '../../../shared/model/errors';
import { neutralField } from '../../../shared/model/field-names';
import { ZERO_CELSIUS_K } from '../../../shared/model/units';
import { MICROWAVE_CHANNELS } from '../../physics/microwave/frequencies';
import { optionalValues, type Scene } from '../../physics/scene';
import type { Retrieval } from '../retrieval';
import coefficients from './coefficients.json';
import {
  type Observation,
  REGRESSION_CHANNELS,
  type Sets,
  SST_TERM_NAMES,
  TwoStep,
  UNCERTAINTY_TERMS,
  WIND_TERM,
  WIND_TERMS,
} from './two-step';

export const SHIPPED_SETS: Sets = coefficients;

/** Returns a function that gives any pixel's or row's observation. */
export function observationReader(
  valuesOf: (name: string) => ArrayLike<number> | undefined,
): (index: number) => Observation {
  const channels = REGRESSION_CHANNELS.map(valuesOf);
  const [incidence, direction, lat, ascending, sun] = [
    'sensor_zenith',
    'relative_wind_direction',
    'lat',
    'ascending',
    'solar_zenith',
  ].map(valuesOf);
  return (index) => ({
    temperaturesK: channels.map((values) => values?.[index] ?? Number.NaN),
    incidenceDeg: incidence?.[index] ?? Number.NaN,
    relativeWindDeg: direction?.[index] ?? Number.NaN,
    latDeg: lat?.[index] ?? Number.NaN,
    ascending: ascending?.[index] ?? Number.NaN,
    solarZenithDeg: sun?.[index] ?? Number.NaN,
  });
}

function checkSets(sets: Sets): void {
  const sizes: Record<string, number> = {
    wind: WIND_TERMS,
    lat: SST_TERM_NAMES.length,
    sst: SST_TERM_NAMES.length,
    random: UNCERTAINTY_TERMS,
    local: UNCERTAINTY_TERMS,
  };
  const odd = ['wind', 'sst', 'random', 'local', ...Object.keys(sets)].find(
    (name) => !sets[name] || sets[name].length !== sizes[name.split(' ')[0]],
  );
  if (odd)
    throw new InputError(`the coefficients "${odd}" are missing, or do not suit mw-regression`);
}

function withSets(sets: Sets): Pick<Retrieval, 'needs' | 'compute' | 'explain' | 'sets'> {
  checkSets(sets);
  const model = new TwoStep(sets);
  const terms = new Float64Array(SST_TERM_NAMES.length);
  const readerOf = (scene: Scene): ReturnType<typeof observationReader> =>
    observationReader((name) => optionalValues(scene, name));
  const uses = (term: number): boolean => sets.sst[term] !== 0;
  return {
    sets,
    needs: [
      ...(uses(WIND_TERMS) ? REGRESSION_CHANNELS : MICROWAVE_CHANNELS),
      ...(uses(WIND_TERM + 1) ? ['relative_wind_direction'] : []),
      'sensor_zenith',
      'lat',
    ],
    compute(scene) {
      const observationAt = readerOf(scene);
      const [sst, wind, random, local, total] = Array.from(
        { length: 5 },
        () => new Float32Array(scene.rows * scene.cols),
      );
      for (let index = 0; index < sst.length; index++) {
        const observation = observationAt(index);
        sst[index] = model.sstK(observation, terms);
        wind[index] = Number.isNaN(sst[index]) ? Number.NaN : terms[WIND_TERM];
        [random[index], local[index]] = model.uncertaintiesK(sst[index], wind[index], observation);
        total[index] = Number.isNaN(sst[index])
          ? Number.NaN
          : Math.sqrt(random[index] ** 2 + local[index] ** 2);
      }
      return {
        sst,
        wind_retrieved: wind,
        uncertainty_random: random,
        uncertainty_local: local,
        sst_uncertainty: total,
      };
    },
    explain(scene, index) {
      const observation = readerOf(scene)(index);
      model.sstK(observation, terms);
      const parts = SST_TERM_NAMES.map((name, at) => ({
        name,
        coefficient: model.blend(observation, terms, (set) => set[at]),
        predictor: terms[at],
      }));
      return [...parts, { name: '°C to K', coefficient: ZERO_CELSIUS_K, predictor: 1 }]
        .filter(({ coefficient }) => coefficient !== 0)
        .map((part) => ({ ...part, contribution: part.coefficient * part.predictor }));
    },
  };
}

export const mwRegression: Retrieval = {
  id: 'mw-regression',
  name: 'Microwave two-step regression',
  citation: 'Høyer et al. 2019, section 1.2.5',
  family: 'mw-regression',
  notes: [
    "The paper's coefficients are unpublished. These were trained on our forward model with simulated errors, not on measurements, and without 89 GHz or wind direction. Retrain them with fit.",
  ],
  gap: 'a 23.8 GHz temperature of 290 K or more',
  diagnostics: [
    { name: 'sst_uncertainty', label: 'Regression SST uncertainty', units: 'K' },
    ...['uncertainty_random', 'uncertainty_local', 'wind_retrieved'].map(neutralField),
  ],
  withSets,
  ...withSets(SHIPPED_SETS),
};
