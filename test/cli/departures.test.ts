/** Fitting and applying each band's departure. The biases are planted, but for the measured files. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mean, range } from 'd3-array';
import { beforeAll, describe, expect, test } from 'vitest';
import { fitSession } from '../../src/main/questions/departures/fit';
import { Thinned } from '../../src/main/questions/departures/thinned';
import { fieldRows, fieldStamp } from '../../src/main/questions/layers';
import { Session } from '../../src/main/questions/session';
import { recipeSchema } from '../../src/shared/model/recipe';
import {
  COLS,
  GUESS_K,
  latOf,
  lonOf,
  PLANTED,
  plantedK,
  ROWS,
  writeBiasedScene,
  zenithOf,
} from '../support/biased-scene';
import { swathscope, swathscopeJson } from '../support/cli';
import * as large from '../support/large-swath';
import { hasShared, SAMPLES, saved, scratchFolder } from '../support/samples';

const UNSCREENED = { screen: 'none' };
const closeTo = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const checkerK = (row, col) => 1 + ((row + col) % 2 ? 0.5 : -0.5);

async function using(files, ask) {
  const session = await Session.open(files);
  try {
    return ask(session);
  } finally {
    session.close();
  }
}

const fitFiles = (files, options = {}, recipe = UNSCREENED) =>
  using(files, (session) => fitSession(session, recipe, options));
const probeFiles = (files, recipe, row, col) =>
  using(files, (session) => session.probe({ ...UNSCREENED, ...recipe }, row, col));

function expectPlanted({ bands }, count = 6) {
  expect(bands).toHaveLength(count);
  for (const { band, light, coefficients } of bands)
    expect(coefficients).toEqual(closeTo(PLANTED[light][band], 2));
}

let files;
let departures;
beforeAll(async () => {
  files = await writeBiasedScene();
  departures = (await fitFiles(files)).recipe.departures;
});

describe('the fit', () => {
  test('the command recovers the planted curves, and its recipe takes them out of MTLS', () => {
    const output = join(scratchFolder(), 'recipe.json');
    const fit = swathscopeJson('fit-departures', ...files, '--screen', 'none', '-o', output);
    expectPlanted(fit);
    for (const { before, after } of fit.retrievals) {
      expect(Math.hypot(before.bias, before.std)).toBeGreaterThan(0.2);
      expect(Math.hypot(after.bias, after.std)).toBeLessThan(0.005);
    }
    const sha256 = createHash('sha256').update(readFileSync(files[0])).digest('hex');
    const stored = JSON.parse(readFileSync(output, 'utf8'));
    expect(stored).toMatchObject({ version: 1, departures: { sensor: 'VIIRS', platform: 'NPP' } });
    expect(stored.departures.inputs[0].sha256).toBe(sha256);

    const bias = swathscopeJson('bias', ...files, '--recipe', output, '--retrieval', 'mtls');
    expect([bias.overall.mean, bias.overall.std]).toEqual(closeTo([0, 0], 2));
    expect(bias.warnings.join()).toMatch(
      /fitted on this granule: the mean bias and the bias by scan/,
    );
  });

  test("a true anomaly is fitted as a bias against the reference, but not against the producer's SST", async () => {
    const warm = await writeBiasedScene({ anomalyK: checkerK });
    expectPlanted(await fitFiles(warm, { truth: 'sst' }));
    const { bands } = await fitFiles(warm);
    const bt11 = bands.find(({ band, light }) => band === 'bt11' && light === 'night');
    expect(bt11.coefficients[0]).toBeCloseTo(PLANTED.night.bt11[0] + 0.6, 2);
  });

  test('matchups give the same curves, with the skin 0.17 K under the buoys', async () => {
    const warm = await writeBiasedScene({ anomalyK: checkerK });
    const buoys = range(2 * COLS).map((at) => {
      const [row, col] = [2 + 5 * Math.floor(at / COLS) + (at % 3), at % COLS];
      const sstK = GUESS_K + checkerK(row, col) + 0.17;
      return `b${at},2017-01-01T00:00:00Z,${latOf(row).toFixed(2)},${lonOf(col).toFixed(2)},${sstK}`;
    });
    const table = saved('buoys.csv', ['platform,time,lat,lon,sst (K)', ...buoys].join('\n'));
    const fit = await fitFiles([...warm, table], { truth: 'insitu' });
    expect(fit.count).toBe(2 * COLS);
    expectPlanted(fit, 3);
    await expect(fitFiles(warm, { truth: 'insitu' })).rejects.toThrow(/no in situ SST/);
  });

  test('cloud that the screen missed is left out', async () => {
    const cloudy = await writeBiasedScene({ extraK: (row) => (row % 10 === 3 ? -4 : 0) });
    const fit = await fitFiles(cloudy);
    expect(fit.outliers).toBe((ROWS / 10) * COLS);
    expectPlanted(fit);
  });

  test('held-out errors show a bias that belongs to a place', async () => {
    // Two patches, far apart and 1 K apart. Each is corrected by the other's mean.
    const isNorth = (row) => row % 2 === 1;
    const patches = await writeBiasedScene({
      extraK: (row) => (isNorth(row) ? 1 : 0),
      variables: { lat: (row) => (isNorth(row) ? 20 : -20), lon: () => -150 },
    });
    const { blocks, bands, warnings } = await fitFiles(patches);
    expect(blocks).toBe(2);
    expect(bands[0].held_out.after.std).toBeCloseTo(1, 2);
    expect(warnings.join()).toMatch(/2 blocks of sea.*this place/);
  });

  test('a narrow range of angles gives a constant, and too few pixels are refused', async () => {
    const only = (isClear) =>
      writeBiasedScene({ variables: { quality_level: (row, col) => (isClear(row, col) ? 5 : 1) } });
    const narrow = await fitFiles(await only((_, col) => zenithOf(col) < 10));
    expect(narrow.bands[0]).toMatchObject({ zenith: [0, 8], coefficients: [expect.any(Number)] });
    const { status, stderr } = swathscope(
      'fit-departures',
      ...(await only((row) => row === 0)),
      '--screen',
      'none',
    );
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/too few to fit: 61 clear pixels at night/),
    ]);
  });

  test('several granules are fitted together, but not those of two satellites', async () => {
    const shifted = async (attributes) =>
      (await writeBiasedScene({ attributes, variables: { lat: (row) => latOf(row) + 10 } }))[0];
    const first = [files[0], files[1], '--screen', 'none'];
    const both = swathscopeJson('fit-departures', await shifted({}), ...first);
    expect(both).toMatchObject({ granules: 2, count: 2 * ROWS * COLS });
    expect(both.recipe.departures.inputs).toHaveLength(3);
    const mixed = swathscope('fit-departures', await shifted({ platform: 'N20' }), ...first);
    expect([mixed.status, mixed.stderr]).toEqual([1, expect.stringMatching(/Fit them apart/)]);
  });

  test('thinning keeps an even share of every column', () => {
    const thinned = new Thinned(4000);
    for (const index of range(64 * 1000)) thinned.offer(index, () => index % 64);
    const columns = thinned.items();
    expect(columns.length).toBeLessThanOrEqual(4000);
    for (const col of range(64))
      expect(columns.filter((one) => one === col).length / (columns.length / 64)).toBeCloseTo(1, 0);
  });
});

describe('a correction in a recipe', () => {
  test('shows in the probe, and leaves a real anomaly in another granule', async () => {
    const warm = await writeBiasedScene({ anomalyK: () => 1 });
    const probe = await probeFiles(warm, { retrieval: 'oem', departures }, 5, 5);
    expect(probe.values.bt12_correction).toBeCloseTo(plantedK('night', 'bt12', zenithOf(5)), 3);
    expect(probe.values.bt11_departure).toBeCloseTo(0.6, 3);
    expect(probe.values.sst_retrieved - GUESS_K).toBeCloseTo(probe.values.sst_sensitivity, 3);
    expect(probe.assumptions.join()).toMatch(/correction is added.*held at its end values/);
    expect(probe.warnings.join()).not.toMatch(/correction/);
  });

  test('is held beyond its angles, and adds nothing in another light', async () => {
    const curves = departures.curves
      .filter(({ light }) => light === 'night')
      .map((curve) => ({ ...curve, zenith: [0, 40] }));
    const recipe = { departures: { ...departures, curves } };
    const night = await probeFiles(files, recipe, 5, 0);
    expect(night.values.bt11_correction).toBeCloseTo(plantedK('night', 'bt11', 40), 3);
    expect(night.warnings.join()).toMatch(/any band by day.*1,220 pixels.*400 pixels lie beyond/);
    expect((await probeFiles(files, recipe, 30, 0)).values.bt11_correction).toBe(0);
  });

  test('is refused for another sensor, and warned of for another satellite or simulation', async () => {
    const other = (change) => ({ departures: { ...departures, ...change } });
    await expect(probeFiles(files, other({ sensor: 'MODIS' }), 5, 5)).rejects.toThrow(
      /fitted for MODIS/,
    );
    const ours = await probeFiles(files.slice(0, 2), other({ platform: 'N20' }), 5, 5);
    expect(ours.warnings.join()).toMatch(/fitted for N20.*from a simulation file, and this one/);
    expect(ours.simulation.join()).not.toMatch(/real instrument's bias/);
    const bare = await probeFiles(files.slice(0, 1), { departures }, 5, 5);
    expect(bare.warnings.join()).toMatch(/not applied/);
    const twice = other({ curves: [departures.curves[0], departures.curves[0]] });
    expect(recipeSchema.safeParse(twice).success).toBe(false);
  });

  test('what a window keeps is not reused under another correction', () =>
    using(files, (session) => {
      const plain = { ...UNSCREENED, retrieval: 'oem' };
      const [before, after, again] = [plain, { ...plain, departures }, plain].map((recipe) => {
        const run = session.run(recipe);
        const [sstK] = fieldRows(run, 'sst_retrieved', [0, ROWS]);
        return { sstK, stamp: fieldStamp(run, 'bt11_departure') };
      });
      expect(after.sstK).toBeCloseTo(GUESS_K, 2);
      expect(Math.abs(before.sstK - GUESS_K)).toBeGreaterThan(0.1);
      expect(after.stamp).not.toBe(before.stamp);
      expect(again).toEqual(before);
    }));

  test("reaches every strip of a swath that the pool's threads share", async () => {
    const curves = ['day', 'night'].map((light) => ({
      band: 'bt11',
      light,
      zenith: [0, 60],
      coefficients: [1.5],
    }));
    const recipe = saved(
      'recipe.json',
      JSON.stringify({ ...UNSCREENED, departures: { ...departures, curves } }),
    );
    const scene = [await large.writeLargeSwath(), await large.writeReference()];
    const field = ['--field', 'bt11_departure', '--by', 'lat', '--bin', 1, '--min-quality', 0];
    const means = (...options) =>
      swathscopeJson('bias', ...scene, ...field, ...options).bins.map(({ mean }) => mean);
    const expected = means('--screen', 'none').map((mean) => mean - 1.5);
    expect(expected).toHaveLength(11);
    expect(means('--recipe', recipe)).toEqual(closeTo(expected, 3));
  });
});

// These hold the page to the program. They are no independent check.
describe.skipIf(!hasShared)('the figures of docs/validation.md (need the measured samples)', () => {
  const afterOf = ({ retrievals }, against) =>
    retrievals
      .filter((one) => one.against === against)
      .flatMap(({ after }) => [after.bias, after.std]);

  test('NAVO VIIRS', async () => {
    const loose = { judge: 'producer', settings: { 'oem.prior_sst': 3 } };
    const { retrievals } = await fitFiles([SAMPLES.navo], { truth: 'sst' }, loose);
    expect([retrievals[1].after.bias, retrievals[1].anomaly_kept.after]).toEqual(
      closeTo([-0.04, 1.01], 1.7),
    );
    const fitTo = (truth) => fitFiles([SAMPLES.navo], { truth }, { judge: 'producer' });
    expect(afterOf(await fitTo('sst_reference'), 'sst')).toEqual(
      closeTo([-0.32, 0.37, -0.34, 0.38], 1.7),
    );
    expect(afterOf(await fitTo('sst'), 'sst')).toEqual(closeTo([-0.18, 0.37, -0.17, 0.35], 1.7));
  });

  test('the mean sensitivities', async () => {
    const meansOf = (paths, base) =>
      using(paths, (session) => {
        const quality = session.run(base).field('quality').values().slice();
        return ['viirs-nlsst', 'oem', 'mtls'].map((retrieval) => {
          const values = session
            .run({ ...base, retrieval })
            .field('sst_sensitivity')
            .values();
          return mean(values.filter((_, at) => quality[at] >= 4));
        });
      });
    expect(await meansOf([SAMPLES.navo], UNSCREENED)).toEqual(closeTo([0.94, 0.67, 0.53], 2));
    expect(await meansOf([SAMPLES.vgac, SAMPLES.mur25], {})).toEqual(
      closeTo([0.89, 0.73, 0.37], 2),
    );
  });

  test('VGAC, with a reference that is 60 days late', async () => {
    const fitTo = (truth) => fitFiles([SAMPLES.vgac, SAMPLES.mur25], { truth }, {});
    const [late, own] = [await fitTo('sst_reference'), await fitTo('sst_retrieved')];
    expect(afterOf(late, 'sst_retrieved')).toEqual(closeTo([1.72, 0.57, 1.74, 0.42], 1.7));
    expect(late.warnings.join()).toMatch(/makes MTLS worse/);
    expect(afterOf(own, 'sst_retrieved')).toEqual(closeTo([0.06, 0.2, 0.46, 0.19], 1.7));
  });
});
