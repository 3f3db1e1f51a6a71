/** Limits are worked values of the papers' formulas. All scenes are synthetic. */
import { describe, expect, test } from 'vitest';
import { probePixel } from '../../src/main/questions/probe';
import { memoryGranule, runOn } from '../support/memory-swath';
import { near } from '../support/products';

const NIGHT = {
  bt37: 297,
  bt11: 295,
  bt12: 293,
  sensor_zenith: 0,
  solar_zenith: 120,
  sst_reference: 299,
};
const DAY = { ...NIGHT, solar_zenith: 60, red_reflectance: 0.03, swir_reflectance: 0.01, glint: 0 };

function probe(values, recipe, sensor, [row, col] = [2, 2]) {
  const result = probePixel(runOn(memoryGranule(values, { sensor }), recipe), [], row, col);
  const failed = result.tests.filter(({ outcome }) => outcome === 'failed').map(({ id }) => id);
  return { ...result, failed, ...Object.fromEntries(result.tests.map((one) => [one.id, one])) };
}

describe('the VIRS screen', () => {
  const virs = (values, at) => probe(values, {}, 'VIRS', at);

  test('is the default for VIRS, and passes a clear night and a clear day', () => {
    for (const scene of [NIGHT, DAY]) {
      expect(virs(scene)).toMatchObject({
        failed: [],
        values: { quality: 5 },
        retrieval: { id: 'virs-nlsst' },
      });
    }
  });

  test.each([
    [270, 1.668, 0.00834],
    [275, 1.785, 0.00794],
    [280, 2.182, 0.00932],
    [285, 2.86, 0.0135],
    [288, 3.401, 0.01864],
    [290, 3.5, 0.0241],
    [292, 3.5, 0.03222],
    [295, 3.5, 0.033],
    [305, 3.5, 0.033],
  ])('at T4 = %d K the limits are %d K and %d', (bt11, split, ratio) => {
    const { SPLIT, STRATUS } = virs({ ...NIGHT, bt11 });
    expect(SPLIT.checks[1].limit).toBeCloseTo(split, 3);
    expect(STRATUS.checks[1].limit).toBeCloseTo(ratio, 5);
  });

  test.each([
    [0, 17],
    [10, 16.458],
    [-20, 14.866],
    [30, 12.326],
    [40, 9],
  ])('at %d° the coldest SST is %d °C', (lat, celsius) => {
    expect(virs({ ...NIGHT, lat }).LATITUDE.limit).toBeCloseTo(273.15 + celsius, 3);
  });

  test('the latitude test stops at 40°', () => {
    expect(virs({ ...NIGHT, lat: 50 }).LATITUDE).toMatchObject({
      outcome: 'not-run',
      applies: false,
    });
  });

  test('one cold pixel fails its own 2 × 2 array and no other', () => {
    const scene = { ...NIGHT, bt37: (row, col) => (row === 3 && col === 3 ? 295.5 : 297) };
    expect(virs(scene).failed).toEqual(['UNIFORM3']);
    expect(virs(scene).GROSS3.value).toBe(296.625);
    expect(virs(scene, [4, 3]).failed).toEqual([]);
  });

  test.each([
    [{ ...NIGHT, bt37: 292.9, sst_reference: 296 }, 'STRATUS'],
    [{ ...NIGHT, bt12: 291.4 }, 'SPLIT'],
    [{ ...NIGHT, sst_microwave: 304 }, 'MICROWAVE'],
    [{ ...NIGHT, sst_reference: 305 }, 'REYNOLDS'],
    [{ ...NIGHT, tcwv: 5 }, 'VAPOURSPLIT'],
    [{ ...DAY, red_reflectance: 0.041 }, 'VISIBLE'],
    [{ ...DAY, swir_reflectance: 0.031 }, 'NEARIR'],
    [{ ...DAY, swir_reflectance: (_, col) => 0.001 + 0.011 * (col % 2) }, 'UNIFORM2'],
  ])('%# fails one test', (scene, id) => {
    expect(virs(scene).failed).toEqual([id]);
  });

  test('in glint the reflectance tests are not run', () => {
    const { VISIBLE } = virs({ ...DAY, red_reflectance: 0.3, glint: 0.1 });
    expect(VISIBLE).toMatchObject({ outcome: 'not-run', reason: expect.stringContaining('glint') });
  });

  test('the form changes at a solar zenith of 88°, and day needs no 3.7 µm value', () => {
    const sst = (values) =>
      probe({ ...NIGHT, ...values }, { retrieval: 'virs-mcsst' }, 'VIRS').values.sst_retrieved -
      273.15;
    expect(sst({ solar_zenith: 87.9, bt37: Number.NaN })).toBeCloseTo(
      -280.43 + 1.0248 * 295 + 2.1132 * 2,
      3,
    );
    expect(sst({ solar_zenith: 88 })).toBeCloseTo(
      -262.22 + 0.97044 * 295 - 1.0243 * 2 + 1.2433 * 4,
      3,
    );
  });
});

describe('the cloud and error mask', () => {
  const OBSERVED = {
    bt37: 297,
    bt39: 297,
    bt40: 295,
    bt67: 240,
    bt85: 292,
    bt11: 295,
    bt12: 293,
    bt134: 268,
    bt136: 257,
  };
  /** A user's simulation that equals the observations, with the same Jacobian but for 11 µm. */
  const SIMULATED = Object.fromEntries(
    Object.entries(OBSERVED).flatMap(([band, kelvin], at) => [
      [`${band}_simulated`, kelvin],
      [`${band}_dsst`, band === 'bt11' ? 0.5 : 0.8],
      [`${band}_dlntcwv`, band === 'bt11' ? -4 : -at],
    ]),
  );
  const CLEAR = { ...NIGHT, ...OBSERVED, ...SIMULATED, sst_first_guess: 299, tcwv: 44 };
  const cem = (values, settings) =>
    probe({ ...CLEAR, ...values }, { screen: 'cem', retrieval: 'mtls', settings }, 'MODIS');

  test('eqs. 6 to 8 at 44 mm', () => {
    const { failed, values, CEM6, CEM7, CEM8 } = cem({});
    expect([failed, values.sst_retrieved, values.quality_index]).toEqual([[], 299, 1]);
    expect(CEM6).toMatchObject(near({ value: 110 / 535, limit: 0.14 }, 6));
    expect(CEM7).toMatchObject(near({ value: 54 / 563, limit: 0.067 }, 6));
    expect(CEM8.checks).toMatchObject([
      near({ value: 4 / 592, limit: -0.006 + 14 / 3000 }, 6),
      near({ limit: 0.004 + 29 / 1500 }, 6),
    ]);
  });

  test.each([
    [-6, 1.84, 1.413, -1.36],
    [-3, 1.04, 0.613, -0.56],
    [-2, 0.773, 0.347, -0.293],
    [0, 0.507, 0.08, -0.027],
    [4, 0.667, 0.24, 0.133],
    [6, 0.827, 0.4, 0.293],
  ])("eq. 9's three readings at rtv = %d K", (rtv, ...limits) => {
    for (const [reading, limit] of limits.entries()) {
      const { CEM9 } = cem({ bt39: 297 + 0.8 * rtv }, { 'cem.eq9': reading });
      expect(CEM9).toMatchObject(near({ limit, value: 0.8 * Math.abs(rtv) }));
    }
  });

  test('eq. 10 applies only to pixels 2 K below the first guess', () => {
    expect(cem({ bt39: 297 - 2.4, bt11: 295 - 1.5 - 0.6 }).CEM10).toMatchObject({
      outcome: 'failed',
      ...near({ value: 0.15 }),
    });
    expect(cem({ bt39: 297 - 2.4, bt11: 295 - 1.5 - 0.2 }).CEM10.outcome).toBe('passed');
    expect(cem({ bt39: 297 - 0.8, bt11: 290 }).CEM10.applies).toBe(false);
  });

  test.each([
    [295.7, 'passed'],
    [295.9, 'failed'],
    [290.1, 'passed'],
    [289.9, 'failed'],
  ])('a neighbour at %d K beside 295 K: %s', (neighbour, outcome) => {
    expect(
      cem({ bt11: (row, col) => (row === 1 && col === 1 ? neighbour : 295) }).CEM3X3.outcome,
    ).toBe(outcome);
  });

  test('daylight lowers the quality and drops the bands near 4 µm; guesses are stated', () => {
    const { values, retrieval } = cem({ solar_zenith: 40, bt37: 330 });
    expect(values).toMatchObject({ quality: 2, sst_retrieved: 299 });
    expect(retrieval.notes.join()).toMatch(/γ.*guess/);
    expect(cem({}).assumptions.join()).toMatch(/eq\. 9.*guess/);
  });

  test('a setting that means nothing is refused', () => {
    expect(() => cem({}, { 'cem.eq9': 7 })).toThrow(/must be 0/);
    expect(() => cem({}, { 'mtls.gama': 1 })).toThrow(/no setting "mtls.gama"/);
  });
});
