/** Each case is a row of OBPG's flag table; GHRSST quality is 5 minus OBPG's level. */

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fresnelReflectance, glintCoefficient } from '../../src/main/physics/glint';
import { probePixel } from '../../src/main/questions/probe';
import { summariseResult } from '../../src/main/questions/result-summary';
import { FAILED, PASSED } from '../../src/main/screening/evaluate';
import { planStore } from '../../src/main/threads/store';
import { memoryGranule, runOn } from '../support/memory-swath';

/** NLSST gives 299.1 K here, and SST4 299.2 K. */
const NIGHT = {
  bt37: 297,
  bt39: 296.8,
  bt40: 294.7,
  bt11: 295.4,
  bt12: 294.4,
  sst_reference: 299,
  sensor_zenith: 0,
  solar_zenith: 120,
};
const DAY = {
  ...NIGHT,
  solar_zenith: 50,
  sensor_azimuth: 0,
  solar_azimuth: 0,
  red_reflectance: 0.02,
};

/** A field that is `by` higher at one neighbour of the probed pixel, `away` columns off. */
const bump =
  (base, by, away = 1) =>
  (row, col) =>
    row === 3 && col === 3 + away ? base + by : base;

const probe = (values, recipe = {}, options = {}, col = 3) =>
  probePixel(runOn(memoryGranule(values, options), recipe), [], 3, col);
const failedIds = ({ tests }) =>
  tests.filter(({ outcome }) => outcome === 'failed').map(({ id }) => id);

test.each([
  ['clear night', NIGHT, [], 5],
  ['clear day', DAY, [], 5],
  ['land', { ...NIGHT, land: 1 }, ['ISMASKED'], 1],
  ['no 12 µm value', { ...NIGHT, bt12: Number.NaN }, ['BTBAD'], 0],
  ['3.7 µm over 37 °C at night', { ...NIGHT, bt37: 310.2 }, ['BTRANGE'], 2],
  ['3.7 µm over 37 °C by day', { ...DAY, bt37: 310.2 }, [], 5],
  ['3.7 µm under -4 °C by day', { ...DAY, bt37: 269 }, ['BTRANGE'], 2],
  ['negative split', { ...DAY, bt11: 298, bt12: 298.1 }, ['BTDIFF'], 5],
  ['SST under -1.8 °C', { ...DAY, bt11: 269.5, bt12: 269.4, sst_reference: 271 }, ['SSTRANGE'], 2],
  ['3.5 K cold', { ...NIGHT, sst_reference: 303.1 }, ['SSTREFDIFF'], 3],
  [
    '6 K cold',
    { ...NIGHT, sst_reference: 306, bt39: 297.5, bt40: 295.4 },
    ['SSTREFDIFF', 'SSTREFVDIFF'],
    2,
  ],
  ['3.6 K warm at night', { ...NIGHT, sst_reference: 295 }, ['SSTREFDIFF'], 3],
  ['3.6 K warm by day', { ...DAY, sst_reference: 295 }, [], 5],
  ['1.6 K cold', { ...NIGHT, sst_reference: 301 }, [], 5],
  ['1.6 K cold in the dust box', { ...NIGHT, sst_reference: 301, lon: -30 }, ['SSTREFDIFF'], 3],
  [
    'no reference at the pixel, which the climatology then stands in for',
    { ...NIGHT, sst_reference: Number.NaN },
    [],
    5,
  ],
  ['SST4 0.9 K warmer, as under a clear sky', { ...NIGHT, bt39: 297.5, bt40: 295.2 }, [], 5],
  ['SST4 0.9 K warmer than that', { ...NIGHT, bt39: 298.16, bt40: 295.86 }, ['SST4DIFF'], 4],
  [
    'SST4 1.5 K warmer than that',
    { ...NIGHT, bt39: 298.86, bt40: 296.76 },
    ['SST4DIFF', 'SST4VDIFF'],
    3,
  ],
  ['SST4 1.5 K colder', { ...NIGHT, bt39: 295.2, bt40: 293.1 }, [], 5],
  ['range of exactly 0.7 K', { ...NIGHT, bt11: bump(295.4, 0.7) }, [], 5],
  ['range of 0.8 K at 12 µm', { ...NIGHT, bt12: bump(294.4, 0.8) }, ['BTNONUNIF'], 4],
  ['range of 1.3 K', { ...NIGHT, bt11: bump(295.4, 1.3) }, ['BTNONUNIF', 'BTVNONUNIF'], 2],
  ['the same two columns away', { ...NIGHT, bt11: bump(295.4, 1.3, 2) }, [], 5],
  ['a missing neighbour', { ...NIGHT, bt11: bump(295.4, Number.NaN) }, [], 5],
  ['4 µm range at night', { ...NIGHT, bt40: bump(294.7, 0.8) }, ['BT4NONUNIF'], 4],
  [
    'both ranges',
    { ...NIGHT, bt40: bump(294.7, 0.8), bt12: bump(294.4, 0.8) },
    ['BTNONUNIF', 'BT4NONUNIF'],
    3,
  ],
  ['uneven red', { ...DAY, red_reflectance: bump(0.02, 0.02) }, [], 5],
  [
    'uneven red and cold',
    { ...DAY, red_reflectance: bump(0.02, 0.02), sst_reference: 301 },
    ['REDNONUNIF'],
    3,
  ],
  ['bright red and cold', { ...DAY, red_reflectance: 0.06, sst_reference: 301 }, ['REDBRIGHT'], 4],
  [
    'the same in glint',
    { ...DAY, red_reflectance: 0.06, sst_reference: 301, solar_zenith: 5 },
    ['GLINT'],
    4,
  ],
  ['55°', { ...DAY, sensor_zenith: 55 }, [], 5],
  ['56°', { ...DAY, sensor_zenith: 56 }, ['HISENZ'], 4],
  ['76°', { ...DAY, sensor_zenith: 76 }, ['HISENZ', 'VHISENZ'], 2],
])('MODIS, %s', (_, values, failed, quality) => {
  const result = probe(values);
  expect(failedIds(result)).toEqual(failed);
  expect(result.values.quality).toBe(quality);
});

test('VIIRS has a 5 × 5 window, a 65° limit and a two-sided short-wave test', () => {
  const viirs = (values) => failedIds(probe(values, {}, { sensor: 'VIIRS' }));
  expect(viirs({ ...DAY, bt11: bump(295.4, 0.8, 2) })).toEqual(['BTNONUNIF']);
  expect(viirs({ ...DAY, sensor_zenith: 66 })).toEqual(['HISENZ', 'VHISENZ']);
  expect(viirs({ ...NIGHT, bt37: 295 })).toEqual(['SST4DIFF', 'SST4VDIFF', 'CLOUDNIGHT']);
});

test.each([
  ['Aqua', [0, 1, 1352, 1353]],
  ['Terra', [0, 1, 1350, 1351, 1352, 1353]],
])('%s loses the outer columns', (platform, lost) => {
  const levels = runOn(memoryGranule(NIGHT, { rows: 2, cols: 1354, platform })).scene.values(
    'quality',
  );
  expect([...levels.subarray(0, 1354).keys()].filter((col) => levels[col] === 2)).toEqual(lost);
});

test('the 4 µm product is judged on its own bands and is never good by day', () => {
  const sst4 = { retrieval: 'modis-sst4' };
  expect(failedIds(probe({ ...NIGHT, bt11: bump(295.4, 2) }, sst4))).toEqual([]);
  expect(failedIds(probe({ ...NIGHT, bt39: bump(296.8, 0.8) }, sst4))).toEqual(['BTNONUNIF']);
  expect(probe(DAY, sst4).values.quality).toBe(2);
});

test('a test reports its value and limit, and follows its threshold', () => {
  const values = { ...NIGHT, bt11: bump(295.4, 1.43) };
  const severe = (recipe) => probe(values, recipe).tests.find(({ id }) => id === 'BTVNONUNIF');
  expect(severe({})).toMatchObject({
    outcome: 'failed',
    limit: 1.2,
    value: expect.closeTo(1.43, 3),
  });
  expect(severe({ thresholds: { 'BTVNONUNIF.max': 1.9 } })).toMatchObject({
    outcome: 'passed',
    limit: 1.9,
  });
});

test('what cannot run is never shown as passed', () => {
  const { tests, assumptions } = probe({
    ...NIGHT,
    bt39: undefined,
    bt11: (row, col) => (row === 3 && col === 3 ? 295.4 : Number.NaN),
  });
  const reasons = Object.fromEntries(
    tests
      .filter(({ outcome, applies }) => outcome === 'not-run' && applies)
      .map(({ id, reason }) => [id, reason]),
  );
  expect(reasons).toMatchObject({
    CLOUD: expect.stringMatching(/^no .* in the open files/),
    BT4REFDIFF: 'no 3.9 µm temperature in the open files',
    SST4DIFF: 'no 3.9 µm temperature in the open files',
    BTNONUNIF: 'no valid neighbour',
  });
  expect(assumptions.join()).toMatch(/not run:.*Cloud decision tree/);
});

test.each([
  ['HISENZ.max', 40, ['HISENZ']],
  // These tests apply only outside glint.
  ['GLINT.max', 0.1, ['BTRANGE', 'REDNONUNIF', 'CLOUD', 'GLINT', 'REDBRIGHT']],
])('a changed %s reruns only the tests that follow it', (key, value, expected) => {
  planStore(false);
  const granule = memoryGranule(NIGHT);
  runOn(granule).testRuns();
  const changed = runOn(granule, { thresholds: { [key]: value } });
  const rerun = [];
  for (const one of changed.resolved.tests) {
    const { unavailable } = one;
    // A test's declaration is looked at only if it is run.
    Object.defineProperty(one, 'unavailable', {
      get: () => rerun.push(one.id) && unavailable,
      configurable: true,
    });
  }
  changed.scene.sweep((scene) => changed.screening.judge(scene));
  expect(rerun).toEqual(expected);
});

test('the inspector and the bulk run agree on any pixel that has data', () => {
  const offsets = fc.array(
    fc.oneof(
      { weight: 9, arbitrary: fc.integer({ min: -150, max: 150 }) },
      fc.constant(Number.NaN),
    ),
    { minLength: 97, maxLength: 97 },
  );
  const property = fc.property(offsets, fc.constantFrom(50, 120), (noise, solar_zenith) => {
    const noisy = ['bt11', 'bt12', 'bt39', 'sst_reference'].map((name, at) => [
      name,
      (row, col) => DAY[name] + noise[(row * 7 + col + 13 * at) % 97] / 100,
    ]);
    const run = runOn(memoryGranule({ ...DAY, solar_zenith, ...Object.fromEntries(noisy) }));
    const outcomes = run.resolved.tests.map((one) =>
      run.scene.gather(Uint8Array, (scene) => run.screening.judgeOne(scene, one).outcomes()),
    );
    for (let index = 0; index < 49; index += 3) {
      if (['bt11', 'bt12'].every((band) => run.scene.whyMissing(band, index))) continue;
      const bulk = outcomes.map(
        (all) => ({ [PASSED]: 'passed', [FAILED]: 'failed' })[all[index]] ?? 'not-run',
      );
      expect(
        probePixel(run, [], Math.floor(index / 7), index % 7).tests.map(({ outcome }) => outcome),
      ).toEqual(bulk);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test('glint peaks in the mirror direction, at the Cox-Munk value for a level facet', () => {
  // Water reflects ((n − 1) / (n + 1))² at normal incidence.
  expect(fresnelReflectance(1, { real: 1.334, imaginary: 0 })).toBeCloseTo(0.020478, 5);
  const glint = (zenith, azimuthDifferenceDeg) =>
    glintCoefficient({
      sensorZenithDeg: zenith,
      solarZenithDeg: zenith,
      azimuthDifferenceDeg,
      windMs: 5,
    });
  expect(glint(0, 0)).toBeCloseTo(0.020478 / (4 * Math.PI * 0.0286), 4);
  expect(glint(30, 180)).toBeGreaterThan(0.05);
  expect(glint(30, 0)).toBeLessThan(1e-5);
});

test('a test that caps quality at 4 says which others then lower it to 3', () => {
  const values = { ...NIGHT, bt40: bump(294.7, 0.8), bt12: bump(294.4, 0.8) };
  const { tests } = summariseResult(runOn(memoryGranule(values), {}));
  expect(tests.find(({ id }) => id === 'BTNONUNIF').effect_note).toMatch(/"4 µm uniformity".*to 3/);
});
