/** Our clear-sky model and the retrievals against CRTM's simulations. */
import { join } from 'node:path';
import { deviation, mean } from 'd3-array';
import { randomLcg, randomNormal } from 'd3-random';
import { beforeAll, describe, expect, test } from 'vitest';
import { readReference } from '../../scripts/infrared/tables';
import { heldOutModels, measureErrors } from '../../scripts/infrared/train';
import { MODELLED } from '../../src/main/physics/infrared/bands';
import { guessProfile, observe, simulate } from '../../src/main/physics/infrared/model';
import {
  pressureAtHeight,
  saturationHpa,
  scaleVapour,
} from '../../src/main/physics/infrared/profile';
import {
  channelIndex,
  channelNamed,
  clearSplitK,
  MODEL,
} from '../../src/main/physics/infrared/trained';
import { sstAt } from '../../src/main/retrieval/equation';
import { Solution, solveMtls, solveOem } from '../../src/main/retrieval/inversion';
import { oemPrecision } from '../../src/main/retrieval/physical';
import { RETRIEVALS } from '../../src/main/retrieval/retrievals';
import { memoryGranule, runOn } from '../support/memory-swath';
import { infraredTable } from '../support/reference-tables';
import { hasShared, SHARED } from '../support/samples';

const rms = (values) => Math.sqrt(mean(values, (value) => value * value));
const formOf = (id) => RETRIEVALS.find((one) => one.id === id).form;
const ABSORBING = /modis_(27|28|33|34)/;
const SHORT_WAVE = /modis_2[02]|m12|3b|virs_3/;

test.each([
  [253.15, 1.25292],
  [300, 35.3151],
])('saturation at %d K is %d hPa', (kelvin, hpa) => {
  expect(saturationHpa(kelvin)).toBeCloseTo(hpa, 4);
});

test('tie points give what the model gives at each pixel, beside land and at the edge', () => {
  const zenith = (col) => Math.abs(col - 676.5) * (65 / 677);
  const sst = (row, col) =>
    col >= 300 && col < 400 ? Number.NaN : 295 + (row === 21 && col === 1100 ? 1.5 : 0);
  const tcwv = (_, col) => 20 + col / 100;
  const granule = memoryGranule(
    { bt11: 0, bt12: 0, lat: 20, sensor_zenith: (_, col) => zenith(col), sst_reference: sst, tcwv },
    { rows: 45, cols: 1354 },
  );
  const departures = runOn(granule).field('bt12_departure');
  for (const [row, col] of [
    [0, 0],
    [44, 1353],
    [10, 299],
    [30, 400],
    [7, 677],
    [21, 1100],
  ]) {
    const state = {
      sstK: sst(row, col),
      tcwvMm: tcwv(row, col),
      latDeg: 20,
      windMs: 5,
      secant: 1 / Math.cos((zenith(col) * Math.PI) / 180),
    };
    // The air follows the sea around a pixel, not the pixel's own.
    const air = guessProfile(MODEL, { ...state, sstK: 295 });
    const [{ btK }] = observe([channelNamed('modis_32')], air, state);
    expect(Math.abs(departures.values()[row * 1354 + col] + btK)).toBeLessThan(0.03);
    expect(departures.pixel(row * 1354 + col).value).toBe(departures.values()[row * 1354 + col]);
  }
  expect(departures.pixel(350).missing).toMatch(/no reference SST/);
});

describe.skipIf(!hasShared)('against CRTM', () => {
  let reference;
  let heldOut;
  beforeAll(() => {
    reference = readReference(join(SHARED, 'reference/infrared'));
    heldOut = heldOutModels(reference);
  }, 300_000);

  test('cross-validated errors meet their targets, and are those that ship with the model', () => {
    const { withProfileK, guessedCovarianceK2 } = measureErrors(heldOut);
    for (const [at, { name }] of MODEL.channels.entries()) {
      expect(withProfileK[at], name).toBeLessThanOrEqual(ABSORBING.test(name) ? 0.3 : 0.12);
      const guessedK = Math.sqrt(guessedCovarianceK2[at][at]);
      if (!ABSORBING.test(name))
        expect(guessedK, name).toBeLessThanOrEqual(SHORT_WAVE.test(name) ? 0.45 : 1.25);
      expect(guessedCovarianceK2[at][at]).toBeCloseTo(MODEL.errors.guessedCovarianceK2[at][at], 4);
    }
  });

  test("the shipped model's temperatures, Jacobians and aircraft views", () => {
    const errors = { bt_k: [], dbt_dsst: [], dbt_dlntcwv: [], bt_90hpa_k: [], bt_200hpa_k: [] };
    const windows = MODEL.channels.filter(({ name }) => !ABSORBING.test(name));
    for (const { profile, views, sstK, windMs } of reference.atmospheres.filter(
      (_, at) => at % 5 === 0,
    )) {
      for (const { secant, rows } of views) {
        const view = { sstK, windMs, secant };
        const [high, low] = [90, 200].map((observerHpa) =>
          observe(windows, profile, { ...view, observerHpa }),
        );
        for (const [at, { btK, perSst, perLnVapour }] of simulate(
          windows,
          profile,
          view,
        ).entries()) {
          const ours = [btK, perSst, perLnVapour, high[at].btK, low[at].btK];
          for (const [part, name] of Object.keys(errors).entries())
            errors[name].push(ours[part] - rows[channelIndex(windows[at].name)][name]);
        }
      }
    }
    console.log(
      'rms in window channels:',
      Object.entries(errors)
        .map(([name, values]) => `${name} ${rms(values).toFixed(3)}`)
        .join(', '),
    );
    for (const name of ['bt_k', 'bt_90hpa_k', 'bt_200hpa_k'])
      expect(rms(errors[name])).toBeLessThan(0.12);
    expect(rms(errors.dbt_dsst)).toBeLessThan(0.01);
    expect(rms(errors.dbt_dlntcwv)).toBeLessThan(0.3);
  });

  test("heights follow the table's hydrostatic ones", () => {
    const level = infraredTable('levels.csv.gz').find(
      (row) => row.profile === 1 && row.level === 18,
    );
    expect(pressureAtHeight(reference.atmospheres[0].profile, level.z_km)).toBeCloseTo(200, 0);
  });

  test('the water-vapour test keeps clear skies', () => {
    const inside = reference.atmospheres.flatMap(({ tcwvMm, views }) =>
      views.map(
        ({ zenithDeg, rows }) =>
          Math.abs(
            rows[channelIndex('virs_4')].bt_k -
              rows[channelIndex('virs_5')].bt_k -
              clearSplitK('VIRS', tcwvMm, zenithDeg),
          ) <= 1,
      ),
    );
    console.log(`clear skies inside the water-vapour test: ${(100 * mean(inside)).toFixed(1)} %`);
    expect(mean(inside)).toBeGreaterThan(0.95);
  });

  test('all 16 VIRS coefficient sets give the reference results', () => {
    const checks = infraredTable('equation_checks.csv').filter(
      ({ equation, tropical_0deg_k }) => equation.startsWith('virs') && tropical_0deg_k < 400,
    );
    expect(checks).toHaveLength(16);
    const at = infraredTable('profiles.csv').findIndex(({ source }) => source === 'afgl_tropical');
    const { views, tcwvMm } = reference.atmospheres[at];
    for (const check of checks) {
      const [, table, part, form] = /virs_(\d)(.)_(\w+)/.exec(check.equation);
      for (const zenith of [0, 50]) {
        const { rows } = views.find(({ zenithDeg }) => zenithDeg === zenith);
        const bands = Object.entries(MODELLED.VIRS.channels).map(([band, name]) => [
          band,
          rows[channelIndex(name)].bt_k,
        ]);
        const granule = memoryGranule(
          {
            ...Object.fromEntries(bands),
            sensor_zenith: zenith,
            solar_zenith: part === 'a' ? 30 : 120,
            sst_reference: 300,
            tcwv: tcwvMm,
          },
          { sensor: 'VIRS' },
        );
        const [sst] = runOn(granule, {
          retrieval: `virs-${form}${table === '2' ? '-reynolds' : ''}`,
        })
          .field('sst_retrieved')
          .values();
        expect(Math.abs(sst - check[`tropical_${zenith}deg_k`]), check.equation).toBeLessThan(
          0.0075,
        );
      }
    }
  });

  test('closed loop: every retrieval improves on a perturbed first guess', () => {
    const normal = randomNormal.source(randomLcg(2016))();
    const noiseK = {
      bt37: 0.0247,
      bt39: 0.0212,
      bt40: 0.0212,
      bt85: 0.0234,
      bt11: 0.0267,
      bt12: 0.0267,
      bt134: 0.0757,
      bt136: 0.1175,
    };
    const bands = ['bt37', 'bt40', 'bt85', 'bt12', 'bt134', 'bt136'];
    const indexOf = (band) => channelIndex(MODELLED.MODIS.channels[band]);
    const errors = {};
    const record = (name, error) => {
      errors[name] ??= [];
      errors[name].push(error);
    };
    const precisions = {
      profile: oemPrecision(bands, () => 0),
      'no profile': oemPrecision(
        bands,
        (a, b) => MODEL.errors.guessedCovarianceK2[indexOf(a)][indexOf(b)],
      ),
    };

    for (const [truth, model] of heldOut) {
      for (const { secant, rows } of truth.views.filter(({ zenithDeg }) => zenithDeg <= 58)) {
        const seen = Object.fromEntries(
          Object.entries(noiseK).map(([band, sd]) => [
            band,
            rows[indexOf(band)].bt_k + sd * normal(),
          ]),
        );
        const [sstK, factor, warmer] = [
          truth.sstK + normal(),
          Math.exp(0.15 * normal()),
          0.5 * normal(),
        ];
        record('first guess', sstK - truth.sstK);
        for (const id of ['modis-nlsst', 'modis-sst4'])
          record(
            id,
            sstAt(formOf(id), { ...seen, slant: secant - 1, first_guess: sstK }) - truth.sstK,
          );
        const profiles = {
          profile: {
            ...scaleVapour(truth.profile, factor),
            temperatureK: truth.profile.temperatureK.map((kelvin) => kelvin + warmer),
          },
          'no profile': guessProfile(model, { ...truth, sstK, tcwvMm: truth.tcwvMm * factor }),
        };
        for (const [mode, profile] of Object.entries(profiles)) {
          const simulated = simulate(
            bands.map((band) => model.channels[indexOf(band)]),
            profile,
            { sstK, secant, windMs: truth.windMs },
          );
          const problem = {
            departures: simulated.map(({ btK }, at) => seen[bands[at]] - btK),
            perSst: simulated.map(({ perSst }) => perSst),
            perLnVapour: simulated.map(({ perLnVapour }) => perLnVapour),
          };
          const covariances = { precision: precisions[mode], priorSstK: 1, priorLnVapour: 0.15 };
          record(
            `oem, ${mode}`,
            sstK + solveOem(problem, covariances, new Solution()).sstK - truth.sstK,
          );
          record(`mtls, ${mode}`, sstK + solveMtls(problem, 1, new Solution()).sstK - truth.sstK);
        }
      }
    }
    console.log(
      Object.entries(errors)
        .map(
          ([name, values]) =>
            `${name}: n ${values.length}, bias ${mean(values).toFixed(2)}, sd ${deviation(values).toFixed(2)}, rms ${rms(values).toFixed(2)}`,
        )
        .join('\n'),
    );
    const { 'first guess': guess, ...retrieved } = errors;
    for (const [name, values] of Object.entries(retrieved))
      expect(rms(values), name).toBeLessThan(rms(guess));
  });
});
