import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { writeNetcdf } from '../../src/main/containers/netcdf-writer';
import { swathscope, swathscopeJson } from '../support/cli';
import { hasShared, PYTHON, python, sample, saved, scratchFolder } from '../support/samples';
import { image, writeL2p, writeSimulation } from '../support/write-scenes';

const planck = (wavenumber, kelvin) =>
  (1.191042972e-5 * wavenumber ** 3) / Math.expm1((1.438776877 * wavenumber) / kelvin);

test('simulate angular and shadow give the worked values', () => {
  const options =
    '--shape semi-ellipsoid --fraction 0.1 --aspect 1 --surface-k 297.8 --cloud-k 293.6 --wavenumber 900.65 --zenith 45';
  expect(swathscopeJson('simulate', 'angular', ...options.split(' '))).toEqual({
    pclos: expect.closeTo(0.84326, 5),
    delta_bt: expect.closeTo(0.6486, 4),
  });
  expect(
    swathscope('simulate', 'angular', ...options.replace('0.1', '1.1').split(' ')).status,
  ).toBe(2);
  const shadow = '--width-km 0.4 --base-km 0.26 --visible 0.8 --solar-zenith 34';
  expect(swathscopeJson('shadow', ...shadow.split(' ')).aspect['semi-ellipsoid']).toBeCloseTo(
    1.04,
    2,
  );
});

describe('the demo flight', () => {
  let files;
  beforeAll(() => {
    files = swathscope('demo', '--flight', '--out', scratchFolder()).stdout.trim().split('\n');
  });

  test('curves upwards, and the fit finds the clouds that were placed', () => {
    const { bins, fit, synthetic } = swathscopeJson('angular', ...files);
    const around = (deg) => {
      const near = bins.filter(({ zenith }) => Math.abs(Math.abs(zenith) - deg) < 8);
      return near.reduce((total, bin) => total + bin.double_difference, 0) / near.length;
    };
    expect(synthetic).toBe(true);
    expect(around(45) - around(22.5)).toBeGreaterThan(around(22.5) - around(0));
    expect(around(22.5)).toBeGreaterThan(around(0));
    for (const [{ low, high }, planted] of [
      [fit.fraction, 0.1],
      [fit.aspect, 1],
    ]) {
      expect(low).toBeLessThan(planted);
      expect(high).toBeGreaterThan(planted);
    }
    expect(fit.fraction.high - fit.fraction.low).toBeLessThan(0.02);
  });

  test('is simulated only within reach of a sonde', () => {
    const oneSonde = files.filter((path) => !/sonde[2-8]/.test(path));
    const departure = (row) =>
      swathscopeJson('probe', ...oneSonde, '--row', row, '--col', 6).values.bt_900_departure;
    expect(Math.abs(departure(30))).toBeLessThan(3);
    expect(departure(200)).toBeNull();
  });
});

test('on a satellite swath, planted clouds give their double difference and are fitted', async () => {
  const [rows, cols, seaK, cloudK, wavenumber] = [40, 15, 298, 290, 1e4 / 10.763];
  const zenithAt = (col) => 7.5 * Math.abs(col - 7);
  /** Semi-ellipsoids of aspect ratio 0.5 cover a fifth of the sea, under clear air. */
  function coolingK(zenithDeg) {
    const shadow = (1 + Math.hypot(1, Math.tan((zenithDeg * Math.PI) / 180))) / 2;
    const clear = 0.8 ** shadow;
    const mixed = clear * planck(wavenumber, seaK) + (1 - clear) * planck(wavenumber, cloudK);
    return (
      seaK - (1.438776877 * wavenumber) / Math.log1p((1.191042972e-5 * wavenumber ** 3) / mixed)
    );
  }
  const noiseK = (row) => (row % 2 ? 0.05 : -0.05);
  // The wind stands for any field of classes: ten rows are its lowest quarter, and the last two are wild.
  const swath = await writeL2p(
    rows,
    cols,
    {
      lat: (row) => row / 100,
      lon: (_, col) => 170 + col / 100,
      sea_surface_temperature: () => seaK,
      satellite_zenith_angle: (_, col) => zenithAt(col),
      brightness_temperature_11um: (row, col) =>
        seaK + noiseK(row) - (row < 10 ? 0 : coolingK(zenithAt(col))),
      wind_speed: (row) => (row < 10 ? 1 : row < 38 ? 2 : 3),
    },
    { sensor: 'VIIRS', platform: 'NPP' },
  );
  // The simulation is 0.3 K too warm, which the double difference must cancel.
  const simulation = await writeSimulation(rows, cols, { bt11: [seaK + 1.3, 1, -3] });
  const options = `--classes wind_speed --cloud-k ${cloudK} --no-attenuate --screen none`;
  const { bins, fit } = swathscopeJson('angular', swath, simulation, ...options.split(' '));
  expect(bins).toHaveLength(cols);
  for (const bin of bins)
    expect(bin.double_difference).toBeCloseTo(coolingK(Math.abs(bin.zenith)), 3);
  expect(fit.fraction.value).toBeCloseTo(0.2, 3);
  expect(fit.aspect.value).toBeCloseTo(0.5, 2);
});

describe('spectra', () => {
  /** Two scans of three views, 10 s apart; record n is a black body of 290 + n K, in watts. */
  async function writeSpectra() {
    const path = join(scratchFolder(), 'spectra.nc');
    const byRecord = (name, valueAt, attributes = {}) => ({
      name,
      dimensions: ['obs'],
      values: image(6, 1, valueAt),
      attributes,
    });
    await writeNetcdf(path, {
      dimensions: { obs: 6, point: 200 },
      attributes: { comment: 'SYNTHETIC test scene' },
      variables: [
        { name: 'nu', dimensions: ['point'], values: image(200, 1, (at) => 880 + at / 2) },
        {
          name: 'signal',
          dimensions: ['obs', 'point'],
          values: image(6, 200, (record, at) => planck(880 + at / 2, 290 + record) / 1000),
          attributes: { units: 'W/(m2 sr cm-1)' },
        },
        byRecord('time', (at) => 10 * at, { units: 'seconds since 2007-04-29 16:00:00' }),
        byRecord('mirror', (at) => 45 * ((at % 3) - 1)),
      ],
    });
    return path;
  }
  const NAMES = ['--variables', 'wavenumber=nu,radiance=signal,scan_angle=mirror'];
  const NAVIGATION = [
    '20, 1001',
    'None',
    'None',
    'SYNTHETIC',
    'Test',
    '1, 1',
    '2007, 04, 29, 2007, 04, 29',
    '0',
    'UTC, s',
    '6',
    '1, 1, 1, 1, 1, 1',
    '-9999, -9999, -9999, -9999, -9999, -9999',
    'LATITUDE, deg',
    'LONGITUDE, deg',
    'GPS_ALT, m',
    'HDG, deg',
    'PITCH, deg',
    'ROLL, deg',
    '0',
    '0',
    '57600, 0, -90, 17000, 0, 0, 0',
    '57625, 0.05, -90, 17000, 0, 0, 12.5',
    '57650, 0.1, -90, 17000, 0, 0, 25',
  ].join('\n');

  test("with the user's names and microwindows are navigated from ICARTT", async () => {
    const files = [await writeSpectra(), saved('navigation.ict', NAVIGATION), ...NAMES];
    expect(swathscopeJson('info', ...files)).toMatchObject({ kind: 'swath', rows: 2, cols: 3 });
    const { values, spectrum } = swathscopeJson(
      'probe',
      ...files,
      '--microwindows',
      '910-914',
      '--row',
      0,
      '--col',
      2,
    );
    expect(values.bt_912).toBeCloseTo(292, 2);
    expect(spectrum.temperature).toEqual(Array(200).fill(expect.closeTo(292, 2)));
    // After 20 s the right wing is 10° down, which turns the view to the left.
    expect(values.scan_angle).toBeCloseTo(35, 3);
    expect(values.lat).toBeCloseTo(0.04, 3);
    expect((values.lon + 90) * 111.19).toBeCloseTo(17 * Math.tan((35 * Math.PI) / 180), 1);
  });

  test('under unknown names are refused with the way to name them', async () => {
    const path = await writeSpectra();
    for (const options of [[], ['--variables', 'wavenumber=nu,radiance=absent']]) {
      const { status, stderr } = swathscope('info', path, ...options);
      expect(status).toBe(1);
      expect(stderr).toMatch(/spectra\.nc: .*(--variables|absent)/);
    }
  });

  test.skipIf(!hasShared || !PYTHON)('of the measured AERI agree with numpy', () => {
    const path = sample('campaign/sgpaerich1C1.b1.20190501.000342.nc');
    const expected = python(
      '-c',
      `
import netCDF4, numpy as np, sys
f = netCDF4.Dataset(sys.argv[1]); w = f['wnum'][:].astype(float); k = (w >= 899.5) & (w <= 901.8)
r = f['mean_rad'][:].astype(float)[f['hatchOpen'][:] == 1][:, k].mean(1); v = w[k].mean()
print((1.438776877 * v / np.log1p(1.191042972e-5 * v**3 / r)).mean())`,
      path,
    );
    const field = swathscopeJson('info', path).fields.find(({ name }) => name === 'bt_900');
    expect(field.valid).toBe(61);
    expect(field.mean).toBeCloseTo(Number(expected), 3);
  });
});

test('glint in kelvin is a field, and can be the glint test', async () => {
  const kelvin = (value) => ({ values: image(3, 3, () => value), attributes: { units: 'K' } });
  const path = await writeL2p(
    3,
    3,
    {
      lat: (row) => row / 100,
      lon: (_, col) => 170 + col / 100,
      sea_surface_temperature: kelvin(300),
      brightness_temperature_4um: kelvin(299),
      brightness_temperature_11um: kelvin(297),
      brightness_temperature_12um: kelvin(296),
      satellite_zenith_angle: (_, col) => 30 + col,
      solar_zenith_angle: () => 30,
      sensor_azimuth: (row) => (row === 0 ? 270 : 90),
      solar_azimuth: () => 90,
    },
    { sensor: 'VIIRS', platform: 'NPP' },
  );
  const recipe = saved('recipe.json', JSON.stringify({ settings: { 'glint.test': 1 } }));
  const [mirror, away] = [0, 2].map((row) =>
    swathscopeJson('probe', path, '--recipe', recipe, '--row', row, '--col', 0).tests.find(
      ({ id }) => id === 'GLINT',
    ),
  );
  expect([mirror.outcome, away.outcome]).toEqual(['failed', 'passed']);
  expect(mirror.value).toBeGreaterThan(5);
  expect(mirror.limit).toBe(0.5);
});
