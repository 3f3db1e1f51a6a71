import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mean } from 'd3-array';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { simulatedCases } from '../../scripts/microwave/states';
import { MICROWAVE_CHANNELS } from '../../src/main/physics/microwave/frequencies';
import { parseCsv, swathscope, swathscopeJson } from '../support/cli';
import { DMI_CASES, writeAmsre, writeWeather } from '../support/microwave-scenes';
import {
  fixture,
  hasShared,
  SAMPLES,
  SHARED,
  sample,
  saved,
  scratchFolder,
} from '../support/samples';
import { writeL2p } from '../support/write-scenes';

const AT = ['--row', 0, '--col', 0];
const swathOf = (one) =>
  writeAmsre(3, 3, (row, col) => ({ ...one, lat: -30 + row / 10, lon: -120 + col / 10 }));

test.skipIf(!hasShared)("simulate microwave gives every row of DMI's table", () => {
  const path = join(SHARED, 'reference/microwave/amsr-forward.csv');
  const [expected, found] = [
    readFileSync(path, 'utf8'),
    swathscope('simulate', 'microwave', path).stdout,
  ].map(parseCsv);
  const worst = Math.max(
    ...expected.flatMap((row, at) =>
      Object.keys(row).map((key) => Math.abs(found[at][key] - row[key])),
    ),
  );
  console.log(`Microwave forward model: worst of ${found.length} rows ${worst.toFixed(4)} K`);
  expect(worst).toBeLessThan(0.001);
});

test('an AMSR-E file is retrieved by default, with its terms and uncertainty', async () => {
  const [one] = DMI_CASES;
  const { values, retrieval, recipe } = swathscopeJson(
    'probe',
    await swathOf(one),
    await writeWeather(one.prior),
    ...AT,
  );
  expect(recipe).toMatchObject({ screen: 'microwave', retrieval: 'mw-oe' });
  expect(values).toMatchObject({
    sst_retrieved: expect.closeTo(one.solution[3], 2),
    wind_retrieved: expect.closeTo(one.solution[0], 2),
    sst_uncertainty: expect.closeTo(0.55 * one.rmse, 2),
    quality: 5,
  });
  expect(retrieval.terms.reduce((sum, { contribution }) => sum + contribution, 0)).toBeCloseTo(
    values.sst_retrieved,
    3,
  );
});

test('without priors it says so, and still converges', async () => {
  const { values, assumptions } = swathscopeJson('probe', await swathOf(DMI_CASES[2]), ...AT);
  expect(assumptions.join()).toContain('There is no reference SST for a prior');
  expect(values).toMatchObject({
    converged: 1,
    sst_retrieved: expect.closeTo(DMI_CASES[2].solution[3], -0.4),
  });
});

test('a sensor that lacks a channel is told which', () => {
  const { status, stderr } = swathscope(
    'probe',
    fixture('amsr2-l1r.h5'),
    ...AT,
    '--retrieval',
    'mw-oe',
  );
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining('mw-oe needs 6.9 GHz H (tb06h), 10.7 GHz V (tb10v)'),
  ]);
});

test.skipIf(!hasShared)('TMI has no 6.9 GHz', () => {
  const tmi = sample('microwave/1C.TRMM.TMI.XCAL2021-V.19971207-S235717-E012836.000160.V07A.HDF5');
  expect(swathscope('info', tmi, '--retrieval', 'mw-regression').stderr).toMatch(
    /6.9 GHz V.*23.8 GHz H/,
  );
});

test('fit retrains the regression, and so removes an instrument bias', async () => {
  const cases = simulatedCases(3000, 0.5);
  const biased = ({ temperaturesK }) => [...temperaturesK].with(0, temperaturesK[0] + 1);
  const rows = cases.map((one) => [
    ...biased(one),
    one.incidenceDeg,
    one.latDeg,
    one.windMs,
    one.sstK,
  ]);
  const header = [...MICROWAVE_CHANNELS, 'sensor_zenith', 'lat', 'wind_speed', 'insitu_sst'];
  const output = join(scratchFolder(), 'coefficients.json');
  const result = swathscopeJson(
    'fit',
    saved('matchups.csv', Papa.unparse([header, ...rows])),
    '--form',
    'mw-regression',
    '-o',
    output,
  );
  expect(result.published.bias).toBeGreaterThan(1);
  expect(Math.abs(result.held_out.bias)).toBeLessThan(0.1);
  expect(result.held_out.rms).toBeLessThan(1);

  const unseen = simulatedCases(400, 0.9).filter(({ windMs }) => windMs < 20);
  const swath = await writeAmsre(1, unseen.length, (_, col) => ({
    lat: unseen[col].latDeg,
    lon: -120,
    incidence: unseen[col].incidenceDeg,
    tb: biased(unseen[col]),
  }));
  const { fields } = swathscopeJson('info', swath, '--recipe', output);
  expect(fields.find(({ name }) => name === 'sst_retrieved').mean).toBeCloseTo(
    mean(unseen, ({ sstK }) => sstK),
    0.5,
  );
  const [shipped, refitted] = [
    ['--retrieval', 'mw-regression'],
    ['--recipe', output],
  ].map((options) => swathscopeJson('probe', swath, ...AT, ...options));
  expect(shipped.assumptions.join()).toContain('trained on our forward model');
  expect(refitted.assumptions.join()).toMatch(/Fitted to \d+ rows/);

  expect(
    refitted.retrieval.terms.reduce((sum, { contribution }) => sum + contribution, 0),
  ).toBeCloseTo(refitted.values.sst_retrieved, 3);
});

describe('infrared beside microwave', () => {
  const position = (perDegree, first) => ({
    lat: (row) => -30 + (row - first) / perDegree,
    lon: (_, col) => 179.9 + (col - first) / perDegree,
  });
  const infrared = () =>
    writeL2p(
      30,
      30,
      {
        ...position(100, 4.5),
        sea_surface_temperature: (row, col) => 290 + row / 100 + (col === 12 ? -9 : 0),
        quality_level: (_, col) => (col === 12 ? 1 : 5),
      },
      { sensor: 'MODIS' },
    );
  const microwave = (hours) =>
    writeL2p(
      3,
      3,
      {
        ...position(10, 0),
        sea_surface_temperature: (row, col) => 291 + 3 * row + col,
        wind_speed: (_, col) => 5 + col,
        water_vapor: (row) => 20 + row,
        quality_level: (row, col) => (row + col === 4 ? 1 : 5),
        sst_dtime: () => 3600 * hours,
      },
      { sensor: 'AMSR2' },
    );

  test('each infrared pixel takes the nearest good microwave one, across the date line', async () => {
    const files = [await infrared(), await microwave(1)];
    const { values, warnings } = swathscopeJson('probe', ...files, '--row', 14, '--col', 20);
    expect(values).toMatchObject({
      sst_microwave: 296,
      wind_speed: 7,
      tcwv: 21,
      other_swath_minutes: 60,
      microwave_difference: expect.closeTo(-5.86, 3),
    });
    expect(warnings).toEqual([]);
    expect(
      swathscopeJson('probe', ...files, '--row', 25, '--col', 25).values.sst_microwave,
    ).toBeNull();
  });

  test('each microwave pixel takes the mean of the good infrared ones', async () => {
    const { values, warnings } = swathscopeJson(
      'probe',
      await microwave(6),
      await infrared(),
      '--row',
      1,
      '--col',
      1,
    );
    expect(values.sst_infrared).toBeCloseTo(290.145, 3);
    expect(warnings).toEqual([expect.stringContaining('another time: it is 6 h before')]);
  });

  test('a microwave L1 file is retrieved first, and its vapour feeds WVSST', async () => {
    const [, , one] = DMI_CASES;
    const swath = await writeL2p(
      2,
      2,
      {
        lat: () => -30,
        lon: (_, col) => -120 + col / 100,
        sea_surface_temperature: () => 295,
        satellite_zenith_angle: () => 30,
        solar_zenith_angle: () => 20,
        brightness_temperature_4um: () => 294,
        brightness_temperature_11um: () => 293,
        brightness_temperature_12um: () => 292,
      },
      { sensor: 'VIRS' },
    );
    const { values, retrieval } = swathscopeJson(
      'probe',
      swath,
      await swathOf(one),
      await writeWeather(one.prior),
      ...AT,
      '--retrieval',
      'virs-wvsst1',
    );
    expect(values.tcwv).toBeCloseTo(one.solution[1], 2);
    expect(retrieval.terms.map(({ predictor }) => predictor)).toContainEqual(
      expect.closeTo(one.solution[1], 2),
    );
  });
});

describe.skipIf(!hasShared)('measured swaths', () => {
  test.each(['wind', 'vapour', 'land'])('AMSR2 against MUR25 by %s, with a warning', (preset) => {
    const { bins, warnings } = swathscopeJson(
      'bias',
      SAMPLES.amsr2,
      SAMPLES.mur25,
      '--preset',
      preset,
    );
    expect(warnings).toEqual([expect.stringContaining('another day: it is 233 days before')]);
    expect([bins[0].from, bins.at(-1).cumulative]).toEqual([0, 1]);
    expect(bins.filter(({ enough }) => enough).length).toBeGreaterThan(5);
  });

  test('AMSR2 against MODIS Terra, with a warning', () => {
    const { overall, warnings } = swathscopeJson(
      'bias',
      SAMPLES.amsr2,
      SAMPLES.modis,
      '--reference',
      'sst_infrared',
      '--by',
      'lat',
    );
    console.log('AMSR2 minus MODIS:', overall);
    expect(warnings).toContainEqual(expect.stringContaining('another day: it is 16 days before'));
    expect(overall.count).toBeGreaterThan(1000);
    expect(Math.abs(overall.median)).toBeLessThan(1);
  });

  test('TMI stays usable through its flags, and says so', () => {
    const { overall, warnings } = swathscopeJson(
      'bias',
      SAMPLES.tmi,
      '--preset',
      'wind',
      '--min-quality',
      5,
    );
    // netCDF4-python finds this many pixels with an SST and no flag but "microwave".
    expect(overall.count).toBe(157_902);
    expect(warnings).toEqual([expect.stringContaining('its l2p_flags give the level')]);
  });
});
