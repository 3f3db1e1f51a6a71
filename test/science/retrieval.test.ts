import { group, mean } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { probePixel } from '../../src/main/questions/probe';
import { estimateFirstGuessK } from '../../src/main/retrieval/first-guess';
import { memoryGranule, runOn } from '../support/memory-swath';
import { infraredTable } from '../support/reference-tables';
import { hasShared } from '../support/samples';

const retrieve = (retrieval, values, options) =>
  probePixel(runOn(memoryGranule(values, options), { retrieval }), [], 3, 3);

const PIXEL = {
  bt37: 297,
  bt39: 297,
  bt40: 295,
  bt11: 295,
  bt12: 293,
  sst_reference: 300,
  sensor_zenith: 60,
};

// The printed equations worked with a calculator; at 60°, sec θ − 1 is 1.
test.each([
  ['modis-nlsst', {}, 273.15 + 2.545 + 19.77425 + 6.7125 + 3.332],
  ['modis-nlsst', { bt12: 294.75 }, 273.15 + 1.231 + 20.69195 + 1.1277 + 0.45425],
  ['modis-nlsst', { bt12: 294.25 }, 273.15 + 0.375 * 26.6688 + 0.625 * 26.0859375],
  ['avhrr-nlsst', {}, 273.15 - 263.3489 + 285.855 + 4.14564 + 2.0636],
  ['viirs-nlsst', { sensor_zenith: 0 }, 300.8054],
  ['viirs-nlsst', {}, 300.8054 + 5.833625 + 1.410234 - 4.714369],
  ['avhrr-triple', {}, 273.15 + 1.15351 + 1.03976 * 23.85 + 2.03828 + 1.27303],
  ['viirs-triple', {}, 0.236653 + 1.035505 * 297 + 2.467406 - 8.055822],
  ['modis-sst4', {}, -0.002 + 298.3662 + 1.013 + 1.5828],
])('%s %o', (id, change, expectedK) => {
  const { values, retrieval } = retrieve(id, { ...PIXEL, ...change });
  expect(values.sst_retrieved).toBeCloseTo(expectedK, 3);
  expect(retrieval.terms.reduce((sum, term) => sum + term.contribution, 0)).toBeCloseTo(
    expectedK,
    3,
  );
});

test('without a reference the first guess is estimated, said to be, and never judges the result', () => {
  const probe = retrieve('modis-nlsst', { ...PIXEL, sst_reference: undefined });
  expect(probe.retrieval).toMatchObject({ first_guess: 302, first_guess_assumed: true });
  expect(probe.assumptions.join()).toMatch(/first guess is assumed/);
  expect(probe.values).not.toHaveProperty('sst_reference');
  expect(probe.tests.find(({ id }) => id === 'SSTREFDIFF').outcome).toBe('not-run');
});

test("another sensor's algorithm warns, and one without its bands is refused", () => {
  expect(retrieve('viirs-nlsst', PIXEL).warnings.join()).toMatch(/another sensor/);
  expect(retrieve('modis-nlsst', PIXEL, { platform: 'Terra' }).assumptions.join()).toMatch(
    /borrowed from MODIS on Aqua/,
  );
  expect(() => retrieve('modis-sst4', { ...PIXEL, bt39: undefined })).toThrow(/needs 3.9 µm/);
});

describe.skipIf(!hasShared)('on CRTM temperatures', () => {
  const CHANNELS = {
    modis: { bt39: 'modis_22', bt40: 'modis_23', bt11: 'modis_31', bt12: 'modis_32' },
    viirs: { bt37: 'viirs_m12', bt11: 'viirs_m15', bt12: 'viirs_m16' },
    avhrr: { bt37: 'avhrr_3b', bt11: 'avhrr_4', bt12: 'avhrr_5' },
  };
  const views = hasShared
    ? group(
        infraredTable('clear_sky.csv.gz'),
        (row) => row.profile,
        (row) => row.zenith_deg,
      )
    : [];
  const bandsOf = (sensor, rows) =>
    Object.fromEntries(
      Object.entries(CHANNELS[sensor]).map(([name, channel]) => [
        name,
        rows.find((row) => row.channel === channel).bt_k,
      ]),
    );

  test.each([
    ['modis-nlsst', 'T11 C; first guess C; result C'],
    ['avhrr-nlsst', 'T11 K; first guess C; result C'],
    ['viirs-nlsst', 'T11 K; first guess C; 1/mu-1; result K'],
    ['avhrr-triple', 'as printed: T3.7 C; result C'],
    ['viirs-triple', 'T3.7 K; 1/mu-1; result K'],
    ['modis-sst4', 'bands 22 and 23; T3.9 K; result K'],
  ])('%s reproduces equation_checks.csv', (id, reading) => {
    const check = infraredTable('equation_checks.csv').find(
      (row) => row.equation === id.replace('-', '_') && row.reading === reading,
    );
    for (const zenith of [0, 50]) {
      const bands = bandsOf(id.split('-')[0], views.get(784).get(zenith));
      const { values } = retrieve(id, { ...bands, sensor_zenith: zenith, sst_reference: 300 });
      expect(Math.abs(values.sst_retrieved - check[`tropical_${zenith}deg_k`])).toBeLessThan(0.006);
    }
  });

  test.each(Object.keys(CHANNELS))(
    'the estimated first guess is within 2 K rms for %s',
    (sensor) => {
      const squares = infraredTable('profiles.csv').flatMap(({ profile, sst_k }) =>
        [...views.get(profile)]
          .filter(([zenith]) => zenith <= 58)
          .map(([, rows]) => bandsOf(sensor, rows))
          .map(
            ({ bt11, bt12 }) =>
              (estimateFirstGuessK(Float32Array.of(bt11), Float32Array.of(bt12))[0] - sst_k) ** 2,
          ),
      );
      console.log(`${sensor}: estimated first guess ${Math.sqrt(mean(squares)).toFixed(2)} K rms`);
      expect(Math.sqrt(mean(squares))).toBeLessThan(2);
    },
  );
});
