/** ABI as an SST sensor. */
import { copyFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Session } from '../../src/main/questions/session';
import { swathscope, swathscopeJson } from '../support/cli';
import { near, openFixtures } from '../support/products';
import { goesScene, hasShared, PYTHON, python, sample, scratchFolder } from '../support/samples';

const BUOY = [sample('insitu/buoy_46259_2017_2019.csv'), '--position', '34.732,-121.664'];

test.each([
  ['abi-l1b.nc', 'abi-l1b-red.nc'],
  ['abi-l1b-red.nc', 'abi-l1b.nc'],
])('a band of 500 m joins the thermal ones on their pixels: %s first', async (...names) => {
  const [session, alone] = [await openFixtures(...names), await openFixtures('abi-l1b.nc')];
  expect(session.inputs.swath).toMatchObject({ rows: 12, cols: 12, sensor: 'ABI' });
  const [{ values }, { lat, lon, bt104 }] = [session.probe({}, 2, 3), alone.probe({}, 2, 3).values];
  // The count is 100 + 10 × row + column, over rows 8 to 11 and columns 12 to 15.
  const red_reflectance = 0.002 * 0.5 * (100 + 10 * 9.5 + 13.5);
  expect(values).toMatchObject(near({ lat, lon, bt104, red_reflectance }, 5));
  expect(session.probe({}, 0, 11).missing.red_reflectance).toBeDefined();
});

test("the times of the stars that it looked at are not the image's", async () => {
  const { rowTimes } = (await openFixtures('abi-l1b-red.nc')).inputs.swath;
  expect(new Set(rowTimes)).toEqual(new Set([Date.UTC(2016, 5, 1, 5, 55, 2, 20)]));
});

test('a band of another scan stays a companion', async () => {
  const { files, warnings } = (await openFixtures('abi-l1b.nc', 'abi-14.nc')).inputs;
  expect(warnings([]).join()).toContain('abi-14.nc is no part of the scan that is analysed');
  expect(files.map(({ role }) => role)).toEqual(['swath', 'geostationary']);
});

describe.skipIf(!hasShared)('the measured GOES-17 scenes', () => {
  test('six files make one swath, in any order, and keep their earlier names', async () => {
    const { values } = (await Session.open(goesScene('day').reverse())).probe({}, 326, 224);
    const bands = {
      bt39: 287.609,
      bt104: 286.954,
      bt11: 287.1,
      bt12: 285.757,
      CMI_C14: 287.1,
      geo_CMI_C13: 286.954,
    };
    expect(values).toMatchObject({
      ...near(bands, 2),
      ...near({ sensor_zenith: 43.6 }, 1),
      land: 0,
    });
  });

  test.skipIf(!PYTHON)('the angles are those of pyorbital', async () => {
    const { values, time } = (await Session.open(goesScene('day'))).probe({}, 20, 480);
    const script = `
import json, numpy as np
from pyorbital import astronomy, orbital
t, lon, lat = np.datetime64('${time.slice(0, -1)}'), ${values.lon}, ${values.lat}
azimuth, elevation = orbital.get_observer_look(*[np.array([x]) for x in (-137.2, 0., 35786.023)], t, *[np.array([x]) for x in (lon, lat, 0.)])
sun = np.degrees(astronomy.get_alt_az(t, lon, lat))
print(json.dumps(dict(sensor_zenith=90 - elevation[0], sensor_azimuth=azimuth[0] - 360, solar_zenith=90 - sun[0], solar_azimuth=sun[1])))`;
    expect(values).toMatchObject(near(JSON.parse(python('-c', script)), 1));
  });

  test('the day gives one matchup with buoy 46259, within 1.2 K, and the night none', () => {
    const [day, night] = ['day', 'night'].map((name) =>
      swathscopeJson('matchup', ...goesScene(name), ...BUOY),
    );
    expect(day.matchups).toMatchObject([
      { row: 326, col: 224, insitu_sst: expect.closeTo(289.05, 2) },
    ]);
    expect(Math.abs(day.matchups[0].satellite_sst - 289.05)).toBeLessThan(1.2);
    expect(night.matchups).toEqual([]);
  });

  test('a scan that lacks a band fails in a batch, which names the band', () => {
    const folder = scratchFolder();
    const night = goesScene('night').filter((path) => !path.includes('C15'));
    for (const path of [...goesScene('day'), ...night])
      copyFileSync(path, join(folder, basename(path)));
    const out = scratchFolder();
    swathscope('batch', folder, '--out', out);
    expect(swathscopeJson('merge', out)).toMatchObject({
      granules: 1,
      failed: [{ reason: expect.stringContaining('needs 12 µm') }],
    });
  });

  test('a folder of both is two granules', () => {
    const folder = scratchFolder();
    for (const path of [...goesScene('day'), ...goesScene('night')])
      copyFileSync(path, join(folder, basename(path)));
    expect(swathscopeJson('batch', folder, '--out', scratchFolder())).toMatchObject({
      analysed: 2,
      failed: [],
      unused: [],
    });
  });
});
