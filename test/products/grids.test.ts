/** The swath is from 2016-06-01 05:55:01.42. The grids' values are in scripts/fixtures/grids.py. */
import { expect, test } from 'vitest';
import { near, openFixtures } from '../support/products';

const HOUR = 5 + 55 / 60 + 1.42 / 3600;
const probeWith = async (...grids) =>
  (await openFixtures('l1b-aqua.hdf', ...grids)).probe({}, 5, 5);

test('daily OISST is interpolated between the noons of two files', async () => {
  const { values, warnings } = await probeWith('oisst-june-1.nc', 'oisst-may-31.nc');
  expect(values.sst_reference).toBeCloseTo(293.15 + (2.4 * (12 + HOUR)) / 24, 3);
  expect(warnings.join()).not.toContain('oisst');
});

test('weekly OISST is interpolated between the middles of its weeks', async () => {
  const { values } = await probeWith('oisst-weekly.nc');
  // The first week's middle is 25 May at noon, and SST rises by 1 K a day from then.
  expect(values.sst_reference).toBeCloseTo(293.15 + 6.5 + HOUR / 24, 3);
});

test('ERA5 gives SST, water vapour and wind across its two data versions', async () => {
  const { values } = await probeWith('era5-single.nc');
  expect(values).toMatchObject(
    near({ sst_reference: 299, tcwv: 30 + 6 * (HOUR - 5), wind_speed: 5 }),
  );
});

test('an SST analysis is preferred to a weather model, in either order', async () => {
  for (const grids of [
    ['oisst-june-1.nc', 'era5-single.nc'],
    ['era5-single.nc', 'oisst-june-1.nc'],
  ]) {
    expect((await probeWith(...grids)).values).toMatchObject(
      near({ sst_reference: 295.55, wind_speed: 5 }),
    );
  }
});

test('humidity on pressure levels is integrated', async () => {
  const { values, assumptions } = await probeWith('era5-levels.nc');
  // It falls in a line from 0.008 to 0 over 800 hPa.
  expect(values.tcwv).toBeCloseTo((0.004 * 80_000) / 9.80665, 3);
  expect(assumptions.join()).toMatch(/integrated/);
});

test('GFS from wgrib2', async () => {
  expect((await probeWith('gfs.nc')).values).toMatchObject(near({ tcwv: 41, wind_speed: 13 }));
});

test('a companion from another day is warned of', async () => {
  const session = await openFixtures('virs.hdf', 'gfs.nc', 'iquam.nc');
  expect(session.caveats().warnings).toEqual(
    expect.arrayContaining([expect.stringMatching(/gfs\.nc/), expect.stringMatching(/iquam\.nc/)]),
  );
});
