import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { mean } from 'd3-array';
import { beforeAll, expect, test } from 'vitest';
import { biasTable } from '../../src/main/questions/bias/table';
import { explainPart, explainParts } from '../../src/main/questions/explain/explain';
import { matchupPart, mergeMatchupParts } from '../../src/main/questions/matchups';
import { Session } from '../../src/main/questions/session';
import { BIAS_PRESETS } from '../../src/shared/api/bias-presets';
import { swathscope } from '../support/cli';
import { scratchFolder } from '../support/samples';

let session;
beforeAll(async () => {
  const folder = scratchFolder();
  expect(swathscope('demo', '--out', folder).status).toBe(0);
  session = await Session.open(
    readdirSync(folder)
      .sort()
      .map((name) => join(folder, name)),
  );
});

test('the demo is a labelled night scene whose thin cirrus slips through the screen', () => {
  const { files, swath, warnings } = session.summary();
  expect(files.map(({ role, synthetic }) => [role, synthetic])).toEqual(
    ['lidar', 'reference', 'swath', 'geolocation', 'microwave', 'points'].map((role) => [
      role,
      true,
    ]),
  );
  expect([swath.platform, warnings]).toEqual(['Aqua', []]);

  const { scene } = session.run({});
  expect(scene.values('solar_zenith').every((angle) => angle > 90)).toBe(true);
  const { pixels, classes, offset_s } = session.overpasses[0].summary();
  expect(offset_s.median).toBeCloseTo(75, 0);
  expect(new Set(classes)).toEqual(
    new Set(['clear', 'thin_cirrus', 'other_cirrus', 'other_cloud']),
  );

  const bestUnder = (name) =>
    pixels
      .filter((pixel, record) => pixel && classes[record] === name)
      .map(([row, col]) => row * swath.cols + col)
      .filter((index) => scene.values('quality')[index] === 5)
      .map((index) => scene.values('sst_difference')[index]);
  expect(bestUnder('thin_cirrus').length).toBeGreaterThan(20);
  expect(mean(bestUnder('thin_cirrus'))).toBeLessThan(mean(bestUnder('clear')) - 0.2);
});

test('the wind preset finds the planted −0.05 K per m/s', () => {
  const bins = biasTable(session.run({}), BIAS_PRESETS.wind).bins.filter(
    ({ count }) => count > 10_000,
  );
  const [x, y] = ['from', 'median'].map((key) =>
    bins.map((bin) => bin[key] - mean(bins, (one) => one[key])),
  );
  const slope = mean(x, (value, at) => value * y[at]) / mean(x, (value) => value * value);
  console.log(`Demo wind slope: ${slope.toFixed(4)} K per m/s`);
  expect(slope).toBeCloseTo(-0.05, 2);
});

test('the land preset finds the planted 0.6 K at the coast, fading to 0 at 100 km', () => {
  const { bins } = biasTable(session.run({}), BIAS_PRESETS.land);
  const openSea = mean(bins.slice(4, 12), ({ median }) => median);
  const found = bins.slice(0, 4).map(({ median }) => median - openSea);
  console.log('Demo coast effect:', found.map((kelvin) => kelvin.toFixed(3)).join(', '));
  for (const [at, kelvin] of found.entries())
    expect(Math.abs(kelvin - 0.6 * (1 - (at + 0.5) / 4))).toBeLessThan(0.1);
});

test('explain puts the planted errors of coast and wind first', () => {
  const { drivers } = explainParts([explainPart(session.run({}), {})]);
  const [land, wind] = drivers;
  expect([land.name, wind.name]).toEqual(['land_distance', 'wind_speed']);
  const [calm, gale] = [wind.curve[0], wind.curve.at(-1)];
  const slope = (gale.effect - calm.effect) / (gale.value - calm.value);
  const coastK = land.curve[0].effect - land.curve.at(-1).effect;
  console.log(
    `Demo, explained: ${slope.toFixed(4)} K per m/s; ${coastK.toFixed(2)} K at ${land.curve[0].value} km`,
  );
  expect(Math.abs(slope + 0.05)).toBeLessThan(0.01);
  expect(Math.abs(coastK - 0.6 * (1 - land.curve[0].value / 100))).toBeLessThan(0.1);
});

test('its buoys agree with its SST', () => {
  const { overall } = mergeMatchupParts([matchupPart(session.run({}), {}, [])]);
  expect(overall.count).toBeGreaterThan(60);
  expect(Math.abs(overall.median)).toBeLessThan(0.2);
});
