/** Knowing less never makes a pixel look better. */
import { describe, expect, test } from 'vitest';
import { climatologyAt } from '../../src/main/collocation/atlas/climatology';
import { probePixel } from '../../src/main/questions/probe';
import { summariseResult } from '../../src/main/questions/result-summary';
import { Session } from '../../src/main/questions/session';
import { memoryGranule, runOn } from '../support/memory-swath';
import { hasShared, SAMPLES } from '../support/samples';

const INFRARED_SCREENS = ['obpg', 'virs', 'cem', 'adaptive'];
/** In the equatorial Pacific, whose sea is near 299 K. */
const bands = (bt11) => ({
  bt37: bt11 + 1.6,
  bt11,
  bt12: bt11 - 1,
  sensor_zenith: 0,
  solar_zenith: 120,
});
const probe = (values, recipe, options) =>
  probePixel(runOn(memoryGranule(values, { sensor: 'VIIRS', ...options }), recipe), [], 3, 3);
const outcomeOf = ({ tests }, id) => tests.find((one) => one.id === id)?.outcome;

describe.each(INFRARED_SCREENS)('%s', (screen) => {
  test('rejects smooth cloud that is 5 K too cold, with no reference', () => {
    const [clear, cloud] = [296.5, 291].map((bt11) => probe(bands(bt11), { screen }));
    expect([clear, cloud].map((one) => outcomeOf(one, 'CLIMATOLOGY'))).toEqual([
      'passed',
      'failed',
    ]);
    expect(cloud.values.quality).toBeLessThanOrEqual(2);
  });

  test('goes by the reference where there is one', () => {
    expect(outcomeOf(probe({ ...bands(291), sst_reference: 293 }, { screen }), 'CLIMATOLOGY')).toBe(
      'not-run',
    );
  });

  test.each([
    ['Lake Victoria', { lat: -1, lon: 33 }, {}, /not cover land, lakes/],
    ['no date', {}, { timeMs: Number.NaN }, /no date/],
  ])('gives at most 3 with neither: %s', (_, place, options, why) => {
    const { values, tests } = probe({ ...bands(296.5), ...place }, { screen }, options);
    expect(values.quality).toBeLessThanOrEqual(3);
    expect(tests.find(({ id }) => id === 'BASELINE')).toMatchObject({
      outcome: 'failed',
      reason: expect.stringMatching(why),
    });
  });

  test('warns that its main tests could not run', () => {
    const { warnings } = probe({ sst: 299, solar_zenith: 120 }, { screen });
    expect(warnings.join()).toContain(`"${screen}" could not run all its main tests`);
  });
});

describe("the producer's level", () => {
  const clear = { ...bands(296.5), sst: 299, sst_reference: 299 };

  test.each([0, 1, 2, 3, 4, 5])('of %i is never exceeded', (level) => {
    expect(
      probe({ ...clear, producer_quality: level }, { screen: 'adaptive' }).values.quality,
    ).toBe(level);
  });

  test('can be ignored by a recipe, which the warning names', () => {
    const values = { ...clear, producer_quality: 1 };
    expect(probe(values, { screen: 'adaptive' }).warnings.join()).toContain('producer.heed');
    expect(
      probe(values, { screen: 'adaptive', settings: { 'producer.heed': 0 } }).values.quality,
    ).toBe(5);
  });

  test('does not raise ours', () => {
    expect(probe({ ...clear, land: 1, producer_quality: 5 }, {}).values.quality).toBe(1);
  });
});

test('a test counts only the pixels that have data', () => {
  const sst = (row) => (row < 2 ? 299 : Number.NaN);
  const granule = memoryGranule({ sst, sst_reference: sst, land: (_, col) => Number(col === 0) });
  const counts = Object.fromEntries(
    summariseResult(runOn(granule, { screen: 'obpg' })).tests.map(({ id, passed, failed }) => [
      id,
      [passed, failed],
    ]),
  );
  expect(counts).toMatchObject({ ISMASKED: [12, 2], SSTREFDIFF: [14, 0] });
});

test('the coastline stands in for a land flag only if that is never set', () => {
  const inAlaska = (land) => probe({ sst: 285, lat: 65, lon: -150, land }, {});
  expect(inAlaska(0).values.land).toBe(1);
  expect(inAlaska(0).assumptions.join()).toContain('land flag is never set');
  expect(inAlaska((row) => Number(row === 0)).values.land).toBe(0);
});

test.skipIf(!hasShared)(
  'a measured analysis lies as near the climatology as the atlas itself does',
  async () => {
    const [grid] = (await Session.open([SAMPLES.mur25])).inputs.products;
    const sample = climatologyAt(Date.UTC(2018, 11, 31, 9));
    const [lon, differences] = [Float32Array.from(grid.lon), []];
    for (let row = 80; row < 640; row += 4) {
      const measured = grid.fields
        .get('sst')
        .window({ row, col: 0, rows: 1, cols: lon.length })
        .values();
      const expected = sample(
        lon.map(() => grid.lat[row]),
        lon,
        lon.length,
      );
      differences.push(
        ...measured.map((kelvin, at) => kelvin - expected[at]).filter(Number.isFinite),
      );
    }
    const mean = differences.reduce((sum, one) => sum + one) / differences.length;
    const sd = Math.sqrt(
      differences.reduce((sum, one) => sum + (one - mean) ** 2, 0) / differences.length,
    );
    // The atlas, read by another program, gives +0.4 K and 1.2 K between 70° S and 70° N.
    expect(Math.abs(mean - 0.4)).toBeLessThan(0.1);
    expect(sd).toBeLessThan(1.3);
  },
);

test.each(INFRARED_SCREENS)('%s does not trust a short-wave SST in daylight', (screen) => {
  const [day, night] = [50, 120].map((solar_zenith) =>
    probe({ ...bands(296), solar_zenith }, { screen, retrieval: 'viirs-triple' }),
  );
  expect([day, night].map((one) => outcomeOf(one, 'DAYLIGHT'))).toEqual(['failed', 'passed']);
  expect(day.values.quality).toBeLessThanOrEqual(2);
});

test('the microwave screen is not blind on an infrared swath, and says that it does not suit', () => {
  const { values, warnings } = probe(bands(280), { screen: 'microwave' });
  expect(values.quality).toBe(2);
  expect(warnings.join()).toContain('no test for cloud');
});

test('a share of failures is of all pixels with data, not of those that the test applies to', () => {
  const values = {
    ...bands(296),
    bt11: (row) => (row === 0 ? Number.NaN : 296),
    bt12: (row) => (row === 0 ? Number.NaN : 295),
    solar_zenith: (_, col) => (col < 2 ? 120 : 50),
  };
  const granule = memoryGranule(values, { sensor: 'VIIRS', rows: 7, cols: 7 });
  const { tests } = summariseResult(runOn(granule, { screen: 'adaptive' }));
  expect(tests.find(({ id }) => id === 'NIGHT37')).toMatchObject({ passed: 12, with_data: 42 });
});
