import { describe, expect, test } from 'vitest';
import { Session } from '../../src/main/questions/session';
import { memoryGranule, runOn } from '../support/memory-swath';
import { goesScene, hasShared, PYTHON, python, SAMPLES } from '../support/samples';

const ADAPTIVE = { screen: 'adaptive' };
const SIZE = { rows: 21, cols: 21, sensor: 'VIIRS' };
const levelsOf = (values) => [
  ...runOn(memoryGranule({ sst_reference: 299, ...values }, SIZE), ADAPTIVE).scene.values(
    'quality',
  ),
];
const at = (row, col) => row * SIZE.cols + col;
const NIGHT = {
  sst: 299,
  bt37: 297.5,
  bt11: 296,
  bt12: 294.8,
  sensor_zenith: 20,
  solar_zenith: 120,
};
const DAY = {
  ...NIGHT,
  solar_zenith: 50,
  sensor_azimuth: 0,
  solar_azimuth: 0,
  red_reflectance: 0.02,
};

describe('on synthetic seas', () => {
  test.each([
    ['along a column', (_, col) => col > 10],
    ['on a diagonal', (row, col) => col > row],
  ])('a front of 2.5 K %s stays, though an SST alone earns only 4', (_, isWarm) => {
    const levels = levelsOf({ sst: (row, col) => (isWarm(row, col) ? 300.5 : 298) });
    const inner = levels.filter((_, index) =>
      [Math.floor(index / 21), index % 21].every((n) => n > 1 && n < 19),
    );
    expect(new Set(inner)).toEqual(new Set([4]));
  });

  test('scattered cloud that is only 1 K cold is rejected', () => {
    const levels = levelsOf({ sst: (row, col) => (row % 3 === 1 && col % 3 === 1 ? 298 : 299) });
    expect(levels[at(10, 10)]).toBe(3);
  });

  test('a fringe that passes the gross test joins the cloud beside it', () => {
    const sst = (_, col) => (col < 8 ? 296.5 : col < 10 ? 297.2 : 299);
    expect([4, 8, 16].map((col) => levelsOf({ sst })[at(10, col)])).toEqual([2, 3, 4]);
  });

  test('a pixel on the shore is rejected only if the land has warmed it', () => {
    const land = (_, col) => Number(col < 5);
    const levels = [299.5, 303].map((shoreK) =>
      levelsOf({ land, sst: (_, col) => (col < 6 ? shoreK : 299) }),
    );
    expect(levels.map((one) => one[at(10, 5)])).toEqual([4, 3]);
  });

  test('diurnal warming stays, and an SST 10 K over its reference does not', () => {
    expect([304, 309].map((sst) => levelsOf({ sst })[at(10, 10)])).toEqual([4, 3]);
  });

  test.each([
    ['a clear night', NIGHT, 5],
    ['a clear day', DAY, 5],
    ['fog at night', { ...NIGHT, bt37: 294 }, 2],
    ['cirrus', { ...NIGHT, bt11: 291, bt12: 286.5, bt37: 295 }, 2],
    ['low cloud by day, at 3.7 µm', { ...DAY, bt37: 306 }, 2],
    ['low cloud by day, in the red', { ...DAY, red_reflectance: 0.2 }, 2],
    [
      'strong glint, which hides warm cloud',
      { ...DAY, bt37: 310, solar_zenith: 20, solar_azimuth: 180 },
      4,
    ],
    ['sea ice', { sst: 272, sst_reference: 272, sea_ice: 0.5 }, 2],
  ])('%s', (_, values, level) => {
    const { sst_reference = 299 } = values;
    const lenient = { ...ADAPTIVE, retrieval: null };
    const run = runOn(memoryGranule({ ...values, sst_reference }, SIZE), lenient);
    expect(run.scene.valueAt('quality', at(10, 10))).toBe(level);
  });
});

describe.skipIf(!hasShared)('on measured scenes', () => {
  async function open(paths, recipe = {}) {
    const { scene, resolved } = (await Session.open(paths)).run(recipe);
    const quality = scene.values('quality');
    /** How many pixels a test picks, and the share of them that is good. */
    const among = (picks) => {
      const picked = quality.filter((_, index) => picks(index));
      return {
        count: picked.length,
        good: picked.filter((level) => level >= 4).length / picked.length,
      };
    };
    return { scene, among, screen: resolved.screen.id };
  }

  test("NAVO: at least 7,600 of the producer's 8,294 stay good", async () => {
    const { scene, among } = await open([SAMPLES.navo], ADAPTIVE);
    const levels = scene.values('producer_quality');
    const { count, good } = among((index) => levels[index] === 5);
    expect(count).toBe(8294);
    expect(count * good).toBeGreaterThanOrEqual(7600);
  });

  test('MODIS with an SST alone: nothing below freezing is good, and the clear north stays', async () => {
    const { scene, among, screen } = await open([SAMPLES.modis]);
    const sst = scene.values('sst');
    expect(screen).toBe('adaptive');
    expect(among((index) => sst[index] < 271.35)).toEqual({ count: 18_435, good: 0 });
    expect(among((index) => index < 200 * scene.cols && sst[index] > 0).good).toBeGreaterThan(0.94);
  });

  test('GOES-17 by day: the clear north stays, and the smooth low cloud in the south goes', async () => {
    const { scene, among, screen } = await open(goesScene('day'));
    const [land, bt39, bt11] = ['land', 'bt39', 'bt11'].map((name) => scene.values(name));
    expect(screen).toBe('adaptive');
    expect(among((index) => !land[index] && index < 320 * 500).good).toBeGreaterThan(0.95);
    const low = among(
      (index) =>
        !land[index] && index > 400 * 500 && bt11[index] > 280 && bt39[index] - bt11[index] > 6,
    );
    expect(low.count).toBeGreaterThan(5000);
    expect(low.good).toBeLessThan(0.005);
  });

  test.skipIf(!PYTHON).each(['adaptive', 'obpg'])(
    'VGAC: %s agrees with 0.86 µm, which it does not read',
    async (screen) => {
      const script =
        'import json, sys, netCDF4; print(json.dumps(netCDF4.Dataset(sys.argv[1])["M07"][:].ravel().tolist()))';
      const reflectance = JSON.parse(python('-c', script, SAMPLES.vgac));
      const { scene, among } = await open([SAMPLES.vgac], { screen });
      const bt11 = scene.values('bt11');
      expect(among((index) => reflectance[index] > 0.15).good).toBe(0);
      expect(among((index) => reflectance[index] < 0.03 && bt11[index] > 0).good).toBeGreaterThan(
        0.8,
      );
    },
  );
});
