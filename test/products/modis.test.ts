import { describe, expect, test } from 'vitest';
import { findDataset } from '../../src/main/containers/lookup';
import { openContainer } from '../../src/main/containers/open';
import { tai93ToUtcMs } from '../../src/main/physics/time';
import { modisTieGrid } from '../../src/main/products/modis/metadata';
import { interpolatePositions, interpolateZenith } from '../../src/main/products/tie-points';
import { Session } from '../../src/main/questions/session';
import { distanceKm, toVector, wrapLongitude } from '../../src/shared/model/sphere';
import { near } from '../support/products';
import { fixture, hasShared, sample } from '../support/samples';

const open = (...names) => Session.open(names.map(fixture));

// Worked values of the CIMSS constants for radiances 0.36, 9.0 and 8.4.
test.each([
  ['l1b-terra.hdf', 292.963, 295.9, 295.45],
  ['l1b-aqua.hdf', 293.345, 295.921, 295.501],
])('%s uses its own band constants', async (name, bt37, bt11, bt12) => {
  const { values, bands } = (await open(name)).probe({}, 5, 5);
  expect(values.bt37).toBeCloseTo(bt37, 3);
  expect(values.bt11).toBeCloseTo(bt11, 3);
  expect(values.bt12).toBeCloseTo(bt12, 3);
  expect(bands[1]).toMatchObject({ band: 'band 31', count: 11000, radiance: 9 });
});

test('an unknown platform warns', async () => {
  expect((await open('l1b-unknown-platform.hdf')).caveats().warnings.join()).toMatch(
    /platform is unknown/,
  );
});

test('each unusable count keeps its reason and stays out of the field', async () => {
  const session = await open('l1b-aqua.hdf');
  const probes = [0, 1, 2, 3, 4, 5, 6].map((col) => session.probe({}, 0, col));
  expect(probes.map(({ missing }) => missing.bt11)).toEqual([
    undefined,
    'saturated',
    'dead detector',
    'fill',
    'nadir door closed',
    'radiance not positive',
    'uncertainty index 15',
  ]);
  expect(probes[1].values).toMatchObject({ bt11: null, sst_retrieved: null, quality: 0 });
  expect(session.run({}).scene.values('bt11').filter(Number.isNaN)).toHaveLength(6);
});

test('the solar bands that the cloud trees read are found by their names', async () => {
  const session = await open('l1b-solar-bands.hdf');
  expect(session.probe({}, 5, 5).values).toMatchObject(
    near(
      {
        red_reflectance: 0.001,
        swir_reflectance: 0.006,
        reflectance_678: 0.014,
        cirrus_reflectance: 0.026,
      },
      6,
    ),
  );
  expect([...session.run({}).scene.values('red_saturated').subarray(0, 2)]).toEqual([1, 0]);
});

test('scan, detector and time', async () => {
  expect((await open('l1b-aqua.hdf')).probe({}, 12, 0)).toMatchObject({
    scan: 2,
    detector: 3,
    time: '2016-06-01T05:55:02.897Z',
  });
});

test.each([
  [757382410, '2017-01-01T00:00:00.000Z'],
  [757382408, '2016-12-31T23:59:59.000Z'],
  [486298885.0692, '2008-05-30T11:01:19.069Z'],
  [642015482.2742, '2013-05-06T17:37:54.274Z'],
])('TAI93 %d is %s', (seconds, utc) => {
  expect(new Date(tai93ToUtcMs(seconds)).toISOString()).toBe(utc);
});

describe('geolocation', () => {
  test('tie points are followed across the date line, and stated as assumed', async () => {
    const run = (await open('l1b-aqua.hdf')).run({});
    for (const [index, lon] of run.scene.values('lon').entries()) {
      expect(wrapLongitude(lon, 180)).toBeCloseTo(179.88 + 0.01 * (index % 24), 3);
      expect(run.scene.values('lat')[index]).toBeCloseTo(0.01 * Math.floor(index / 24), 3);
      expect(run.scene.values('sensor_zenith')[index]).toBeCloseTo(
        Math.abs((index % 24) - 11.5),
        2,
      );
    }
    expect(run.caveats().assumptions.join()).toMatch(/tie points/);
  });

  test.each([180, 0])('tie points that straddle %d° stay there', (middle) => {
    const lon = Float32Array.from(
      [0, 1].flatMap(() => [-0.1, -0.05, 0, 0.05]),
      (east) => wrapLongitude(middle + east),
    );
    const lat = lon.map((_, tie) => (tie < 4 ? 0.02 : 0.07));
    const positions = interpolatePositions(lat, lon, modisTieGrid([2, 4], 10, 20));
    for (const [index, value] of positions.lon.entries()) {
      expect(wrapLongitude(value, middle)).toBeCloseTo(middle - 0.12 + 0.01 * (index % 20), 3);
    }
  });

  test('MYD03 is found in any order and brings its land mask', async () => {
    const probe = (await open('geolocation-aqua.hdf', 'l1b-no-tie-points.hdf')).probe({}, 19, 2);
    expect(probe.values).toMatchObject({ lat: 0.19, lon: 179.9, land: 1, quality: 1 });
    expect(probe.values.scan_angle).toBeCloseTo(-8.546, 2);
    expect(probe.producer_flags[0].meanings).toEqual(['land']);
    expect(probe.assumptions.join()).not.toMatch(/tie points|coastline/);
  });

  test('without any, the missing file is asked for by name', async () => {
    const session = await open('l1b-no-tie-points.hdf');
    expect(() => session.run({})).toThrow(/l1b-no-tie-points.hdf.*MYD03/);
  });

  test.each([
    ['l1b-aqua.hdf', 'geolocation-next-granule.hdf', /5 min after/],
    ['l1b-terra.hdf', 'geolocation-aqua.hdf', /from Aqua, not Terra/],
  ])('%s refuses %s', async (l1b, geolocation, cause) => {
    await expect(open(l1b, geolocation)).rejects.toThrow(cause);
  });
});

describe.skipIf(!hasShared)('tie points against measured 1 km geolocation', () => {
  async function measured(file, name, scale = 1) {
    const dataset = findDataset(await openContainer(sample(`geolocation/${file}`)), name);
    const values = Float32Array.from(dataset.read(), (value) => value * scale);
    const isTie = (_, index) => (index % 1354) % 5 === 2 && Math.floor(index / 1354) % 5 === 2;
    return {
      values,
      ties: values.filter(isTie),
      grid: modisTieGrid([dataset.shape[0] / 5, 271], dataset.shape[0], 1354),
    };
  }

  // The second file is rounded to 0.001° (110 m) and crosses Spain, whose mountains shift pixels.
  test.each([
    ['modis_test_data.h5', 'lat_1km', 'lon_1km', 1, 0.01, 0.05],
    ['test_5_to_1_geoloc_full.h5', 'latitude', 'longitude', 0.001, 0.1, 2],
  ])('%s', async (file, latName, lonName, scale, meanKm, worstKm) => {
    const [lat, lon] = [await measured(file, latName, scale), await measured(file, lonName, scale)];
    const ours = interpolatePositions(lat.ties, lon.ties, lat.grid);
    const errors = lat.values.map((_, i) =>
      distanceKm(toVector(ours.lat[i], ours.lon[i]), toVector(lat.values[i], lon.values[i])),
    );
    const mean = errors.reduce((sum, error) => sum + error) / errors.length;
    const worst = errors.reduce((a, b) => Math.max(a, b));
    console.log(
      `${file}: tie-point error mean ${mean.toFixed(3)} km, worst ${worst.toFixed(3)} km`,
    );
    expect(mean).toBeLessThan(meanKm);
    expect(worst).toBeLessThan(worstKm);
  });

  test('sensor zenith', async () => {
    const { values, ties, grid } = await measured('modis_test_data.h5', 'satz_1km');
    const ours = interpolateZenith(ties, grid);
    const worst = values.reduce(
      (most, value, index) => Math.max(most, Math.abs(value - ours[index])),
      0,
    );
    console.log(`tie-point zenith error: worst ${worst.toFixed(3)}°`);
    expect(worst).toBeLessThan(0.35);
  });
});
