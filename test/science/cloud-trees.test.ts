/** NASA's trees and 4 µm table, against sums from compiled l2gen 9.6.0 and against CRTM's clear skies. */

import { describe, expect, test } from 'vitest';
import { MODELLED } from '../../src/main/physics/infrared/bands';
import { probePixel } from '../../src/main/questions/probe';
import { FAILED } from '../../src/main/screening/evaluate';
import { treeVariable } from '../../src/main/screening/obpg/tree-variables';
import { treeVote } from '../../src/main/screening/obpg/trees';
import { memoryGranule, runOn } from '../support/memory-swath';
import { clearViews, obpgReference } from '../support/reference-tables';
import { hasShared } from '../support/samples';

const CELSIUS = /^(bt\d+|sst4?|sst_triple)(_min|_max)?$/;

function inOurUnits(name, value) {
  if (value === null) return Number.NaN;
  if (name === 'water_vapour') return 10 * value;
  return CELSIUS.test(name) ? value + 273.15 : value;
}

/** The trees take a square with no spread for a missing value, so a sensor's noise lies around each middle pixel. */
function noiseK(row, col) {
  if (row === 2 && col % 7 === 3) return 0;
  return (row + col) % 2 ? 0.02 : -0.02;
}

/** Each view fills a column of 7 × 5 pixels, so that its middle sees a uniform sea. */
function clearRun(views, sensor, recipe = {}, platform = 'Aqua') {
  const of = (key) => (_, col) => views[Math.floor(col / 7)][key];
  const bands = Object.entries(MODELLED[sensor].channels).map(([band, key]) => [
    band,
    (row, col) => of(key)(row, col) + noiseK(row, col),
  ]);
  const values = {
    ...Object.fromEntries(bands),
    lat: of('lat_deg'),
    sst_reference: of('sst_k'),
    tcwv: of('tcwv_mm'),
    sensor_zenith: of('zenith_deg'),
    solar_zenith: 130,
  };
  const run = runOn(
    memoryGranule(values, { rows: 5, cols: 7 * views.length, sensor, platform }),
    recipe,
  );
  return (id) => {
    const one = run.resolved.tests.find((candidate) => candidate.id === id);
    const outcomes = run.scene.gather(Uint8Array, (scene) =>
      run.screening.judgeOne(scene, one).outcomes(),
    );
    const middles = views.map((_, at) => outcomes[2 * run.scene.cols + 7 * at + 3]);
    expect(
      middles.filter((outcome) => outcome % 2 === 0),
      `${id} not run`,
    ).toEqual([]);
    return middles.filter((outcome) => outcome === FAILED).length / views.length;
  };
}

describe.skipIf(!hasShared)("with NASA's vectors", () => {
  test('all 15 trees give the sums of the compiled source, and their branches add up to them', () => {
    const { trees } = obpgReference('obpg-cloud-tree-vectors.json');
    expect(Object.keys(trees)).toHaveLength(15);
    for (const [id, { columns, rows }] of Object.entries(trees)) {
      const vote = treeVote(id, (_, __, name) =>
        Float32Array.from(rows, (row) => inOurUnits(name, row[columns.indexOf(name)])),
      );
      const scene = { remember: (_, compute) => compute() };
      const expected = rows.map((row) => expect.closeTo(row.at(-1), 4));
      expect([...vote.values(scene)], id).toEqual(expected);
      const added = rows.map((_, at) =>
        vote.branches(scene, at).reduce((sum, one) => sum + one.vote, 0),
      );
      expect(added, id).toEqual(expected);
    }
  });

  test('BT4REFDIFF gives every statistic and verdict', () => {
    const { rows } = obpgReference('obpg-bt4refdiff.json').test_vectors;
    expect(rows).toHaveLength(100);
    for (const [zenithDeg, differenceK, statistic, fails] of rows) {
      const values = {
        bt11: 295,
        bt12: 294,
        bt39: 290 + differenceK,
        bt40: 290,
        sensor_zenith: Math.abs(zenithDeg),
        scan_angle: Math.sign(zenithDeg),
        solar_zenith: 120,
      };
      const { tests } = probePixel(runOn(memoryGranule(values)), [], 3, 3);
      expect(tests.find(({ id }) => id === 'BT4REFDIFF')).toMatchObject({
        value: expect.closeTo(statistic, 3),
        outcome: fails ? 'failed' : 'passed',
      });
    }
  });
});

describe.skipIf(!hasShared)("under CRTM's clear skies at night", () => {
  test.each(['Aqua', 'Terra'])("%s's tests pass nearly all views", (platform) => {
    const views = clearViews(55);
    expect(views.length).toBeGreaterThan(2400);
    const shareFailing = clearRun(views, 'MODIS', {}, platform);
    expect(shareFailing('SST4DIFF')).toBeLessThanOrEqual(0.07);
    expect(shareFailing('CLOUD')).toBeLessThanOrEqual(0.1);
    expect(shareFailing('BT4REFDIFF')).toBeLessThanOrEqual(0.01);
  });

  test("VIIRS's tree does not, above all in dry air, which is why it lowers no quality", () => {
    const views = clearViews(55);
    const dry = views.filter(({ tcwv_mm }) => tcwv_mm < 10);
    expect(clearRun(views, 'VIIRS')('CLOUDNIGHT')).toBeGreaterThan(0.1);
    expect(clearRun(dry, 'VIIRS')('CLOUDNIGHT')).toBeGreaterThan(0.5);
  });

  test.each(['MODIS', 'VIIRS', 'AVHRR'])("the bands of %s pass adaptive's tests", (sensor) => {
    const shareFailing = clearRun(clearViews(65), sensor, { screen: 'adaptive' });
    for (const id of ['WINDOWS', 'NIGHT37']) expect(shareFailing(id), id).toBeLessThan(0.01);
  });
});

describe('VIIRS at night, with 3.7 µm as cold as under low cloud', () => {
  const values = {
    bt37: 293,
    bt40: 292,
    bt85: 292,
    bt11: 295.4,
    bt12: 294.4,
    sst_reference: 299,
    sensor_zenith: 0,
    solar_zenith: 120,
  };
  const lenient = Object.fromEntries(['SST4DIFF.max', 'SST4VDIFF.max'].map((key) => [key, 99]));
  const probe = (settings) =>
    probePixel(
      runOn(memoryGranule(values, { sensor: 'VIIRS' }), { thresholds: lenient, settings }),
      [],
      3,
      3,
    );

  test('the vote is shown with its branches, and says that it lowers nothing', () => {
    const { values: found, tests, assumptions } = probe({});
    const tree = tests.find(({ id }) => id === 'CLOUDNIGHT');
    expect(tree).toMatchObject({
      outcome: 'failed',
      effect: 'recorded only',
      value: found.cloud_vote,
    });
    expect(tree.branches).toContainEqual(
      expect.objectContaining({ threshold: 0.115, below: true }),
    );
    expect(found.quality).toBe(5);
    expect(assumptions.join()).toContain('obpg.viirs_night_tree');
  });

  test('a recipe can make it count', () => {
    expect(probe({ 'obpg.viirs_night_tree': 1 }).values.quality).toBe(2);
  });
});

test.each([
  ['Aqua', 294.5],
  ['Terra', 280],
])('the trees of %s see a cold first detector at 4.0 µm as %d K', (platform, seenK) => {
  const bt40 = (row) => (row === 3 ? 280 : 294 + Number(row > 3));
  const scans = { rowsPerScan: 10, rowsCut: 7 };
  const { scene } = runOn(memoryGranule({ bt40 }, { platform, scans }));
  const [own, spread] = ['bt40', 'bt40_sd'].map((name) => {
    const { quantity } = treeVariable(name, 'MODIS');
    return scene.gather(Float32Array, (part) => quantity.values(part))[3 * 7 + 3];
  });
  expect(own).toBe(seenK);
  // Three pixels each of 294 and 295 K, and on Terra of 280 K.
  expect(spread).toBeCloseTo(platform === 'Aqua' ? Math.sqrt(0.3) : Math.sqrt(52.75), 3);
});

test('reflectances that a producer has divided by the cosine of the solar zenith are not divided again', () => {
  const values = {
    bt37: 297,
    bt11: 295,
    bt12: 294,
    sensor_zenith: 0,
    solar_zenith: 60,
    red_reflectance: 0.05,
  };
  const seen = (sunCorrected) =>
    probePixel(
      runOn(memoryGranule(values, { sensor: 'VIIRS', sunCorrected }), { screen: 'adaptive' }),
      [],
      3,
      3,
    ).tests.find(({ id }) => id === 'BRIGHT').value;
  expect([seen(false), seen(true)]).toEqual([expect.closeTo(0.1, 5), expect.closeTo(0.05, 5)]);
});
