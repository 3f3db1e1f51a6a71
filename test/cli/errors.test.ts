/** `sst_debiased`, `uncertainty` and the three-way errors of `matchup` and `merge`. */
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { swathscope, swathscopeJson } from '../support/cli';
import { DMI_CASES, writeAmsre, writeWeather } from '../support/microwave-scenes';
import { BIAS_K, PLANTED_K, plantErrors } from '../support/planted-errors';
import {
  fixture,
  hasShared,
  PYTHON,
  python,
  ROOT,
  SAMPLES,
  saved,
  scratchFolder,
} from '../support/samples';
import { writeL4 } from '../support/write-scenes';

const near = (value, slack) => ({ asymmetricMatch: (given) => Math.abs(given - value) <= slack });

let scene;
beforeAll(async () => {
  scene = await plantErrors();
});

test('sst_debiased is the SST less its SSES bias, and says where that is fill', () => {
  const probe = (col) => swathscopeJson('probe', scene.infrared, '--row', 0, '--col', col);
  const { sst, sst_debiased } = probe(1).values;
  expect(sst_debiased).toBeCloseTo(sst - BIAS_K, 3);
  expect(probe(0)).toMatchObject({
    values: { sst_debiased: null },
    missing: { sst_debiased: expect.stringMatching(/sses bias \(.*fill/i) },
  });
});

test('against buoys, sst_debiased gets no skin offset, and its interval counts the buoys', () => {
  const options = '--field sst_debiased --reference insitu_sst --min-quality 5'.split(' ');
  const { overall } = swathscopeJson('bias', scene.infrared, scene.buoys, ...options);
  // The scene's records are spread over 293 platforms.
  expect(overall).toMatchObject({ mean: near(0, 0.03), patches: near(293, 3) });
  expect(overall.interval[1] - overall.mean).toBeCloseTo(1.96 * overall.stderr, 2);
});

test("matchup's interval holds the planted bias", () => {
  const options = '--min-quality 5 --skin-offset 0'.split(' ');
  const { interval } = swathscopeJson('matchup', scene.infrared, scene.buoys, ...options).overall;
  expect(interval).toEqual([near(BIAS_K - 0.015, 0.02), near(BIAS_K + 0.015, 0.02)]);
});

describe('uncertainty', () => {
  test('against buoys, it accepts the true level and faults the false one', () => {
    const options = '--reference insitu_sst --reference-error 0.2 --no-sigma-filter'.split(' ');
    const { models, independent } = swathscopeJson(
      'uncertainty',
      scene.infrared,
      scene.buoys,
      ...options,
    );
    expect(independent).toBe(true);
    expect(models).toMatchObject([{ id: 'sses', skin_offset: 0, unstated: 1 }]);
    expect(models[0].levels).toMatchObject([
      {
        level: 5,
        count: 2399,
        stated: { bias: expect.closeTo(BIAS_K, 5), std: expect.closeTo(0.3, 5) },
        seen: { mean: near(BIAS_K, 0.025), std: near(Math.hypot(0.3, 0.2), 0.02) },
        normalised: { mean: near(0, 0.07), std: near(1, 0.05) },
        within_1_sigma: near(0.683, 0.03),
        within_2_sigma: near(0.954, 0.015),
        verdict: { bias: 'matches', spread: 'matches' },
      },
      {
        level: 3,
        count: 1200,
        residual: { mean: near(-0.5, 0.06), std: near(Math.hypot(0.6, 0.2), 0.04) },
        verdict: { bias: 'colder', spread: 'wider' },
      },
    ]);
    expect(models[0].overall.count).toBe(2399);
  });

  test("an analysis's own error looks like the sensor's, until it is stated", () => {
    const [blind, told] = [[], ['--reference-error', PLANTED_K.analysis]].map((options) =>
      swathscopeJson('uncertainty', scene.infrared, ...options),
    );
    expect(blind).toMatchObject({ independent: false, reference_error: null });
    expect(blind.warnings.join()).toContain("the producer's own analysis");
    expect(blind.models[0].overall).toMatchObject({
      normalised: { std: near(0.5 / 0.3, 0.08) },
      verdict: { spread: 'wider' },
    });
    expect(told.models[0]).toMatchObject({
      overall: { verdict: { bias: 'matches', spread: 'matches' } },
      bins: [{ from: 0.3, to: 0.35, expected_std: near(0.5, 1e-5), seen_std: near(0.5, 0.025) }],
    });
  });

  test('a retrieval gets no verdict against its own prior', async () => {
    const analysis = await writeL4([-89, 89], [-179, 0, 179], () => 298);
    const files = [fixture('l1b-aqua.hdf'), fixture('geolocation-aqua.hdf'), analysis];
    const options = ['--retrieval', 'oem', '--min-quality', 0];
    expect(swathscopeJson('uncertainty', ...files, ...options).models).toMatchObject([
      {
        id: 'retrieval',
        reference_is_prior: true,
        overall: { verdict: { bias: 'undecided', spread: 'undecided' } },
        verdict: expect.stringContaining("this retrieval's prior"),
      },
    ]);
  });

  test("our microwave uncertainty is held to a buoy, in one of the DMI processor's cases", async () => {
    const [{ incidence, tb, prior, solution, rmse }] = DMI_CASES;
    const pixelAt = (row, col) => ({ lat: row / 10, lon: col / 10 - 150, incidence, tb });
    const files = [
      await writeAmsre(3, 3, pixelAt),
      await writeWeather(prior),
      saved('buoy.csv', 'time,lat,lon,sst (K)\n2017-01-01T00:00Z,0.1,-149.9,300'),
    ];
    const options = '--retrieval mw-oe --reference insitu_sst --min-quality 0'.split(' ');
    expect(swathscopeJson('uncertainty', ...files, ...options).models).toMatchObject([
      {
        skin_offset: 0,
        reference_is_prior: false,
        overall: {
          stated: { bias: 0, std: near(0.55 * rmse, 0.01) },
          seen: { mean: near(solution[3] - 300, 0.02) },
        },
        verdict: expect.stringContaining('too small'),
      },
    ]);
  });

  test('it refuses what it cannot check', () => {
    expect(swathscope('uncertainty', scene.microwave)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no error is stated'),
    });
    expect(swathscope('uncertainty', scene.infrared, '--reference', 'sst_debiased')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('the same measurements'),
    });
  });

  const canMeasure = hasShared && PYTHON;
  if (!canMeasure) console.log('SKIPPED: the SSES of measured files, against numpy.');
  test.skipIf(!canMeasure).each(['navo', 'amsr2'])("the measured %s file's are numpy's", (name) => {
    const theirs = JSON.parse(python(join(ROOT, 'test/cli/errors_truth.py'), SAMPLES[name]));
    const close = (numbers) =>
      Object.fromEntries(Object.entries(numbers).map(([key, value]) => [key, near(value, 2e-4)]));
    const between = ([low, high]) => near((low + high) / 2, (high - low) / 2 + 1e-9);
    expect(swathscopeJson('uncertainty', SAMPLES[name]).models[0].levels).toMatchObject(
      theirs.map(({ level, count, stated, seen, residual, normalised, within }) => ({
        level,
        count,
        stated: close(stated),
        seen: close(seen),
        residual: close(residual),
        normalised: close(normalised),
        within_1_sigma: between(within[0]),
        within_2_sigma: between(within[1]),
      })),
    );
  });
});

describe('three-way errors', () => {
  const PLANTED = ['insitu', 'infrared', 'microwave'].map((system) => ({
    system,
    std: near(PLANTED_K[system], 0.035),
    status: 'resolved',
  }));

  test.each(['infrared', 'microwave'])('planted ones come back with %s as the subject', (name) => {
    const other = scene[name === 'infrared' ? 'microwave' : 'infrared'];
    const result = swathscopeJson('matchup', scene[name], other, scene.buoys, '--no-sigma-filter');
    expect(result.three_way).toMatchObject({ subject: name, count: 2400, systems: PLANTED });
    if (name === 'infrared')
      expect(result.matchups[1].sst_debiased).toBeCloseTo(result.matchups[1].sst - BIAS_K, 3);
    expect(result.three_way.warnings).toEqual(
      name === 'microwave' ? [expect.stringContaining('also the reference')] : [],
    );
  });

  test('a swath of another time is no third system', async () => {
    const { infrared, microwave, buoys } = await plantErrors({ microwaveSeconds: 6 * 3600 });
    expect(swathscope('matchup', infrared, microwave, buoys).stdout).toMatch(
      /No three-way errors: .* within 4 hours/,
    );
  });

  test('shards merge to the digits of one batch', async () => {
    const folder = scratchFolder();
    for (const [at, files] of [scene, await plantErrors({ seed: 2, westDeg: -130 })].entries()) {
      for (const [name, path] of Object.entries(files))
        copyFileSync(path, join(folder, `${name}-${at}.${name === 'buoys' ? 'csv' : 'nc'}`));
    }
    const [whole, ...shards] = [[], ['--shard', '1/2'], ['--shard', '2/2']].map((options) => {
      const out = scratchFolder();
      swathscopeJson('batch', folder, '--out', out, '--product', 'MODIS', ...options);
      return out;
    });
    const { three_way } = swathscopeJson('merge', whole).matchups;
    expect(three_way).toMatchObject({ platforms: 586, systems: PLANTED });
    expect(swathscopeJson('merge', ...shards.toReversed()).matchups.three_way).toEqual(three_way);
  });

  test('a batch that kept no second sensor says so', () => {
    expect(swathscopeJson('merge', fixture('batch-v1')).matchups).toMatchObject({
      three_way: null,
      three_way_reason: expect.stringContaining('no SST of a second sensor'),
    });
  });
});
